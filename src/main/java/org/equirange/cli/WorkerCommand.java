package org.equirange.cli;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.equirange.batch.remote.Worker;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Do the partitions of runs that use --workers.", footer = """

        It needs the run's PostgreSQL database, the same jar, and the input files under the same paths.

        Example:
          equirange worker --db jdbc:postgresql://localhost/equirange""")
@Uses(Shared.SERVER)
final class WorkerCommand implements Callable<Integer> {
    private final GlobalOptions globals;

    @Option(
            names = "--idle",
            paramLabel = "SECONDS",
            order = 1,
            description = "Exit after this long without work (default: never).")
    private long idleSeconds = Long.MAX_VALUE;

    WorkerCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() {
        Duration idle = Duration.ofSeconds(idleSeconds);
        globals.connector().forWorking(idle).ifPresent(database -> {
            try (database) {
                new Worker(database, globals.messages()).serve(idle);
            }
        });
        return 0;
    }
}
