package org.equirange.app.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.app.RunStore;
import org.equirange.read.formats.InputFiles;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.study.Study;
import org.equirange.study.StudyEditor;
import org.equirange.study.StudyFile;
import org.equirange.study.Value;
import org.equirange.support.DurableFiles;
import org.equirange.support.OpenFiles;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.equirange.support.Sha256;

/** A folder of studies with its database. Every path is checked to lie inside, links followed, before it is opened. */
public final class Workspace {
    private static final int MAX_DEPTH = 3;
    private static final int MAX_FILES = 5000;
    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final Set<String> OWN_FOLDERS = Set.of("db", "output", "target");

    private final Path root;
    private final Connector connector;

    /** One thread at a time opens the database: closing any handle on its lock file would drop the whole process's lock. */
    private final ReentrantLock database = new ReentrantLock();

    public Workspace(Path folder, RunStore store) {
        if (!Files.isDirectory(folder)) {
            throw Refusal.usage(folder.normalize() + " is not a folder. Create it, or name another.");
        }
        try {
            root = folder.toRealPath();
        } catch (IOException e) {
            throw Refusal.unreadable(folder.toString(), e);
        }
        Connector given = store.connector();
        connector = new Connector(given.location(), given.credentials(), PATIENCE, given.notes());
    }

    public Path root() {
        return root;
    }

    /** A path relative to the folder, which need not exist. */
    public Path resolve(String name) {
        try {
            return inside(root.resolve(name));
        } catch (InvalidPathException e) {
            throw Refusal.usage("That is not the name of a file.");
        }
    }

    public String nameOf(Path file) {
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }

    public List<String> studyFiles() {
        return files(name -> name.matches("(?i).*\\.ya?ml")).stream()
                .filter(this::looksLikeStudy)
                .toList();
    }

    /** The files that a panel could be read from. */
    public List<String> dataFiles() {
        return files(name ->
                InputFiles.isDataFile(name) && !name.matches("(?i)(.*-)?decisions(-.*)?\\.csv|review-.*\\.xlsx"));
    }

    /** The data files of the folder, as a study in it would name them. */
    public List<String> dataFilesFor(StudyFile study) {
        return dataFiles().stream()
                .map(name -> study.nameOf(root.resolve(name)))
                .toList();
    }

    public List<String> templates() {
        return files(name -> name.matches("(?i)(?!local-file-).*\\.do[ct]x"));
    }

    public StudyFile studyFile(String name) {
        Path file = resolve(name);
        if (!name.matches("(?i).*\\.ya?ml") || !Files.isRegularFile(file)) {
            throw Refusal.usage("The folder has no study file " + name + ".");
        }
        return StudyFile.read(file);
    }

    /** The study, if it is valid and names no file outside the folder. */
    public Study study(StudyFile file) {
        // Reading a study opens some of its files, so any value that could be a path is checked first.
        for (Value value : file.values()) {
            if (leadsOutside(value)) {
                throw value.refuse(Refusal.Code.OUTSIDE_FOLDER, outside(value.text()));
            }
        }
        Study study = file.study();
        study.settingFiles().forEach(this::inside);
        inputFiles(study).forEach(this::inside);
        return study;
    }

    /** A digest of a study file's text, to tell later whether someone else has changed it. */
    public static String version(StudyFile file) {
        return Sha256.hex(file.text());
    }

    /** As {@link #study}, but empty for a study that is valid apart from having no data yet. */
    public Optional<Study> studyIfBegun(StudyFile file) {
        try {
            return Optional.of(study(file));
        } catch (Refusal refusal) {
            if (refusal.code() == Refusal.Code.NO_PANEL) {
                return Optional.empty();
            }
            throw refusal;
        }
    }

    /** What is wrong with a study file, if anything is. */
    public Optional<Refusal> fault(StudyFile file) {
        try {
            studyIfBegun(file);
            return Optional.empty();
        } catch (Refusal refusal) {
            return Optional.of(refusal);
        }
    }

    /** Saves a valid study in one step, unless the file has changed since the version that was edited. */
    public synchronized void save(StudyFile edited, String version) {
        studyIfBegun(edited);
        if (!version(StudyFile.read(edited.path())).equals(version)) {
            throw Refusal.input(
                    edited.path().getFileName()
                            + " was changed elsewhere after you opened it, so your text was not saved. Copy it, open the settings again, and enter your changes there.");
        }
        write(edited);
    }

