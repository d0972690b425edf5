package org.equirange.store.connection;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.support.Refusal;
import org.flywaydb.core.api.FlywayException;
import org.h2.api.ErrorCode;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Puts the failures of a database or a disk into words. */
public final class Failures {
    /** H2's codes for a file that it cannot make sense of, or that lacks a part. */
    private static final Set<Integer> CORRUPT = Set.of(
            ErrorCode.FILE_CORRUPTED_1,
            ErrorCode.GENERAL_ERROR_1,
            ErrorCode.SEQUENCE_NOT_FOUND_1,
            ErrorCode.ROW_NOT_FOUND_IN_PRIMARY_INDEX,
            ErrorCode.ROW_NOT_FOUND_WHEN_DELETING_1);

    private Failures() {}

    /** The failure as a refusal, if its cause is one, or lies with a disk, the memory or the database. */
    public static Optional<Refusal> explain(Throwable failure) {
        List<Throwable> causes = causes(failure);
        Optional<Refusal> known = causes(failure, Refusal.class).findFirst();
        if (known.isPresent()) {
            return known;
        }
        if (causes.stream().anyMatch(Failures::isFullDisk)) {
            return Optional.of(Refusal.machine(
                    "A disk is full (the database's, the output's or the temporary folder's). Earlier results are intact."
                            + " Free some space and run the same command again.",
                    failure));
        }
        if (hasCode(failure, ErrorCode.FILE_CORRUPTED_1)) {
            return Optional.of(Damage.refusal("The database", "H2 cannot read a part of its file", failure));
        }
        if (causes.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            return Optional.of(Refusal.machine(
                    "Java ran out of memory. Raise its limit, as in JAVA_OPTS=-Xmx2g, and run the same command again.",
                    failure));
        }
        if (hasState(failure, "08.*|57P.*")) {
            return Optional.of(
                    refusal("The connection to the database was lost. Run the same command again to resume.", failure));
        }
        return sqlErrors(failure).findFirst().map(error -> ofStatement(firstLine(error), failure));
    }

    private static Refusal ofStatement(String error, Throwable failure) {
        Optional<String> restriction = restriction(failure);
        if (restriction.isPresent()) {
            return refusal("The database cannot be used: " + restriction.get() + ".", failure);
        }
        if (isDamage(failure)) {
            return Damage.refusal("The database", "it does not hold what Equirange stored (" + error + ")", failure);
        }
        return refusal(
                "The database failed: " + error
                        + ". Run the same command again to resume. If it keeps failing, back the database up and restore the backup into a new one.",
                failure);
    }

    /** A refusal for which the database is at fault. */
    public static Refusal refusal(String message) {
        return refusal(message, null);
    }

    static Refusal refusal(String message, @Nullable Throwable cause) {
        return new Refusal(Refusal.Fault.DATABASE, message, cause);
    }

    public static Refusal ofOpening(Location location, Exception failure) {
        if (causes(failure).stream().anyMatch(Failures::isFullDisk)) {
            return explain(failure).orElseThrow();
        }
        if (hasCode(failure, ErrorCode.WRONG_USER_OR_PASSWORD)) {
            return cannotOpen(
                    location,
                    "the user or password is wrong. Set EQUIRANGE_DB_USER and EQUIRANGE_DB_PASSWORD. If they are right, the file is damaged, so restore a backup");
        }
        Optional<String> restriction = restriction(failure);
        if (restriction.isPresent()) {
            return cannotOpen(location, restriction.get());
        }
        if (hasCode(failure, ErrorCode.FILE_CORRUPTED_1)
                || hasCode(failure, ErrorCode.FILE_VERSION_ERROR_1)
                || isLeftLocked(failure)) {
            String finding = "H2 cannot read the file, which may also be in another version of H2's format";
            return Damage.refusal("The database " + location.label(), finding, failure);
        }
        Throwable cause =
                sqlErrors(failure).<Throwable>map(error -> error).findFirst().orElse(failure);
        // H2 builds its tables from the file's own definitions, so an error there is in the file.
        boolean inFile = location instanceof Location.H2File h2
                && Files.exists(h2.file())
                && causes(failure, IOException.class).allMatch(EOFException.class::isInstance);
        return inFile && !(failure instanceof FlywayException)
                ? Damage.refusal(
                        "The database " + location.label(), "it cannot be opened (" + firstLine(cause) + ")", failure)
                : cannotOpen(location, firstLine(cause));
    }

