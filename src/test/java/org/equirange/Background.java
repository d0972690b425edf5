package org.equirange;

import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A command on a thread of the test's own JVM. One that is to be killed needs a {@link Child}. */
public final class Background {
    private final BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>();
    private final Transcript transcript = new Transcript(Stream.generate(this::next)
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .iterator());
    private final CompletableFuture<Cli.Result> result;

    public Background(Cli cli, String command) {
        this(cli, command, line -> {});
    }

    /** The command waits while {@code listener} hears a line. */
    public Background(Cli cli, String command, Consumer<String> listener) {
        StringJoiner err = new StringJoiner("\n");
        Consumer<String> recorder = line -> {
            err.add(line);
            lines.add(Optional.of(line));
            listener.accept(line);
        };
        result = CompletableFuture.supplyAsync(
                () -> new Cli.Result(cli.watch(command, recorder), "", err.toString()), task -> {
                    Thread thread = new Thread(() -> {
                        task.run();
                        lines.add(Optional.empty());
                    });
                    thread.setDaemon(true);
                    thread.start();
                });
    }

    /** Waits for a line, and returns all that was printed since the last one waited for. */
    public String await(String pattern) {
        return transcript.await(pattern);
    }

    /** Waits for the end. Standard output is not kept. */
    public Cli.Result result() {
        return result.join();
    }

    /** Empty once the command has ended. */
    private Optional<String> next() {
        try {
            return lines.take();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
