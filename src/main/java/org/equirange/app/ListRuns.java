package org.equirange.app;

import java.util.ArrayList;
import java.util.List;
import org.equirange.document.Content;
import org.equirange.finance.lutz.Status;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;

/** The finished runs of a database. */
public record ListRuns(List<Entry> runs) implements Answer {
    /** A run with the number of its firms, and of those that have a value. */
    public record Entry(Run run, long firms, long valued) {
        JsonObject json() {
            return Json.object("run_id", run.id())
                    .with("study", run.study())
                    .with("finished_at", run.finishedAt().orElseThrow())
                    .with("version", run.version())
                    .with("firms", firms)
                    .with("valued", valued)
                    .with("unchanged", run.unchanged())
                    .with("pinned", run.pinned());
        }
    }

    public static ListRuns of(RunStore store) {
        Connector connector = store.connector();
        if (!connector.exists()) {
            return new ListRuns(List.of());
        }
        try (Database database = connector.forReading()) {
            List<Entry> runs = new ArrayList<>();
            for (Run run : new Runs(database).finished()) {
                if (store.study().map(run.study()::equals).orElse(true)) {
                    StoredRun stored = new StoredRun(database, run);
                    runs.add(new Entry(
                            run, stored.firms(), stored.firmsByStatus().getOrDefault(Status.OK.name(), 0L)));
                }
            }
            return new ListRuns(runs);
        }
    }

    @Override
    public Content text() {
        if (runs.isEmpty()) {
            return new Content().line("No finished run yet.");
        }
        List<List<String>> rows =
                new ArrayList<>(List.of(List.copyOf(runs.get(0).json().keySet())));
        json().forEach(run -> rows.add(run.values().stream()
                .map(value -> value instanceof Boolean flag ? flag ? "yes" : "" : String.valueOf(value))
                .toList()));
        return new Content().table(rows);
    }

    @Override
    public List<JsonObject> json() {
        return runs.stream().map(Entry::json).toList();
    }
}
