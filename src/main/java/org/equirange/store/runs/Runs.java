package org.equirange.store.runs;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.StagedRecords;
import org.equirange.store.table.Snapshot;
import org.equirange.support.Json;
import org.equirange.support.Refusal;
import org.equirange.support.Resources;

/** The history of runs. Whoever changes it holds the database's lock, so identifiers are simply counted up. */
public final class Runs {
    private static final String SELECT = """
            SELECT r.id, y.name, s.study_id, s.id, s.fingerprint, s.version, s.settings, s.rows_read, r.job_key,
                   r.started_at, r.finished_at, r.unchanged, r.pinned, r.steps
            FROM run r JOIN snapshot s ON s.id = r.snapshot_id JOIN study y ON y.id = s.study_id
            """;

    private final Database database;

    public Runs(Database database) {
        this.database = database;
    }

    /** Every finished run, oldest first. */
    public List<Run> finished() {
        return select("WHERE r.finished_at IS NOT NULL ORDER BY r.id");
    }

    public Optional<Run> latest(Optional<String> study) {
        return study.map(name -> last("y.name = ?", name)).orElseGet(() -> last("TRUE"));
    }

    /** The finished run of the same study before this one. */
    public Optional<Run> before(Run run) {
        return last("s.study_id = ? AND r.id < ?", run.snapshot().studyId(), run.id());
    }

    /** A finished run by its number, or else the latest, of a study if one is named. */
    public Run choose(Optional<Long> id, Optional<String> study) {
        return id.map(number -> last("r.id = ?", number))
                .orElseGet(() -> latest(study))
                .orElseThrow(() -> Refusal.usage("There is no finished run "
                        + id.map(number -> number + " ")
                                .or(() -> study.map(name -> "of the study " + name + " "))
                                .orElse("")
                        + "in " + database.location().label() + ". \"equirange runs\" lists them."));
    }

    /** The study's run that was cut short, if there is one. There is never more than one. */
    public Optional<Run> unfinished(String study) {
        return select("WHERE r.finished_at IS NULL AND y.name = ?", study).stream()
                .findAny();
    }

    /** A run that exists, finished or not. */
    public Run get(long id) {
        return select("WHERE r.id = ?", id).get(0);
    }

    public Run reload(Run run) {
        return get(run.id());
    }

    /** Records the start of a run with new results. */
    public Run begin(String study, String fingerprint, String settings, Instant startedAt) {
        database.transact(() -> {
            if (database.number("SELECT id FROM study WHERE name = ?", study) == 0) {
                database.update("INSERT INTO study (id, name) VALUES (?, ?)", next("study"), study);
            }
            long snapshot = next("snapshot");
            database.update(
                    "INSERT INTO snapshot (id, study_id, fingerprint, version, settings) VALUES (?, ?, ?, ?, ?)",
                    snapshot,
                    database.number("SELECT id FROM study WHERE name = ?", study),
                    fingerprint,
                    Resources.version(),
                    settings);
            insert(snapshot, startedAt, false);
        });
        return unfinished(study).orElseThrow();
    }

    /** Records the start of a run that shares an earlier one's results. */
    public Run repeat(Run earlier, Instant startedAt) {
        insert(earlier.snapshot().id(), startedAt, true);
        return unfinished(earlier.study()).orElseThrow();
    }

    /** Makes a run visible to readers, durably. */
    public void finish(Run run) {
        database.requireLock();
        database.update(
                "UPDATE run SET finished_at = ?, steps = ? WHERE id = ?",
                run.finishedAt().orElseThrow().atOffset(ZoneOffset.UTC),
                Json.line(run.seconds()),
                run.id());
        database.sync();
    }

    /** Takes back everything that an unfinished run wrote. Cut short itself, it can be done again. */
    public void discard(Run run) {
        // Without its checkpoints the run is never resumed, whatever is left of its rows.
        new JobExecutions(database).forget(run.jobKey());
        if (!run.unchanged()) {
            new StagedRecords(database, run.snapshot()).clear();
            PanelTables.VERSIONED.forEach(table -> table.undo(database, run.snapshot()));
            SnapshotTables.LISTS.forEach(table -> table.clear(database, run.snapshot()));
        }
        database.transact(() -> {
            database.update("DELETE FROM run WHERE id = ?", run.id());
            database.update(
                    "DELETE FROM snapshot WHERE id = ? AND id NOT IN (SELECT snapshot_id FROM run)",
                    run.snapshot().id());
        });
    }

    public void pin(Run run, boolean pinned) {
        database.update("UPDATE run SET pinned = ? WHERE id = ?", pinned, run.id());
        database.sync();
    }

    private void insert(long snapshot, Instant startedAt, boolean unchanged) {
        database.update(
                "INSERT INTO run (id, snapshot_id, job_key, started_at, unchanged, pinned, steps) VALUES (?, ?, ?, ?, ?, FALSE, '{}')",
                next("run"),
                snapshot,
                UUID.randomUUID().toString(),
                startedAt.truncatedTo(ChronoUnit.SECONDS).atOffset(ZoneOffset.UTC),
                unchanged);
    }

    private long next(String table) {
        return database.number("SELECT MAX(id) FROM " + table) + 1;
    }

    private Optional<Run> last(String condition, Object... arguments) {
        return select(
                        "WHERE r.finished_at IS NOT NULL AND " + condition + " ORDER BY r.id DESC FETCH FIRST ROW ONLY",
                        arguments)
                .stream()
                .findAny();
    }

    private List<Run> select(String clauses, Object... arguments) {
        return database.list(
                SELECT + clauses,
                (row, i) -> {
                    Map<String, Double> seconds = new LinkedHashMap<>();
                    Json.parseObject(row.getString(14))
                            .forEach((step, time) -> seconds.put(step.toString(), ((Number) time).doubleValue()));
                    return new Run(
                            row.getLong(1),
                            row.getString(2),
                            new Snapshot(row.getLong(3), row.getLong(4)),
                            row.getString(5),
                            row.getString(6),
                            row.getString(7),
                            row.getLong(8),
                            row.getString(9),
                            row.getObject(10, OffsetDateTime.class).toInstant(),
                            Optional.ofNullable(row.getObject(11, OffsetDateTime.class))
                                    .map(OffsetDateTime::toInstant),
                            row.getBoolean(12),
                            row.getBoolean(13),
                            seconds);
                },
                arguments);
    }
}
