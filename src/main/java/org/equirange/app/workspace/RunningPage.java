package org.equirange.app.workspace;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import org.equirange.support.Refusal;

/** The one page that a double click opens on a folder. It leaves its address there for a second click to find. */
public final class RunningPage implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:\\d+/\\p{XDigit}+/");
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Path address;
    private final FileChannel lock;

    /** The lock goes with the process, so a page that was killed holds nothing up. */
    public RunningPage(Workspace workspace) throws IOException {
        address = workspace.scratch().resolve("address");
        lock = FileChannel.open(
                workspace.scratch().resolve("page.lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE,
                LinkOption.NOFOLLOW_LINKS);
    }

    /** The address of the folder's page, for which it waits if that is still starting. If there is none, this process is to be it. */
    public Optional<String> findOrClaim() throws IOException, InterruptedException {
        for (Instant end = Instant.now().plus(PATIENCE); Instant.now().isBefore(end); Thread.sleep(200)) {
            if (claim()) {
                Files.deleteIfExists(address);
                return Optional.empty();
            }
            String found = Files.isReadable(address) ? Files.readString(address) : "";
            if (ADDRESS.matcher(found).matches()) {
                return Optional.of(found);
            }
        }
        throw Refusal.machine(
                "Another Equirange has this folder, and gives no address. Close its window, and try again.", null);
    }

    /** The address holds the page's token. A temporary file is readable by its owner alone, and stays so when it is moved. */
    public void announce(String url) throws IOException {
        Files.move(
                Files.writeString(Files.createTempFile(requireNonNull(address.getParent()), "address", ".part"), url),
                address,
                StandardCopyOption.ATOMIC_MOVE);
    }

    public void withdraw() throws IOException {
        Files.deleteIfExists(address);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private boolean claim() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldHere) {
            return false;
        }
    }
}
