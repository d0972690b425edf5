package org.equirange;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.cli.Equirange;
import org.equirange.cli.ProcessEnvironment;
import org.equirange.support.Json;
import org.equirange.support.Sha256;

/** The command line, run through its own entry point in a folder of the test's. */
public record Cli(Path folder, Map<String, String> environment) {
    public static final Path SAMPLE = Path.of("input", "sample").toAbsolutePath();
    public static final String SAMPLE_STUDY = SAMPLE.resolve("study.yaml").toString();

    /** What a command printed, and its exit code. */
    public record Result(int exitCode, String out, String err) {
        public Result succeeded() {
            assertThat(exitCode).as(err).isZero();
            return this;
        }

        /** Asserts a short refusal with this code and these words. */
        public void refused(int code, String... words) {
            assertThat(exitCode).as(err).isEqualTo(code);
            assertThat(err.replaceAll("\\s+", " ")).contains(words).doesNotContain("Exception", " at org.");
        }

        /** The output with wrapped lines joined. */
        public String prose() {
            return succeeded().out.replaceAll("\\s+", " ");
        }

        public Map<String, Object> json() {
            Map<String, Object> json = new LinkedHashMap<>();
            Json.parseObject(succeeded().out).forEach((key, value) -> json.put(key.toString(), value));
            return json;
        }

        public double number(String key) {
            return ((Number) json().get(key)).doubleValue();
        }

        public Csv csv() {
            return Csv.of(succeeded().out);
        }
    }

    public Cli(Path folder) {
        this(folder, Map.of());
    }

    public Result run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Equirange.run(new ProcessEnvironment(folder, environment, out, err, false), arguments);
        return new Result(exitCode, out.toString(), err.toString());
    }

    /** Runs a command whose arguments have no spaces. */
    public Result line(String command) {
        return run(command.split(" ", -1));
    }

    /** Runs a command, hands over each message as it is printed, and returns the exit code. */
    public int watch(String command, Consumer<String> listener) {
        Writer err = new StringWriter() {
            @Override
            public void flush() {
                String message = toString().strip();
                getBuffer().setLength(0);
                listener.accept(message);
            }
        };
        return Equirange.run(
                new ProcessEnvironment(folder, environment, Writer.nullWriter(), err, false), command.split(" ", -1));
    }

    public Path write(String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String read(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Csv csv(String name) {
        return Csv.of(folder.resolve(name));
    }

    /** The digest of each CSV file in a folder, by name. */
    public Map<String, String> digests(String name) throws IOException {
        Map<String, String> digests = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder.resolve(name))) {
            for (Path file :
                    files.filter(file -> file.toString().endsWith(".csv")).toList()) {
                digests.put(file.getFileName().toString(), Sha256.hex(file));
            }
        }
        assertThat(digests).containsKey("valuations.csv");
        return digests;
    }

    /** Copies the sample's files into a folder, and returns the study file there. */
    public static Path copySample(Path into) throws IOException {
        Files.createDirectories(into);
        try (Stream<Path> files = Files.list(SAMPLE)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, into.resolve(file.getFileName()));
            }
        }
        return into.resolve("study.yaml");
    }
}