    static Refusal cannotOpen(Location location, String why) {
        return refusal("The database " + location.label() + " cannot be opened: " + why + ".");
    }

    /** Whether H2 failed to open a file for reading because it has a commit to finish. */
    static boolean needsRecovery(SQLException failure) {
        return hasCode(failure, ErrorCode.DATABASE_IS_READ_ONLY) || isFailedWrite(failure);
    }

    static boolean isBusy(Throwable failure) {
        return hasCode(failure, ErrorCode.DATABASE_ALREADY_OPEN_1) && !isLeftLocked(failure);
    }

    /** H2 can keep its lock on a damaged file that it gave up on. The lock is then this process's own, so waiting is futile. */
    private static boolean isLeftLocked(Throwable failure) {
        return causes(failure).stream().anyMatch(OverlappingFileLockException.class::isInstance);
    }

    static boolean hasCode(Throwable failure, int h2Code) {
        return sqlErrors(failure).anyMatch(error -> error.getErrorCode() == h2Code);
    }

    /** A limit that the server or the file system sets, with its remedy. */
    private static Optional<String> restriction(Throwable failure) {
        if (hasState(failure, "42501")) {
            return Optional.of(
                    "this role lacks a privilege ("
                            + firstLine(sqlErrors(failure).findFirst().orElseThrow())
                            + "). A read-only role can export and report. Runs and upkeep need the role that owns Equirange's tables, with CREATE on the schema; name it in EQUIRANGE_DB_USER");
        }
        if (hasState(failure, "25006")) {
            return Optional.of(
                    "the server or this role is read-only. Give --db the primary server, and a role that may write");
        }
        if (hasState(failure, "22P05")) {
            return Optional.of(
                    "its encoding is not UTF-8, and cannot hold some of the text. Create a database with ENCODING 'UTF8', and move the history there with backup and restore");
        }
        if (hasCode(failure, ErrorCode.DATABASE_IS_READ_ONLY)
                || causes(failure).stream().anyMatch(Failures::isReadOnly)) {
            return Optional.of(
                    "its file or its folder is read-only for this user, or cannot be read at all. Change the permissions, or give --db another path");
        }
        return Optional.empty();
    }

    /** Equirange's statements fail on a missing column, a wrong type or a doubled key only if the database has changed. */
    private static boolean isDamage(Throwable failure) {
        return !isFailedWrite(failure)
                && (hasState(failure, "22.*|23.*|42.*|XX00[12]")
                        || sqlErrors(failure).anyMatch(error -> CORRUPT.contains(error.getErrorCode())));
    }

    private static boolean isFailedWrite(Throwable failure) {
        return causes(failure, MVStoreException.class)
                .anyMatch(store -> store.getErrorCode() == DataUtils.ERROR_WRITING_FAILED);
    }

    private static boolean isReadOnly(Throwable cause) {
        return cause instanceof AccessDeniedException
                || says(cause, "read-only file system|operation not permitted|permission denied");
    }

    private static boolean isFullDisk(Throwable cause) {
        return (cause instanceof SQLException sql && "53100".equals(sql.getSQLState()))
                || says(cause, "no space left|not enough space|quota exceeded|file too large");
    }

    private static boolean says(Throwable cause, String phrases) {
        return cause instanceof IOException
                && String.valueOf(cause.getMessage()).matches("(?is).*(" + phrases + ").*");
    }

    private static boolean hasState(Throwable failure, String states) {
        return sqlErrors(failure)
                .anyMatch(error -> String.valueOf(error.getSQLState()).matches(states));
    }

    /** A driver may quote the URL, and the URL may hold a password. */
    private static String firstLine(Throwable cause) {
        String message = cause instanceof SQLException ? String.valueOf(cause.getMessage()) : cause.toString();
        String line = message.lines().findFirst().orElse("").replaceAll("jdbc:\\S+", "this URL");
        return StringUtils.truncate(line.replaceFirst("^ERROR: ", "").replaceFirst("(; SQL statement:|\\.)$", ""), 200);
    }

    private static Stream<SQLException> sqlErrors(Throwable failure) {
        return causes(failure, SQLException.class);
    }

    private static <T> Stream<T> causes(Throwable failure, Class<T> type) {
        return causes(failure).stream().filter(type::isInstance).map(type::cast);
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
