package org.equirange.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.equirange.app.Answer;
import org.equirange.document.Content;
import org.equirange.document.TextRenderer;
import org.equirange.report.OutputFolder;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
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
                java.util.Stack<String> rest,
                CommandSpec command,
                CommandLine.Model.ArgSpec option,
                Map<String, Object> info) {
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

    Optional<String> study() {
        return Optional.ofNullable(study);
    }

    Optional<Path> givenFolder() {
        return Optional.ofNullable(folder).map(base()::resolve);
    }

    Path folder(ResolvedStudy of) {
        return givenFolder().orElseGet(() -> OutputFolder.defaultFor(base().resolve("output"), of));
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

    Connector connector() {
        return connectorIn(base());
    }

    /** Without {@code --db}, the database is the one in this folder. */
    Connector connectorIn(Path home) {
        messages().captureLogs();
        return new Connector(
                database == null ? Location.parse("db/equirange", home) : Location.parse(database, base()),
                new Credentials(process.environment()),
                patience(),
                messages()::note);
    }

    Run chosenRun(Database open) {
        return new Runs(open).choose(Optional.ofNullable(run), study());
    }

    /** The run that {@code --run} names, which must exist. */
    Optional<Run> namedRun(Database open) {
        return run == null ? Optional.empty() : Optional.of(chosenRun(open));
    }

    /** Opens the chosen run for reading. */
    int withRun(ToIntFunction<StoredRun> command) {
        try (Database open = connector().forReading()) {
            return command.applyAsInt(new StoredRun(open, chosenRun(open)));
        }
    }

    /** Prints the result in the form that was asked for, and returns exit code 0. */
    int print(Supplier<Content> text, Supplier<Object> asJson) {
        return print(
                json
                        ? Json.pretty(asJson.get()) + "\n"
                        : TextRenderer.lines(text.get()).stream()
                                .map(line -> line + "\n")
                                .collect(joining()));
    }

    int print(Answer answer) {
        return print(answer::text, answer::json);
    }

    int print(String text) {
        messages().endBar();
        try {
            out().write(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return 0;
    }
}
