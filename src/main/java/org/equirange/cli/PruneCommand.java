package org.equirange.cli;

import org.equirange.app.Upkeep;
import org.equirange.cli.Uses.Shared;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Remove old runs and give the space back.", footer = """

        Pinned runs always stay; see "equirange pin". So does the run that --run names.

        Example:
          equirange prune --keep 30 --dry-run""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class PruneCommand implements Subcommand {

    @Option(
            names = "--keep",
            required = true,
            paramLabel = "N",
            order = 1,
            description = "How many of each study's latest runs to keep.")
    private int keep;

    @Option(names = "--dry-run", order = 2, description = "Only list what would be removed.")
    private boolean dryRun;

    @Override
    public int run(GlobalOptions globals) {
        return globals.print(new Upkeep(globals.store()).prune(keep, dryRun));
    }
}
