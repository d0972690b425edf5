package org.equirange.cli;

import java.time.Duration;
import org.equirange.app.RunWorker;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Do the partitions of runs that use --workers.", footer = """

        It needs the run's PostgreSQL database, the same jar, and the input files under the same paths.

        Example:
          equirange worker --db jdbc:postgresql://localhost/equirange""")
@Uses(Shared.SERVER)
final class WorkerCommand implements Subcommand {

    @Option(
            names = "--idle",
            paramLabel = "SECONDS",
            order = 1,
            description = "Exit after this long without work (default: never).")
    private long idleSeconds = Long.MAX_VALUE;

    @Override
    public int run(GlobalOptions globals) {
        RunWorker.untilIdle(globals.store(), Duration.ofSeconds(idleSeconds), globals.messages());
        return 0;
    }
}
