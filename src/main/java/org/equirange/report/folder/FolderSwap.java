package org.equirange.report.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.support.DurableFiles;
import org.equirange.support.FileAccess;
import org.equirange.support.OpenFiles;
import org.equirange.support.Refusal;

/**
 * Moves the files of a hidden staging folder into the folder that users see.
 *
 * <p>A folder that holds nothing but Equirange's unchanged files is replaced whole. In any other, the files are replaced
 * one by one, with the manifest removed first and written last, and a file of the user's that is in the way is moved aside.
 */
public final class FolderSwap implements AutoCloseable {
    /** Renames a file or a folder in one step. Tests make it fail. */
    public interface Mover {
        Mover ATOMIC =
                (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);

        void move(Path from, Path to) throws IOException;
    }

    private final Path folder;
    private final Path staging;
    private final Path retired;
    private final boolean replaceable;
    private final Set<String> possibleNames;
    private final Mover mover;
    private final FolderLock lock;

    /**
     * Locks the folder, checks that it can be written, and clears up after a swap that was cut short.
     *
     * @param possibleNames every name that a run may write
     * @param patience how long to wait for another writer
     */
    public FolderSwap(Path path, Set<String> possibleNames, Duration patience, Mover mover) throws IOException {
        this.possibleNames = possibleNames;
        this.mover = mover;
        Path absolute =
                Files.exists(path) ? path.toRealPath() : path.toAbsolutePath().normalize();
        if (Files.exists(absolute) && !Files.isDirectory(absolute)) {
            throw Refusal.usage(absolute + " is a file. Give --out a folder.");
        }
        Path parent = absolute.getParent() == null
                ? absolute
                : Files.createDirectories(absolute.getParent()).toRealPath();
        folder = absolute.getParent() == null ? absolute : parent.resolve(absolute.getFileName());
        boolean besideIt = Files.isWritable(parent);
        replaceable = besideIt
                && !Path.of("").toRealPath().startsWith(folder)
                && (!Files.exists(folder) || Files.getFileStore(parent).equals(Files.getFileStore(folder)));
        String hidden = "." + folder.getFileName();
        staging = (replaceable ? parent : folder).resolve(hidden + ".staging");
        retired = parent.resolve(hidden + ".retired");
        lock = FolderLock.take(
                        (besideIt ? parent : Files.createDirectories(folder)).resolve(hidden + ".lock"), patience)
                .orElseThrow(() -> new Refusal(
                        Refusal.Fault.MACHINE,
                        "Another process is writing the folder " + folder
                                + ". Give each study a folder of its own, or add --wait.",
                        null));
        try {
            if (Files.exists(retired) && !Files.exists(folder)) {
                mover.move(retired, folder);
            }
            clearRetired();
            clearStaging();
            Files.delete(Files.createDirectories(staging));
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    public Path folder() {
        return folder;
    }

    /** Where to write the new files. */
    public Path staging() throws IOException {
        return Files.createDirectories(staging);
    }

    /** The names of the staged files. */
    public List<String> staged() throws IOException {
        return list(staging);
    }

    /** The files that a swap would replace or remove. */
    public List<Path> affected() throws IOException {
        Set<String> names = new TreeSet<>(staged());
        names.add(Manifest.FILE);
        names.addAll(new OwnFiles(folder, possibleNames).names());
        return names.stream()
                .map(folder::resolve)
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .toList();
    }

    /** Fails if one of the affected files cannot be replaced now, so that the swap does not stop half way. */
    public void requireClosed() throws IOException {
        affected().forEach(OpenFiles::requireClosed);
    }

    /** Puts the staged files in place. The digests are of all but the manifest. */
    public void swap(Map<String, String> digests, Consumer<String> warnings) throws IOException {
        requireClosed();
        OwnFiles own = new OwnFiles(folder, possibleNames);
        own.add(digests);
        for (String name : staged()) {
            if (Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                FileAccess.of(folder.resolve(name)).applyTo(staging.resolve(name));
            }
        }
        if (replaceable && list(folder).stream().allMatch(own::owns) && retire()) {
            replaceWhole();
        } else {
            replaceEach(own, digests.keySet(), warnings);
        }
    }

    /** Replaces the manifest alone, where the other files are right already. */
    public void swapManifest() throws IOException {
        FileAccess.of(folder.resolve(Manifest.FILE)).applyTo(staging.resolve(Manifest.FILE));
        mover.move(staging.resolve(Manifest.FILE), folder.resolve(Manifest.FILE));
        DurableFiles.syncFolder(folder);
        Files.deleteIfExists(folder.resolve(OwnFiles.JOURNAL));
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            clearStaging();
        }
    }

    /** Moves the old folder aside; false if the system will not, as when it is a mount point or is open on Windows. */
    private boolean retire() throws IOException {
        try {
            if (Files.exists(folder)) {
                FileAccess.of(folder).applyTo(staging);
                if (!sameGroup(folder, staging)) {
                    return false;
                }
                mover.move(folder, retired);
            }
            return true;
        } catch (FileSystemException e) {
            return false;
        }
    }

    private static boolean sameGroup(Path one, Path other) throws IOException {
        return !one.getFileSystem().supportedFileAttributeViews().contains("unix")
                || Files.getAttribute(one, "unix:gid").equals(Files.getAttribute(other, "unix:gid"));
    }

    private void replaceWhole() throws IOException {
        try {
            DurableFiles.syncFolder(staging);
            mover.move(staging, folder);
        } finally {
            if (!Files.exists(folder) && Files.exists(retired)) {
                mover.move(retired, folder);
            }
        }
        DurableFiles.syncFolder(requireNonNull(folder.getParent()));
        clearRetired();
    }

    private void replaceEach(OwnFiles own, Set<String> names, Consumer<String> warnings) throws IOException {
        Files.createDirectories(folder);
        List<Path> foreign = affected().stream()
                .filter(file -> !own.owns(String.valueOf(file.getFileName())))
                .toList();
        Path journal = Files.writeString(staging.resolve(OwnFiles.JOURNAL), own.journal());
        DurableFiles.sync(journal);
        mover.move(journal, folder.resolve(OwnFiles.JOURNAL));
        DurableFiles.syncFolder(folder);
        if (!foreign.contains(folder.resolve(Manifest.FILE))) {
            Files.deleteIfExists(folder.resolve(Manifest.FILE));
        }
        for (Path file : foreign) {
            Path aside = DurableFiles.asideName(file);
            mover.move(file, aside);
            warnings.accept(file + " was not written by Equirange, or was changed since, so it was moved to "
                    + aside.getFileName() + ".");
        }
        for (String name : names) {
            mover.move(staging.resolve(name), folder.resolve(name));
        }
        for (String name : own.names()) {
            if (!names.contains(name)) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
        swapManifest();
    }

    /** A file that the user saved just as the folder was replaced goes back into it. */
    private void clearRetired() throws IOException {
        for (String name : list(retired)) {
            if (possibleNames.contains(name) || name.equals(OwnFiles.JOURNAL)) {
                Files.delete(retired.resolve(name));
            } else {
                Path back = folder.resolve(name);
                mover.move(retired.resolve(name), Files.exists(back) ? DurableFiles.asideName(back) : back);
            }
        }
        Files.deleteIfExists(retired);
    }

    private void clearStaging() throws IOException {
        for (String name : list(staging)) {
            Files.delete(staging.resolve(name));
        }
        Files.deleteIfExists(staging);
    }

    private static List<String> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        }
    }
}
