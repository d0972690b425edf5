package org.equirange.cli;

import java.util.Optional;
import org.equirange.app.RunStore;
import org.equirange.app.Upkeep;
import org.equirange.cli.Uses.Shared;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Keep a run from ever being pruned.", footer = """

        Examples:
          equirange pin 3
          equirange pin 3 --remove""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class PinCommand implements Subcommand {

    @Parameters(arity = "0..1", paramLabel = "RUN", description = "The run (default: the latest).")
    private @Nullable Long id;

    @Option(names = "--remove", order = 1, description = "Take the pin off.")
    private boolean remove;

    @Override
    public int run(GlobalOptions globals) {
        RunStore store = globals.store();
        RunStore chosen = id == null ? store : store.choosing(Optional.of(id), Optional.empty());
        return globals.print(new Upkeep(chosen).pin(!remove));
    }
}
