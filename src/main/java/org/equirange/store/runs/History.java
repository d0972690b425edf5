package org.equirange.store.runs;

import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Checksums;
import org.equirange.store.table.Row;
import org.jspecify.annotations.Nullable;

/** The table of runs, which is small. It is read whole and checked against one digest, so a run cannot go missing unnoticed. */
record History(Database database) {
    private static final List<String> COLUMNS = List.of(
            "id",
            "snapshot_id",
            "study_id",
            "name",
            "job_key",
            "started_at",
            "finished_at",
            "unchanged",
            "pinned",
            "steps",
            "study_file",
            "alarms");

    /** One statement, so that on PostgreSQL the rows and their digest are of the same moment. */
    private static final String SELECT = """
            SELECT r.id, r.snapshot_id, s.study_id, y.name, r.job_key, r.started_at, r.finished_at, r.unchanged, r.pinned,
                   r.steps, r.study_file, r.alarms, h.digest
            FROM history_digest h LEFT JOIN run r ON TRUE LEFT JOIN snapshot s ON s.id = r.snapshot_id
                 LEFT JOIN study y ON y.id = s.study_id
            """;

    private record Stored(Row run, @Nullable Object digest) {}

    /** Every run, oldest first, with its times as instants. A database of format 3 has no digest until it is next changed. */
    List<Row> read() {
        List<Stored> stored = stored();
        if (stored.isEmpty()
                || (stored.get(0).digest() != null
                        && !Objects.equals(stored.get(0).digest(), digest(stored)))) {
            throw database.damaged("rows of the table run are missing or have changed");
        }
        return stored.stream()
                .map(Stored::run)
                .filter(run -> run.get("id") != null)
                .sorted(Comparator.comparingLong(run -> run.whole("id")))
                .toList();
    }

    /** Changes runs in one transaction. They are checked first, so that damage never gets a new digest. */
    void change(Runnable statements) {
        database.transact(() -> {
            read();
            statements.run();
            database.update("UPDATE history_digest SET digest = ?", digest(stored()));
        });
    }

    private List<Stored> stored() {
        return database.list(SELECT, (result, i) -> {
            List<@Nullable Object> values = new ArrayList<>();
            for (String column : COLUMNS) {
                int index = values.size() + 1;
                Object value = column.endsWith("_at")
                        ? result.getObject(index, OffsetDateTime.class)
                        : result.getObject(index);
                values.add(value instanceof OffsetDateTime time ? time.toInstant() : value);
            }
            return new Stored(new Row(COLUMNS, values), result.getObject(COLUMNS.size() + 1));
        });
    }

    private static long digest(List<Stored> stored) {
        return stored.stream()
                .mapToLong(run -> Checksums.ofRow(0, run.run().values()))
                .sum();
    }
}