    /**
     * Changes a study file as it is now. A study that is faulty already may stay so, or two faults could never be mended.
     *
     * @param version that of the file which the user was shown, where the change names a list's item by its place; else ""
     */
    public synchronized void edit(String studyFile, String version, Consumer<StudyEditor> change) {
        StudyFile saved = studyFile(studyFile);
        if (!version.isEmpty() && !version.equals(version(saved))) {
            throw Refusal.input(
                    "The study was changed elsewhere after this page showed it, so nothing was done. This is how it is now.");
        }
        StudyEditor editor = new StudyEditor(saved);
        change.accept(editor);
        if (fault(saved).isEmpty()) {
            studyIfBegun(editor.file());
        }
        write(editor.file());
    }

    private void write(StudyFile edited) {
        try {
            Path file = inside(edited.path()).toRealPath();
            Path draft = file.resolveSibling(".saving-" + file.getFileName());
            Files.deleteIfExists(draft);
            // The text was read without the file's byte-order mark, which some editors need.
            String mark = new String(Files.readAllBytes(file), UTF_8).startsWith("\uFEFF") ? "\uFEFF" : "";
            DurableFiles.replace(Files.writeString(draft, mark + edited.text(), StandardOpenOption.CREATE_NEW), file);
        } catch (IOException e) {
            throw OpenFiles.unwritable(edited.path(), e);
        }
    }

    /** Writes a new study file. Two studies of one name would share their history, so a name that is taken is refused. */
    public synchronized String create(StudyFile file, String name) {
        requireFree(file, name);
        return nameOf(createBeside(file.path(), String.valueOf(file.path().getFileName()), file.text()));
    }

    public void requireFree(StudyFile file, String name) {
        if (Files.exists(file.path(), LinkOption.NOFOLLOW_LINKS)
                || studyFiles().stream().anyMatch(other -> isNamed(other, name))) {
            throw Refusal.usage(Refusal.Code.INVALID_SETTING, "the folder already has a study called " + name + ".")
                    .about(SettingPath.of("name"))
                    .withRemedy("Choose another name.");
        }
    }

    private boolean isNamed(String studyFile, String name) {
        try {
            return study(studyFile(studyFile)).name().equalsIgnoreCase(name);
        } catch (Refusal faulty) {
            return false;
        }
    }

    /** Copies a file beside itself, under a numbered name. */
    public synchronized Path copy(Path file) {
        try {
            return Files.copy(inside(file), freeName(file));
        } catch (IOException e) {
            throw OpenFiles.unwritable(file, e);
        }
    }

    /** Writes a new file beside another, under this name or, if that is taken, a numbered one. */
    public synchronized Path createBeside(Path neighbour, String name, String text) {
        Path file = freeName(inside(neighbour.resolveSibling(name)));
        try {
            DurableFiles.sync(Files.writeString(file, text, StandardOpenOption.CREATE_NEW));
            return file;
        } catch (IOException e) {
            throw OpenFiles.unwritable(file, e);
        }
    }

    /** A hidden folder for uploads in progress, and for what is typed and not yet saved. */
    public Path scratch() {
        Path folder = resolve(".equirange");
        try {
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw OpenFiles.unwritable(folder, e);
        }
    }

    /** Reads the study's latest run. The database is held only meanwhile. */
    public <T> T withLatestRun(Study study, Function<StoredRun, T> reader) {
        return readLatestRun(study, reader)
                .orElseThrow(() -> Refusal.usage("The study has not been run yet. Run it first."));
    }

    /** Empty if the study was never run. */
    public <T> Optional<T> readLatestRun(Study study, Function<StoredRun, T> reader) {
        return withDatabase(PATIENCE.multipliedBy(2), opener -> {
            if (!opener.exists()) {
                return Optional.empty();
            }
            try (Database open = opener.forReading()) {
                return new Runs(open)
                        .latest(Optional.of(study.name()))
                        .map(run -> reader.apply(new StoredRun(open, run)));
            }
        });
    }

    /** Reads a finished run of the study. */
    <T> T withRun(Study study, long id, Function<StoredRun, T> reader) {
        return withLatestRun(study, latest -> {
            Run run = new Runs(latest.database()).choose(Optional.of(id), Optional.empty());
            if (!run.study().equals(study.name())) {
                throw Refusal.usage("Run " + id + " is of another study.");
            }
            return reader.apply(new StoredRun(latest.database(), run));
        });
    }

