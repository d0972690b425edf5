package org.equirange.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import org.equirange.app.Answer;
import org.equirange.app.CsvAnswer;
import org.equirange.app.RunStore;
import org.equirange.app.RunStudy;
import org.equirange.document.Content;
import org.equirange.document.TextRenderer;
import org.equirange.report.model.StoredRun;
import org.equirange.study.CsvDialect;
import org.equirange.study.ResolvedStudy;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command takes, and what commands get through them. */
final class GlobalOptions {
    @Option(
            names = "--db",
            scope = ScopeType.INHERIT,
            order = 90,
            paramLabel = "PATH|URL",
            description = "An H2 file (default: db/equirange) or a jdbc:postgresql:// URL.")
    private @Nullable String database;

    @Option(
            names = "--out",
            scope = ScopeType.INHERIT,
            order = 91,
            paramLabel = "DIR",
            description = "The output folder (default: output/<study name>).")
    private @Nullable String folder;

    @Option(
            names = "--run",
            scope = ScopeType.INHERIT,
            order = 92,
            paramLabel = "ID",
            description = "The stored run to use (default: the latest finished).")
    private @Nullable Long run;

    @Option(
            names = "--study",
            scope = ScopeType.INHERIT,
            order = 93,
            paramLabel = "NAME",
            description = "Look only at this study's runs.")
    private @Nullable String study;

    @Option(
            names = "--wait",
            scope = ScopeType.INHERIT,
            order = 94,
            arity = "0..1",
            paramLabel = "SECONDS",
            preprocessor = OptionalNumber.class,
            fallbackValue = "1000000000",
            description = "Wait while the database or the output folder is in use, for ever or that long.")
    private long waitSeconds;

    @Option(names = "--json", scope = ScopeType.INHERIT, order = 95, description = "Print the result as JSON.")
    private boolean json;

    @Option(
            names = "--log-format",
            scope = ScopeType.INHERIT,
            order = 96,
            paramLabel = "text|json",
            description = "The form of progress, warnings and errors.")
    private LogFormat logFormat = LogFormat.TEXT;

    @Option(
            names = {"-q", "--quiet"},
            scope = ScopeType.INHERIT,
            order = 97,
            description = "Print no progress, and no summary of a run.")
    private boolean quiet;

    @Option(
            names = {"-v", "--verbose"},
            scope = ScopeType.INHERIT,
            order = 98,
            description = "Print framework logs and stack traces.")
    private boolean verbose;

    @Option(
            names = {"-h", "--help"},
            scope = ScopeType.INHERIT,
            order = 99,
            usageHelp = true,
            description = "Show help, with examples.")
    boolean help;

    private enum LogFormat {
        TEXT,
        JSON
    }

    /** Keeps {@code --wait study.yaml} from taking the file as its number. */
    static final class OptionalNumber implements CommandLine.IParameterPreprocessor {
        @Override
        public boolean preprocess(
                Stack<String> rest, CommandSpec command, CommandLine.Model.ArgSpec option, Map<String, Object> info) {
            if (!"=".equals(info.get("separator"))
                    && (rest.isEmpty() || !rest.peek().matches("\\d+"))) {
                rest.push(((CommandLine.Model.OptionSpec) option).fallbackValue());
            }
            return false;
        }
    }

    private final ProcessEnvironment process;
    private @Nullable Messages messages;

    GlobalOptions(ProcessEnvironment process) {
        this.process = process;
    }

    Path base() {
        return process.folder();
    }

    /** The user's home folder. */
    Path home() {
        Map<String, String> environment = process.environment();
        return Path.of(environment.getOrDefault(
                "USERPROFILE", environment.getOrDefault("HOME", System.getProperty("user.home"))));
    }

    Writer out() {
        return process.out();
    }

    Optional<OutputStream> bytes() {
        return process.bytes();
    }

    boolean wantsJson() {
        return json;
    }

    boolean isWatched() {
        return process.terminal();
    }

    boolean isQuiet() {
        return quiet;
    }

    Optional<Path> givenFolder() {
        return Optional.ofNullable(folder).map(base()::resolve);
    }

    Path folder(StoredRun of) {
        return folder(of.study());
    }

    Path folder(ResolvedStudy of) {
        return givenFolder().orElseGet(() -> RunStudy.defaultFolder(base(), of));
    }

    Messages messages() {
        if (messages == null) {
            messages = new Messages(process, logFormat == LogFormat.JSON, quiet, verbose);
        }
        return messages;
    }

    Duration patience() {
        return Duration.ofSeconds(waitSeconds);
    }

    RunStore store() {
        return storeIn(base());
    }

    /** Without {@code --db}, the database is the one in this folder. */
    RunStore storeIn(Path home) {
        messages().captureLogs();
        String location = requireNonNullElse(database, "db/equirange");
        Path from = database == null ? home : base();
        return RunStore.at(location, from, process.environment(), patience(), messages()::note)
                .choosing(Optional.ofNullable(run), Optional.ofNullable(study));
    }

    int withRun(Function<StoredRun, Integer> command) {
        return store().withRun(command);
    }

    void warn(String message) {
        messages().warn(message);
    }

    /** Prints the result in the form that was asked for, and returns exit code 0. */
    int print(Answer answer) {
        return print(json ? Json.pretty(answer.json()) + "\n" : lines(answer.text()));
    }

    /** {@code --json} goes before CSV. */
    int print(CsvAnswer answer, boolean asCsv, CsvDialect dialect) {
        if (json || !asCsv) {
            return print(answer);
        }
        answer.csv(out(), dialect);
        return 0;
    }

    /** Content as a terminal shows it, with each line ended. */
    static String lines(Content text) {
        return TextRenderer.lines(text).stream().map(line -> line + "\n").collect(joining());
    }

    int print(String text) {
        messages().endBar();
        Uncheck.run(() -> out().write(text));
        return 0;
    }
}
