package org.equirange.support;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Tells when an office program has a file open. Its next save would undo whatever is written there now. */
public final class OpenFiles {
    private OpenFiles() {}

    /**
     * Looks for the owner's file that Excel, Word or LibreOffice keeps beside an open one; Word shortens a long name. Then it
     * opens the file for writing, which Windows refuses while any program holds it.
     */
    public static void requireClosed(Path file) {
        String name = String.valueOf(file.getFileName());
        String shortened = name.substring(Math.min(2, name.length()));
        for (String owner : List.of("~$" + name, "~$" + name.substring(1), "~$" + shortened, ".~lock." + name + "#")) {
            if (Files.exists(file) && Files.exists(file.resolveSibling(owner))) {
                String advice = "Close it and try again. If it is not open, delete " + owner + " beside it.";
                throw Refusal.machine(name + " is open in another program, so nothing was replaced. " + advice, null);
            }
        }
        try {
            if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                FileChannel.open(file, StandardOpenOption.WRITE).close();
            }
        } catch (IOException e) {
            // A file that is merely read-only can still be replaced.
            if (!(e instanceof AccessDeniedException)) {
                throw unwritable(file, e);
            }
        }
    }

    public static Refusal unwritable(Path file, IOException cause) {
        String why = cause instanceof FileSystemException refused
                ? requireNonNullElse(refused.getReason(), "access is denied")
                : String.valueOf(cause.getMessage());
        String advice = "If it is open in another program, close it and try again.";
        return Refusal.machine(file.getFileName() + " cannot be written (" + why.strip() + "). " + advice, cause);
    }
}
