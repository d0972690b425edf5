package org.equirange.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Failures;
import org.equirange.store.runs.Run;
import org.equirange.study.CsvDialect;
import org.equirange.support.DurableFiles;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.equirange.support.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A run's folder. Files are written to a hidden folder beside it and shown only when all are on the disk.
 *
 * <p>A folder that holds nothing but Equirange's files is replaced whole. In any other, the files are replaced one by
 * one, with run.json removed first and written last.
 */
public final class OutputFolder implements AutoCloseable {
    private final Path folder;
    private final CsvDialect dialect;
    private final Path staging;
    private final Path retired;
    private final boolean replaceable;
    private final Map<String, String> digests = new TreeMap<>();
    private boolean manifestOnly;

    /** Checks at once that the folder can be written, and clears up after a run that was cut short. */
    public OutputFolder(Path path, CsvDialect dialect) {
        this.dialect = dialect;
        try {
            folder = Files.exists(path)
                    ? path.toRealPath()
                    : path.toAbsolutePath().normalize();
            if (Files.exists(folder) && !Files.isDirectory(folder)) {
                throw Refusal.usage(folder + " is a file. Give --out a folder.");
            }
            Path parent = folder.getParent() == null ? folder : Files.createDirectories(folder.getParent());
            replaceable = Files.isWritable(parent)
                    && !Path.of("").toRealPath().startsWith(folder)
                    && (!Files.exists(folder) || Files.getFileStore(parent).equals(Files.getFileStore(folder)));
            staging = (replaceable ? parent : folder).resolve("." + folder.getFileName() + ".staging");
            retired = parent.resolve("." + folder.getFileName() + ".retired");
            if (Files.exists(retired) && !Files.exists(folder)) {
                Files.move(retired, folder);
            }
            delete(retired);
            delete(staging);
            Files.delete(Files.createDirectories(staging));
        } catch (IOException e) {
            throw Failures.explain(e)
                    .orElseGet(() -> Refusal.usage(
                            "The folder " + path + " cannot be written (" + e + "). Give --out another."));
        }
    }

    public Path path() {
        return folder;
    }

    /** Writes every file but run.json, out of sight. */
    public void stage(StoredRun run) {
        io(() -> {
            OutputFiles.write(run, dialect, Files.createDirectories(staging));
            for (String name : list(staging)) {
                DurableFiles.sync(staging.resolve(name));
                digests.put(name, Sha256.hex(staging.resolve(name)));
            }
        });
    }

    /** As {@link #stage}, unless the folder already holds these very results, unaltered. */
    public void stageUnlessCurrent(StoredRun run) {
        manifestOnly = isCurrent(run.run());
        if (!manifestOnly) {
            digests.clear();
            stage(run);
        }
    }

    /** Adds run.json, which lists the other files with their digests. */
    public void seal(StoredRun run) {
        Map<String, @Nullable Object> manifest = run.toJson();
        manifest.put("csv", dialect);
        manifest.put("outputs", digests);
        io(() -> DurableFiles.sync(Files.writeString(
                Files.createDirectories(staging).resolve(OutputFiles.MANIFEST), Json.pretty(manifest) + "\n")));
    }

    /** Puts the staged files in place. */
    public void show() {
        io(() -> {
            if (replaceable && !manifestOnly && OutputFiles.names().containsAll(list(folder)) && retire()) {
                DurableFiles.syncFolder(staging);
                Files.move(staging, folder, StandardCopyOption.ATOMIC_MOVE);
                DurableFiles.syncFolder(requireNonNull(folder.getParent()));
                delete(retired);
                return;
            }
            Files.createDirectories(folder);
            if (!manifestOnly) {
                Set<String> ours = listedOutputs().keySet().stream()
                        .map(String::valueOf)
                        .filter(OutputFiles.names()::contains)
                        .collect(Collectors.toSet());
                Files.deleteIfExists(folder.resolve(OutputFiles.MANIFEST));
                for (String name : digests.keySet()) {
                    Files.move(
                            staging.resolve(name),
                            folder.resolve(name),
                            StandardCopyOption.ATOMIC_MOVE,
                            StandardCopyOption.REPLACE_EXISTING);
                    ours.remove(name);
                }
                for (String stale : ours) {
                    Files.deleteIfExists(folder.resolve(stale));
                }
            }
            DurableFiles.replace(staging.resolve(OutputFiles.MANIFEST), folder.resolve(OutputFiles.MANIFEST));
        });
    }

    @Override
    public void close() {
        io(() -> delete(staging));
    }

    /** Moves the old folder aside; false if the system will not, as when it is a mount point or is open on Windows. */
    private boolean retire() throws IOException {
        if (!Files.exists(folder)) {
            return true;
        }
        if (!listedOutputs()
                .keySet()
                .containsAll(list(folder).stream()
                        .filter(name -> !name.equals(OutputFiles.MANIFEST))
                        .toList())) {
            return false;
        }
        try {
            if (folder.getFileSystem().supportedFileAttributeViews().contains("unix")) {
                for (String attribute : List.of("unix:gid", "unix:mode")) {
                    Files.setAttribute(staging, attribute, Files.getAttribute(folder, attribute));
                }
            }
            Files.move(folder, retired, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (java.nio.file.FileSystemException e) {
            return false;
        }
    }

    private boolean isCurrent(Run run) {
        Map<?, ?> manifest = manifest();
        boolean same = run.fingerprint().equals(manifest.get("fingerprint"))
                && Objects.equals(run.snapshot().id(), manifest.get("snapshot_id"))
                && dialect.key().equals(manifest.get("csv"));
        listedOutputs().forEach((name, digest) -> digests.put(String.valueOf(name), String.valueOf(digest)));
        return same
                && !digests.isEmpty()
                && digests.entrySet().stream().allMatch(file -> {
                    try {
                        return OutputFiles.names().contains(file.getKey())
                                && Sha256.hex(folder.resolve(file.getKey())).equals(file.getValue());
                    } catch (IOException e) {
                        return false;
                    }
                });
    }

    private Map<?, ?> listedOutputs() {
        return manifest().get("outputs") instanceof Map<?, ?> outputs ? outputs : Map.of();
    }

    private Map<?, ?> manifest() {
        try {
            return Json.parseObject(Files.readString(folder.resolve(OutputFiles.MANIFEST)));
        } catch (IOException | tools.jackson.core.JacksonException e) {
            return Map.of();
        }
    }

    private static List<String> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName())).toList();
        }
    }

    private static void delete(Path folder) throws IOException {
        for (String name : list(folder)) {
            Files.delete(folder.resolve(name));
        }
        Files.deleteIfExists(folder);
    }

    private void io(OutputFiles.Io work) {
        try {
            work.run();
        } catch (IOException | UncheckedIOException e) {
            throw Failures.explain(e)
                    .orElseGet(() -> new Refusal(
                            Refusal.Fault.MACHINE,
                            "The folder " + folder + " cannot be written (" + e
                                    + "). Close any of its files that are open, and run the same command again.",
                            e));
        }
    }
}
