package org.equirange.store.connection;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.support.Refusal;
import org.h2.api.ErrorCode;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;

/** Puts the failures of a database or a disk into words. */
public final class Failures {
    private Failures() {}

    /** The failure as a refusal, if its cause is one, or is a full disk or a lost server. */
    public static Optional<Refusal> explain(Throwable failure) {
        List<Throwable> causes = causes(failure);
        Optional<Refusal> known = causes.stream()
                .filter(Refusal.class::isInstance)
                .map(Refusal.class::cast)
                .findFirst();
        if (known.isPresent()) {
            return known;
        }
        if (causes.stream().anyMatch(Failures::isFullDisk)) {
            return Optional.of(new Refusal(
                    Refusal.Fault.MACHINE,
                    "A disk is full (the database's, the output's or the temporary folder's). Earlier results are intact."
                            + " Free some space and run the same command again.",
                    failure));
        }
        if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            return Optional.of(new Refusal(
                    Refusal.Fault.MACHINE,
                    "Java ran out of memory. Raise its limit, as in JAVA_OPTS=-Xmx2g, and run the same command again.",
                    failure));
        }
        return causes.stream()
                .filter(cause -> cause instanceof SQLException sql
                        && String.valueOf(sql.getSQLState()).matches("08.*|57P.*"))
                .findFirst()
                .map(cause -> new Refusal(
                        Refusal.Fault.DATABASE,
                        "The connection to the database was lost. Run the same command again to resume.",
                        failure));
    }

    public static Refusal ofOpening(Location location, Exception failure) {
        if (causes(failure).stream().anyMatch(Failures::isFullDisk)) {
            return explain(failure).orElseThrow();
        }
        String why;
        if (hasCode(failure, ErrorCode.WRONG_USER_OR_PASSWORD)) {
            why = "the user or password is wrong. Set EQUIRANGE_DB_USER and EQUIRANGE_DB_PASSWORD";
        } else if (hasCode(failure, ErrorCode.FILE_CORRUPTED_1) || hasCode(failure, ErrorCode.FILE_VERSION_ERROR_1)) {
            why = "the file is damaged, or is in another version of H2's format. Restore a backup into a new database";
        } else {
            Throwable cause = causes(failure).stream()
                    .filter(SQLException.class::isInstance)
                    .findFirst()
                    .orElse(failure);
            // A driver may quote the URL, and the URL may hold a password.
            why = (cause instanceof IOException ? cause.toString() : String.valueOf(cause.getMessage()))
                    .lines()
                    .findFirst()
                    .orElse("")
                    .replaceAll("jdbc:\\S+", "this URL");
        }
        return new Refusal(
                Refusal.Fault.DATABASE,
                "The database " + location.label() + " cannot be opened: " + why.replaceFirst("\\.?$", "."),
                null);
    }

    /** Whether H2 failed to open a file for reading because it has a commit to finish. */
    static boolean needsRecovery(SQLException failure) {
        return hasCode(failure, ErrorCode.DATABASE_IS_READ_ONLY)
                || causes(failure).stream()
                        .anyMatch(cause -> cause instanceof MVStoreException store
                                && store.getErrorCode() == DataUtils.ERROR_WRITING_FAILED);
    }

    static boolean hasCode(Throwable failure, int h2Code) {
        return causes(failure).stream()
                .anyMatch(cause -> cause instanceof SQLException sql && sql.getErrorCode() == h2Code);
    }

    private static boolean isFullDisk(Throwable cause) {
        return (cause instanceof SQLException sql && "53100".equals(sql.getSQLState()))
                || (cause instanceof IOException
                        && String.valueOf(cause.getMessage())
                                .matches("(?is).*(no space left|not enough space|quota exceeded|file too large).*"));
    }

    private static List<Throwable> causes(Throwable failure) {
        List<Throwable> causes = new ArrayList<>(List.of(failure));
        for (int i = 0; i < causes.size() && i < 100; i++) {
            Throwable next = causes.get(i);
            Stream.concat(Stream.ofNullable(next.getCause()), Stream.of(next.getSuppressed()))
                    .forEach(causes::add);
            if (next instanceof org.springframework.transaction.TransactionSystemException rollback
                    && rollback.getApplicationException() != null) {
                causes.add(rollback.getApplicationException());
            }
        }
        return causes;
    }
}
