package org.equirange.app.upkeep;

import java.util.Map;
import org.equirange.app.Answer;
import org.equirange.app.RunStore;
import org.equirange.document.Content;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;

/** The chosen run, kept from pruning or left to it again. */
public record PinRun(long runId, boolean pinned) implements Answer {
    public static PinRun of(RunStore store, boolean pinned) {
        try (Database database = store.connector().forUpkeep()) {
            Run run = store.chosenRun(database);
            new Runs(database).pin(run, pinned);
            return new PinRun(run.id(), pinned);
        }
    }

    @Override
    public Content text() {
        return new Content().line("Run " + runId + (pinned ? " is pinned." : " is no longer pinned."));
    }

    @Override
    public Map<String, @Nullable Object> json() {
        return Json.object("run_id", runId).with("pinned", pinned);
    }
}
