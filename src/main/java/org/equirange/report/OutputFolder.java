package org.equirange.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.commons.io.function.IORunnable;
import org.equirange.report.folder.FolderSwap;
import org.equirange.report.folder.Manifest;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Failures;
import org.equirange.store.runs.Alarm;
import org.equirange.store.runs.Run;
import org.equirange.store.table.Exportable;
import org.equirange.study.CsvDialect;
import org.equirange.study.ResolvedStudy;
import org.equirange.support.DurableFiles;
import org.equirange.support.FileNames;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;
import org.equirange.support.Refusal;
import org.equirange.support.Sha256;

/** A run's folder. Files are written to a hidden staging folder, and moved into place only when all are on the disk. */
public final class OutputFolder implements AutoCloseable {
    private final FolderSwap swap;
    private final CsvDialect dialect;
    private final Consumer<String> warnings;
    private final Map<String, String> digests = new TreeMap<>();
    private final List<StagedTable> begun = new ArrayList<>();

    /** The tables whose files are complete in the staging folder ahead of {@link #stage}. */
    private final Set<Exportable> ready = ConcurrentHashMap.newKeySet();

    private boolean manifestOnly;

    /**
     * Locks the folder, and checks at once that it can be written.
     *
     * @param patience how long to wait for another process that is writing it
     * @param warnings is told of each file of the user's that is moved aside
     */
    public OutputFolder(Path path, CsvDialect dialect, Duration patience, Consumer<String> warnings) {
        this(path, dialect, patience, warnings, FolderSwap.Mover.ATOMIC);
    }

    public OutputFolder(
            Path path, CsvDialect dialect, Duration patience, Consumer<String> warnings, FolderSwap.Mover mover) {
        this.dialect = dialect;
        this.warnings = warnings;
        try {
            swap = new FolderSwap(path, OutputFiles.names(), patience, mover);
        } catch (IOException e) {
            throw Failures.explain(e)
                    .orElseGet(() -> Refusal.usage(
                            "The folder " + path + " cannot be written: " + why(e) + ". Give --out another."));
        }
    }

    /**
     * A study's folder under {@code parent}. Windows and macOS take two names that differ only in case for one, so there
     * the later study gets a digest in its folder's name.
     */
    public static Path defaultFor(Path parent, ResolvedStudy study) {
        Path plain = parent.resolve(study.folderName());
        Path distinct = parent.resolve(FileNames.distinct(study.name()));
        String owner =
                Manifest.in(plain).map(manifest -> manifest.text("study")).orElse(study.name());
        boolean taken = !owner.equals(study.name())
                && Normalizer.normalize(owner, Normalizer.Form.NFC)
                        .equalsIgnoreCase(Normalizer.normalize(study.name(), Normalizer.Form.NFC));
        return taken || Files.isDirectory(distinct) ? distinct : plain;
    }

    /** Refuses a folder in which a file that every run writes is one of the run's inputs. It changes nothing. */
    public static void requireApart(Path folder, Collection<Path> inputs) {
        requireNoInput(OutputFiles.certainNames().stream().map(folder::resolve).toList(), inputs);
    }

    public Path path() {
        return swap.folder();
    }

    /** What the folder says of the run that last wrote it. */
    public Optional<Manifest> manifest() {
        return Manifest.in(path());
    }

    /** Begins a table's file ahead of {@link #stage}. */
    public StagedTable begin(Exportable table) {
        io(() -> begun.add(new StagedTable(table, swap.staging(), dialect, this::io, () -> ready.add(table))));
        return begun.get(begun.size() - 1);
    }

    /**
     * Stages copies of the panel's files that an earlier run with the same firms and values left here. A file that has
     * changed since, or is gone, is left for {@link #stage} to write.
     */
    public void copyPanelFiles(Run earlier, ResolvedStudy study) {
        Map<String, String> outputs = manifest()
                .filter(manifest -> isOf(manifest, earlier))
                .map(Manifest::outputs)
                .orElse(Map.of());
        for (Exportable table : Exports.ofPanel(study)) {
            String name = OutputFiles.fileName(table);
            io(() -> {
                Path copy = swap.staging().resolve(name);
                if (outputs.containsKey(name)
                        && copy(path().resolve(name), copy).equals(outputs.get(name))) {
                    ready.add(table);
                    digests.put(name, outputs.get(name));
                } else {
                    Files.deleteIfExists(copy);
                }
            });
        }
    }