    /** Keeps the study's latest run from being pruned. */
    public void pinLatestRun(Study study) {
        withDatabase(PATIENCE.multipliedBy(2), opener -> {
            try (Database open = opener.forWriting()) {
                Runs runs = new Runs(open);
                Run run = runs.choose(Optional.empty(), Optional.of(study.name()));
                runs.pin(run, true);
                return run;
            }
        });
    }

    /** Empty if the work found the database in use. */
    public <T> Optional<T> ifDatabaseIsFree(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (Refusal e) {
            if (e.getCause() instanceof Connector.Busy) {
                return Optional.empty();
            }
            throw e;
        }
    }

    <T> T withDatabase(Duration patience, Function<Connector, T> work) {
        try {
            if (!database.tryLock(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw busy();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw busy();
        }
        try {
            return work.apply(connector);
        } catch (Refusal e) {
            throw e.getCause() instanceof Connector.Busy ? busy() : e;
        } finally {
            database.unlock();
        }
    }

    public static List<Path> inputFiles(Study study) {
        return study.inputs().filesByKind().values().stream()
                .flatMap(List::stream)
                .toList();
    }

    public Path inside(Path path) {
        if (!isInside(path)) {
            throw Refusal.usage(outside(String.valueOf(path.getFileName())));
        }
        return path.normalize();
    }

    private static Refusal busy() {
        return new Refusal(
                Refusal.Fault.DATABASE,
                "A run has the database at the moment. Try again when it has finished.",
                new Connector.Busy());
    }

    String outside(String name) {
        return name + " is outside the folder " + root.getFileName()
                + ", and this page opens nothing outside it. Copy the file into the folder.";
    }

    private boolean isInside(Path path) {
        try {
            return realPath(path.toAbsolutePath()).startsWith(root)
                    && realPath(path.toAbsolutePath().normalize()).startsWith(root);
        } catch (IOException brokenLink) {
            return false;
        }
    }

    private static Path realPath(Path path) throws IOException {
        Path parent = path.getParent();
        return parent == null || Files.exists(path, LinkOption.NOFOLLOW_LINKS)
                ? path.toRealPath()
                : realPath(parent).resolve(requireNonNull(path.getFileName())).normalize();
    }

    /** Whether a value names something that exists outside. Of a pattern, the folder before its first wildcard counts. */
    private boolean leadsOutside(Value value) {
        String folder = value.text().replaceFirst("(?s)[^/\\\\]*[*?\\[{].*", "");
        return Stream.of(value.text(), folder)
                .filter(text -> !value.text().equals("/"))
                .anyMatch(text -> {
                    try {
                        Path path = value.setting().place().base().resolve(text);
                        return (Files.exists(path) || Files.exists(path.normalize())) && !isInside(path);
                    } catch (InvalidPathException notAPath) {
                        return false;
                    }
                });
    }

    private static Path freeName(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.replaceFirst("(?i)\\.gz$", "").lastIndexOf('.');
        int end = dot < 0 ? name.lastIndexOf('.') : dot;
        Path free = file;
        for (int number = 2; Files.exists(free, LinkOption.NOFOLLOW_LINKS); number++) {
            free = file.resolveSibling(name.substring(0, end) + "-" + number + name.substring(end));
        }
        return free;
    }

    private boolean looksLikeStudy(String name) {
        try {
            return Pattern.compile("(?m)^[{\"']?(panel|tests)[\"']?\\s*:")
                    .matcher(StudyFile.read(resolve(name)).text())
                    .find();
        } catch (Refusal unreadable) {
            return false;
        }
    }

    private List<String> files(Predicate<String> wanted) {
        return files(root, MAX_DEPTH)
                .filter(file -> wanted.test(String.valueOf(file.getFileName())) && isInside(file))
                .limit(MAX_FILES)
                .map(this::nameOf)
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }

    private static Stream<Path> files(Path folder, int depth) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries
                    .filter(entry -> !String.valueOf(entry.getFileName()).matches("(\\.|~\\$).*"))
                    .toList()
                    .stream()
                    .flatMap(entry -> !Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                            ? Stream.of(entry).filter(Files::isRegularFile)
                            : depth > 1 && !OWN_FOLDERS.contains(String.valueOf(entry.getFileName()))
                                    ? files(entry, depth - 1)
                                    : Stream.empty());
        } catch (IOException unreadable) {
            return Stream.empty();
        }
    }
}
