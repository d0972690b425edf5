package org.equirange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Commands in a process of their own, each of which stops dead when it prints a given line of progress. The next command
 * starts when the one before has stopped, so that one start of Java and one kill serve them all.
 */
public final class Child implements AutoCloseable {
    private final Process process;
    private final Transcript transcript;

    /** {@code stopAt} is a pattern for a whole line. */
    public Child(Path folder, String stopAt, String... commands) throws IOException {
        List<String> line = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:MetaspaceSize=128m",
                // The tests' own JVM verifies the same classes.
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                stopAt));
        line.addAll(List.of(commands));
        process = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        transcript = new Transcript(process.inputReader(UTF_8).lines().iterator());
    }

    public static void main(String[] arguments) {
        run(arguments[0], List.of(arguments).subList(1, arguments.length));
    }

    private static void run(String stopAt, List<String> commands) {
        System.exit(new Cli(Path.of("").toAbsolutePath()).watch(commands.get(0), line -> {
            System.err.println(line);
            if (line.matches(stopAt)) {
                if (commands.size() > 1) {
                    new Thread(() -> run(stopAt, commands.subList(1, commands.size()))).start();
                }
                while (true) {
                    LockSupport.park();
                }
            }
        }));
    }

    /** Waits for a line, and returns all that was printed since the last one waited for. */
    public String await(String pattern) {
        return transcript.await(pattern);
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
