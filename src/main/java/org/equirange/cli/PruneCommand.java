package org.equirange.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.concurrent.Callable;
import org.equirange.cli.Uses.Shared;
import org.equirange.document.Content;
import org.equirange.panel.Figures;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.upkeep.Pruning;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Remove old runs and give the space back.", footer = """

        Pinned runs always stay; see "equirange pin". So does the run that --run names.

        Example:
          equirange prune --keep 30 --dry-run""")
@Uses({Shared.DATABASE, Shared.RUN, Shared.STUDY, Shared.JSON})
final class PruneCommand implements Callable<Integer> {
    private final GlobalOptions globals;

    @Option(
            names = "--keep",
            required = true,
            paramLabel = "N",
            order = 1,
            description = "How many of each study's latest runs to keep.")
    private int keep;

    @Option(names = "--dry-run", order = 2, description = "Only list what would be removed.")
    private boolean dryRun;

    PruneCommand(GlobalOptions globals) {
        this.globals = globals;
    }

    @Override
    public Integer call() {
        if (keep < 1) {
            throw Refusal.usage("--keep must be 1 or more: the next run builds on a study's latest.");
        }
        try (Database database = globals.connector().forUpkeep()) {
            List<Run> victims = Pruning.victims(database, keep, globals.study(), globals.namedRun(database));
            if (!dryRun) {
                Pruning.remove(database, victims);
            }
            List<Long> ids = victims.stream().map(Run::id).toList();
            return globals.print(
                    () -> new Content()
                            .line((dryRun ? "Would remove " : "Removed ")
                                    + Figures.count(ids.size(), "run")
                                    + (ids.isEmpty()
                                            ? "."
                                            : ids.stream().map(String::valueOf).collect(joining(", ", ": ", ".")))),
                    () -> Json.object("removed", ids, "dry_run", dryRun));
        }
    }
}
