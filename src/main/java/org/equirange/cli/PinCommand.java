package org.equirange.cli;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.equirange.cli.Uses.Shared;
import org.equirange.document.Content;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Keep a run from ever being pruned.", footer = """

        Examples:
          equirange pin 3
          equirange pin 3 --remove""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class PinCommand implements Callable<Integer> {
    private final GlobalOptions globals;

    @Parameters(arity = "0..1", paramLabel = "RUN", description = "The run (default: the latest).")
    private @Nullable Long id;

    @Option(names = "--remove", order = 1, description = "Take the pin off.")
    private boolean remove;

    PinCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() {
        try (Database database = globals.connector().forUpkeep()) {
            Runs runs = new Runs(database);
            Run run = id == null ? globals.chosenRun(database) : runs.choose(Optional.of(id), Optional.empty());
            runs.pin(run, !remove);
            return globals.print(
                    () -> new Content().line("Run " + run.id() + (remove ? " is no longer pinned." : " is pinned.")),
                    () -> Json.object("run_id", run.id(), "pinned", !remove));
        }
    }
}
