package org.equirange.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.equirange.document.Content;
import org.equirange.finance.lutz.Status;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;

/** The finished runs of a database. */
public record ListRuns(List<Entry> runs) implements Answer {
    /** A run with the number of its firms, and of those that have a value. */
    public record Entry(Run run, long firms, long valued) {
        Map<String, @Nullable Object> json() {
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
            return new ListRuns(new Runs(database)
                    .finished().stream()
                            .filter(run ->
                                    store.study().map(run.study()::equals).orElse(true))
                            .map(run -> new StoredRun(database, run))
                            .map(stored -> new Entry(
                                    stored.run(),
                                    stored.firms(),
                                    stored.firmsByStatus().getOrDefault(Status.OK.name(), 0L)))
                            .toList());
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
    public List<Map<String, @Nullable Object>> json() {
        return runs.stream().map(Entry::json).toList();
    }
}
