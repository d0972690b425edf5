package org.equirange.report.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The right to write a folder. The operating system takes it back when its holder dies. */
final class FolderLock implements AutoCloseable {
    private static final long RETRY_MILLIS = 250;

    /** Closing any channel to a file ends all of a process's locks on it, so threads must not try the file itself. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Locks a hidden file; empty if another has it for longer than {@code patience}. */
    static Optional<FolderLock> take(Path file, Duration patience) throws IOException {
        long start = System.nanoTime();
        Optional<FolderLock> lock = attempt(file);
        while (lock.isEmpty() && Duration.ofNanos(System.nanoTime() - start).compareTo(patience) < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
            lock = attempt(file);
        }
        return lock;
    }

    private static Optional<FolderLock> attempt(Path file) throws IOException {
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean locked = false;
        try {
            if (Files.notExists(file)) {
                Files.write(file, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            }
            // A holder deletes the file as it leaves, so the lock counts only if the name still means the same file.
            Object identity = identity(file);
            channel = FileChannel.open(file, StandardOpenOption.WRITE);
            locked = channel.tryLock() != null && Objects.equals(identity, identity(file));
            return locked ? Optional.of(new FolderLock(file, channel)) : Optional.empty();
        } catch (NoSuchFileException deleted) {
            return Optional.empty();
        } finally {
            if (!locked) {
                if (channel != null) {
                    channel.close();
                }
                HELD.remove(file);
            }
        }
    }

    private static @Nullable Object identity(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(file);
        } finally {
            HELD.remove(file);
        }
    }
}
