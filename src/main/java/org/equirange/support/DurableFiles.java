package org.equirange.support;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** File operations that survive a power cut once they return. */
public final class DurableFiles {
    private DurableFiles() {}

    /** Puts a finished file in another's place, in one step and with the other's permissions. */
    public static void replace(Path finished, Path target) throws IOException {
        sync(finished);
        FileAccess.of(target).applyTo(finished);
        Files.move(finished, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        syncFolder(requireNonNull(target.toAbsolutePath().getParent()));
    }

    /** A free name beside a file that is in the way: {@code report.kept-1.html} for {@code report.html}. */
    public static Path asideName(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        for (int number = 1; ; number++) {
            Path aside = file.resolveSibling(name.substring(0, dot) + ".kept-" + number + name.substring(dot));
            if (!Files.exists(aside, LinkOption.NOFOLLOW_LINKS)) {
                return aside;
            }
        }
    }

    /** Only Windows needs the right to write for this. */
    public static void sync(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(
                file, File.separatorChar == '/' ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }

    /** Makes a folder's list of names durable. Windows cannot open a folder, and does this by itself. */
    public static void syncFolder(Path folder) throws IOException {
        if (File.separatorChar == '/') {
            sync(folder);
        }
    }
}