    /** The digest of the copy; "" if there is none. */
    private static String copy(Path file, Path to) {
        try {
            return Files.isRegularFile(file) ? Sha256.hex(Files.copy(file, to)) : "";
        } catch (IOException unreadable) {
            return "";
        }
    }

    /** Writes every file but run.json to the staging folder, and checks that they can take their places. */
    public void stage(StoredRun run, Collection<Path> inputs) {
        io(() -> {
            Path staging = swap.staging();

            OutputFiles.write(run, dialect, staging, ready);
            for (String name : swap.staged()) {
                DurableFiles.sync(staging.resolve(name));
                if (!digests.containsKey(name)) {
                    digests.put(name, Sha256.hex(staging.resolve(name)));
                }
            }
            requireNoInput(swap.affected(), inputs);
            swap.requireClosed();
        });
    }

    /** As {@link #stage}, unless the folder already holds these very results, unaltered. */
    public void stageUnlessCurrent(StoredRun run, Collection<Path> inputs) {
        Optional<Manifest> current = manifest().filter(manifest -> isCurrent(manifest, run.run()));
        manifestOnly = current.isPresent();
        current.ifPresentOrElse(manifest -> digests.putAll(manifest.outputs()), () -> stage(run, inputs));
    }

    /** Adds run.json, which lists the other files with their digests. */
    public void seal(StoredRun run) {
        JsonObject manifest = run.toJson().with("csv", dialect).with("outputs", digests);
        io(() -> DurableFiles.sync(
                Files.writeString(swap.staging().resolve(Manifest.FILE), Json.pretty(manifest) + "\n")));
    }

    /** Puts the staged files in place. */
    public void show() {
        io(manifestOnly ? swap::swapManifest : () -> swap.swap(digests, warnings));
    }

    @Override
    public void close() {
        begun.forEach(StagedTable::abandon);
        io(swap::close);
    }

    private boolean isOf(Manifest manifest, Run run) {
        return manifest.text("fingerprint").equals(run.fingerprint())
                && manifest.text("snapshot_id")
                        .equals(String.valueOf(run.snapshot().id()))
                && manifest.text("csv").equals(dialect.key());
    }

    private boolean isCurrent(Manifest manifest, Run run) {
        // The report begins with the alarms.
        List<JsonObject> alarms = run.alarms().stream().map(Alarm::toJson).toList();
        return isOf(manifest, run)
                && alarms.equals(manifest.json().get("alarms"))
                && !manifest.outputs().isEmpty()
                && manifest.outputs().entrySet().stream().allMatch(file -> isUnaltered(file.getKey(), file.getValue()));
    }

    private boolean isUnaltered(String name, String digest) {
        try {
            return OutputFiles.names().contains(name)
                    && Sha256.hex(path().resolve(name)).equals(digest);
        } catch (IOException e) {
            return false;
        }
    }

    private static void requireNoInput(List<Path> outputs, Collection<Path> inputs) {
        for (Path output : outputs) {
            for (Path input : inputs) {
                try {
                    if (Files.exists(output) && Files.isSameFile(output, input)) {
                        throw Refusal.usage(input + " is an input of this run, and the result " + output.getFileName()
                                + " would be written over it. Give --out another folder, or rename the input.");
                    }
                } catch (IOException e) {
                    throw Refusal.unreadable(input.toString(), e);
                }
            }
        }
    }

    private static String why(Exception failure) {
        return failure instanceof AccessDeniedException denied
                ? "this user may not write " + denied.getFile()
                : String.valueOf(failure.getMessage());
    }

    private void io(IORunnable work) {
        try {
            work.run();
        } catch (IOException | UncheckedIOException e) {
            throw Failures.explain(e)
                    .orElseGet(() -> new Refusal(
                            Refusal.Fault.MACHINE,
                            "The folder " + path() + " cannot be written: " + why(e)
                                    + ". Close any of its files that are open, and run the same command again.",
                            e));
        }
    }
}
