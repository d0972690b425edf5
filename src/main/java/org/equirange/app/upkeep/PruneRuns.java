package org.equirange.app.upkeep;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import org.equirange.app.Answer;
import org.equirange.app.RunStore;
import org.equirange.document.Content;
import org.equirange.panel.Figures;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.upkeep.Pruning;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** The old runs that were removed or, in a dry run, would be. */
public record PruneRuns(List<Long> ids, boolean dryRun) implements Answer {
    /** Keeps this many of each study's latest runs, the pinned ones, and the one that the user named. */
    public static PruneRuns of(RunStore store, int keep, boolean dryRun) {
        if (keep < 1) {
            throw Refusal.usage("--keep must be 1 or more: the next run builds on a study's latest.");
        }
        try (Database database = store.connector().forUpkeep()) {
            List<Run> obsolete = Pruning.obsolete(
                    database, keep, store.study(), store.run().map(named -> store.chosenRun(database)));
            if (!dryRun) {
                Pruning.remove(database, obsolete);
            }
            return new PruneRuns(obsolete.stream().map(Run::id).toList(), dryRun);
        }
    }

    @Override
    public Content text() {
        return new Content()
                .line((dryRun ? "Would remove " : "Removed ")
                        + Figures.count(ids.size(), "run")
                        + (ids.isEmpty()
                                ? "."
                                : ids.stream().map(String::valueOf).collect(joining(", ", ": ", "."))));
    }

    @Override
    public Map<String, @Nullable Object> json() {
        return Json.object("removed", ids).with("dry_run", dryRun);
    }
}
