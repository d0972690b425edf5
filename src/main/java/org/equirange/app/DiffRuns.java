package org.equirange.app;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.equirange.document.Content;
import org.equirange.report.diff.Diff;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.support.JsonObject;
import org.equirange.support.Refusal;

/** What changed between two stored runs, and why. */
public record DiffRuns(Diff diff) implements Answer {
    /** Takes none, one or both of the earlier and the later run, and shows the answer while the database is open. */
    public static <T> T show(RunStore store, List<Long> ids, int limit, Function<DiffRuns, T> view) {
        try (Database database = store.connector().forReading()) {

            Runs runs = new Runs(database);
            Optional<Run> first = ids.stream().findFirst().map(id -> runs.choose(Optional.of(id), Optional.empty()));
            Run after = first.map(run -> runs.choose(ids.stream().skip(1).findFirst(), Optional.of(run.study())))
                    .orElseGet(() -> store.chosenRun(database));
            Run before = first.or(() -> runs.before(after))
                    .orElseThrow(() -> Refusal.usage("Run " + after.id()
                            + " is the first of its study, so there is nothing to compare it with."));
            Diff diff = new Diff(new StoredRun(database, before), new StoredRun(database, after), limit);
            return view.apply(new DiffRuns(diff));
        }
    }

    @Override
    public Content text() {
        return diff.text();
    }

    @Override
    public JsonObject json() {
        return diff.json();
    }
}
