package org.equirange.support;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Tells when an office program has a file open. Its next save would undo whatever is written there now. */
public final class OpenFiles {
    private OpenFiles() {}

    /** Looks for the owner's file that Excel, Word or LibreOffice keeps beside an open one. Word shortens a long name. */
    public static void requireClosed(Path file) {
        String name = String.valueOf(file.getFileName());
        Stream.of("~$" + name, "~$" + name.substring(Math.min(2, name.length())), ".~lock." + name + "#")
                .filter(owner -> Files.exists(file) && Files.exists(file.resolveSibling(owner)))
                .findFirst()
                .ifPresent(owner -> {
                    throw new Refusal(
                            Refusal.Fault.MACHINE,
                            name
                                    + " is open in another program, so nothing was written to it. Close it and try again. If it is not open, delete "
                                    + owner + " beside it.",
                            null);
                });
    }

    public static Refusal unwritable(Path file, IOException cause) {
        String why = cause instanceof FileSystemException refused
                ? requireNonNullElse(refused.getReason(), "access is denied")
                : String.valueOf(cause.getMessage());
        return new Refusal(
                Refusal.Fault.MACHINE,
                file.getFileName() + " cannot be written (" + why.strip()
                        + "). If it is open in another program, close it and try again.",
                cause);
    }
}
