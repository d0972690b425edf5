package org.equirange.store.connection;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.CompletionException;
import org.equirange.store.connection.Location.H2File;
import org.equirange.support.DurableFiles;
import org.equirange.support.Progress;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.FileSystemUtils;

/**
 * Gives back the space that H2's replaced pages take. What is live is copied to a new file, which takes the database's
 * place in one step. The old file is only read, so a kill at any moment leaves a whole database.
 */
public final class Compaction {
    /** With this, a copy is made about as often as the file has grown by a quarter. */
    private static final double LEAST_LIVE_SHARE = 0.8;

    private static final long LEAST_GAIN_BYTES = 1 << 19;

    static {
        // One thread keeps each table's pages together, and the memory the same on every machine.
        System.setProperty("h2.compactThreads", "1");
    }

    private Compaction() {}

    /** Disconnects from an H2 file and compacts it, if that is worth the time. The results are safe by now, so a failure is only a warning. */
    public static void ifWorthwhile(Database database, Progress progress) {
        if (database.location() instanceof H2File h2) {
            try {
                FileSystemUtils.deleteRecursively(workFolder(h2.file().toRealPath()));
                double live = requireNonNull(database.jdbc().execute(H2Store::liveShare));
                if (live < LEAST_LIVE_SHARE && (1 - live) * Files.size(h2.file()) > LEAST_GAIN_BYTES) {
                    progress.start("Compacting the database", 0);
                    compact(database, h2);
                }
            } catch (IOException | RuntimeException e) {
                progress.warn("The run is stored, but " + h2.label() + " could not be made smaller ("
                        + NestedExceptionUtils.getMostSpecificCause(e).getMessage()
                        + "). Make room for a copy of it in its folder, and check it with \"equirange verify\".");
            }
        }
    }

    /** Disconnects from an H2 file, and compacts it. */
    public static void run(Database database) {
        try {
            compact(database, (H2File) database.location());
        } catch (IOException | MVStoreException | CompletionException e) {
            throw Failures.ofOpening(database.location(), e);
        }
    }

    private static void compact(Database database, H2File location) throws IOException {
        database.disconnect();
        // A link to the file must stay a link.
        Path file = location.file().toRealPath();
        Path folder = workFolder(file);
        FileSystemUtils.deleteRecursively(folder);
        try {
            Files.createDirectory(folder);
            // The copy gets the database's permissions only once it is whole.
            if (Files.getFileAttributeView(folder, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
            Path copy = folder.resolve(file.getFileName());
            Set<String> maps = H2Store.maps(file, location);
            // Compressed pages would save a tenth, and take twice as long.
            MVStore.compact(file.toString(), copy.toString(), false, null);
            if (!H2Store.maps(copy, location).equals(maps)) {
                throw new IOException("its copy is incomplete");
            }
            DurableFiles.replace(copy, file);
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private static Path workFolder(Path file) {
        return file.resolveSibling("." + file.getFileName() + ".compacting");
    }
}
