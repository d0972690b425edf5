package org.equirange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.equirange.cli.Equirange;
import org.equirange.cli.ProcessEnvironment;

/** The command line in a process of its own, which stops dead when it prints a given line of progress. */
public final class Child implements AutoCloseable {
    private final Process process;
    private final BufferedReader err;
    private final StringBuilder printed = new StringBuilder();

    /** Starts a command; {@code stopAt} is a pattern for a whole line. */
    public Child(Path folder, String stopAt, String command) throws IOException {
        List<String> line = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                stopAt));
        line.addAll(List.of(command.split(" ", -1)));
        process = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        err = process.inputReader(UTF_8);
    }

    public static void main(String[] arguments) {
        Writer watching = new StringWriter() {
            @Override
            public void flush() {
                String line = toString().strip();
                getBuffer().setLength(0);
                System.err.println(line);
                while (line.matches(arguments[0])) {
                    LockSupport.park();
                }
            }
        };
        System.exit(Equirange.run(
                new ProcessEnvironment(Path.of("").toAbsolutePath(), Map.of(), Writer.nullWriter(), watching, false),
                Arrays.copyOfRange(arguments, 1, arguments.length)));
    }

    /** Waits for a line, and returns all that was printed up to it. */
    public String await(String pattern) throws IOException {
        for (String line = err.readLine(); line != null; line = err.readLine()) {
            printed.append(line).append('\n');
            if (line.matches(pattern)) {
                return printed.toString();
            }
        }
        throw new AssertionError("The process ended before \"" + pattern + "\":\n" + printed);
    }

    /** Waits for the process to end by itself, and returns its exit code. */
    public int exitCode() {
        err.lines().forEach(line -> printed.append(line).append('\n'));
        return process.onExit().join().exitValue();
    }

    public String printed() {
        return printed.toString();
    }

    /** SIGTERM. */
    public void terminate() {
        process.destroy();
        process.onExit().join();
    }

    /** SIGKILL. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
