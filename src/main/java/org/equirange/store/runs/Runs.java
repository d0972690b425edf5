package org.equirange.store.runs;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.SourceDigests;
import org.equirange.store.panel.StagedRecords;
import org.equirange.store.table.PageDigests;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.SnapshotHeader;
import org.equirange.support.Json;
import org.equirange.support.Refusal;

/** The history of runs. Whoever changes it holds the database's lock, so identifiers are simply counted up. */
public final class Runs {
    private final Database database;
    private final History history;

    public Runs(Database database) {
        this.database = database;
        history = new History(database);
    }

    /** Every finished run, oldest first. */
    public List<Run> finished() {
        return history.read().stream().filter(Runs::isFinished).map(this::run).toList();
    }

    public Optional<Run> latest(Optional<String> study) {
        return last(
                row -> isFinished(row) && study.map(row.text("name")::equals).orElse(true));
    }

    /** The finished run of the same study before this one. The runs of another study file that only shares the name do not count. */
    public Optional<Run> before(Run run) {
        boolean shared = !run.alarms(Alarm.Code.OTHER_STUDY_FILE).isEmpty();
        return last(row -> isFinished(row)
                && row.text("name").equals(run.study())
                && row.whole("id") < run.id()
                && (!shared || run.studyFile().equals(Optional.of(row.text("study_file")))));
    }

    /** The study's latest pinned run with other results than this one, which is the record of an earlier year. */
    public Optional<Run> pinnedBefore(Run run) {
        return last(row -> isFinished(row)
                && row.flag("pinned")
                && row.text("name").equals(run.study())
                && row.whole("snapshot_id") < run.snapshot().id());
    }

    /** A finished run by its number, or else the latest, of a study if one is named. */
    public Run choose(Optional<Long> id, Optional<String> study) {
        return id.map(number -> last(row -> isFinished(row) && row.whole("id") == number))
                .orElseGet(() -> latest(study))
                .orElseThrow(() -> Refusal.usage("There is no finished run "
                        + id.map(number -> number + " ")
                                .or(() -> study.map(name -> "of the study " + name + " "))
                                .orElse("")
                        + "in " + database.location().label() + ". \"equirange runs\" lists them."));
    }

    /** The study's run that was cut short, if there is one. There is never more than one. */
    public Optional<Run> unfinished(String study) {
        return last(row -> !isFinished(row) && row.text("name").equals(study));
    }

    /** A run that exists, finished or not. */
    public Run get(long id) {
        return last(row -> row.whole("id") == id).orElseThrow();
    }

    public Run reload(Run run) {
        return get(run.id());
    }

    /** Whether this database has a run, or had it and pruned it. An output folder of format 3 does not give the key. */
    public boolean knows(long id, Instant startedAt, Optional<String> key) {
        Predicate<String> sameKey = known -> key.map(known::equals).orElse(true);
        Predicate<Row> same = row ->
                row.whole("id") == id && startedAt.equals(row.get("started_at")) && sameKey.test(row.text("job_key"));
        String pruned = "SELECT job_key FROM pruned_run WHERE id = ? AND started_at = ?";
        return history.read().stream().anyMatch(same)
                || database.list(pruned, (row, i) -> row.getString(1), id, startedAt.atOffset(ZoneOffset.UTC)).stream()
                        .anyMatch(sameKey);
    }

    /** Records the start of a run with new results, and the alarms that are known by then. */
    public Run begin(
            String study,
            Optional<String> studyFile,
            List<Alarm> alarms,
            String fingerprint,
            String settings,
            Instant startedAt) {
        history.change(() -> {
            long studyId = last(row -> row.text("name").equals(study))
                    .map(run -> run.snapshot().studyId())
                    .orElseGet(() -> database.number("SELECT id FROM study WHERE name = ?", study));
            if (studyId == 0) {
                studyId = next("study");
                database.update("INSERT INTO study (id, name) VALUES (?, ?)", studyId, study);
            }
            long snapshot = next("snapshot");
            new SnapshotHeader(database, snapshot).create(studyId, fingerprint, settings);
            insert(snapshot, studyFile, alarms, startedAt, false);
        });
        return unfinished(study).orElseThrow();
    }

    /** Records the start of a run that shares an earlier one's results. */
    public Run repeat(Run earlier, Optional<String> studyFile, Instant startedAt) {
        history.change(() -> insert(earlier.snapshot().id(), studyFile, List.of(), startedAt, true));
        return unfinished(earlier.study()).orElseThrow();
    }

    /** Seals a run's results and makes them visible to readers, durably. */
    public void finish(Run run) {
        database.requireLock();
        SourceDigests.dropEarlier(database, run.snapshot());
        history.change(() -> {
            if (!run.unchanged()) {
                new PageDigests(database, run.snapshot()).seal(SnapshotTables.LISTS);
            }
            String sql = "UPDATE run SET finished_at = ?, steps = ?, alarms = ? WHERE id = ?";
            OffsetDateTime end = run.finishedAt().orElseThrow().atOffset(ZoneOffset.UTC);
            database.update(sql, end, Json.line(run.seconds()), Alarm.toJson(run.alarms()), run.id());
        });
        database.sync();
    }

    /** Takes back everything that an unfinished run wrote. Cut short itself, it can be done again. */
    public void discard(Run run) {
        // Without its checkpoints the run is never resumed, whatever is left of its rows.
        new JobExecutions(database).forget(run.jobKey());
        if (!run.unchanged()) {
            new StagedRecords(database, run.snapshot()).clear();
            SnapshotTables.VERSIONED.forEach(table -> table.undo(database, run.snapshot()));
            SnapshotTables.clear(database, run.snapshot());
        }
        history.change(() -> {
            database.update("DELETE FROM run WHERE id = ?", run.id());
            String unused = "DELETE FROM snapshot WHERE id = ? AND id NOT IN (SELECT snapshot_id FROM run)";
            database.update(unused, run.snapshot().id());
        });
    }

    /** Takes finished runs out of the history, all or none. Their results are left for pruning to remove. */
    public void remove(List<Run> runs) {
        history.change(() -> runs.forEach(run -> {
            new JobExecutions(database).forget(run.jobKey());
            database.update(
                    "INSERT INTO pruned_run (job_key, id, started_at) SELECT job_key, id, started_at FROM run WHERE id = ?",
                    run.id());
            database.update("DELETE FROM run WHERE id = ?", run.id());
        }));
    }

    public void pin(Run run, boolean pinned) {
        history.change(() -> database.update("UPDATE run SET pinned = ? WHERE id = ?", pinned, run.id()));
        database.sync();
    }

    private void insert(
            long snapshot, Optional<String> studyFile, List<Alarm> alarms, Instant startedAt, boolean unchanged) {
        database.update(
                "INSERT INTO run (id, snapshot_id, job_key, started_at, unchanged, pinned, steps, study_file, alarms) VALUES (?, ?, ?, ?, ?, FALSE, '{}', ?, ?)",
                next("run"),
                snapshot,
                UUID.randomUUID().toString(),
                startedAt.truncatedTo(ChronoUnit.SECONDS).atOffset(ZoneOffset.UTC),
                unchanged,
                studyFile.orElse(null),
                Alarm.toJson(alarms));
    }

    private long next(String table) {
        return database.number("SELECT MAX(id) FROM " + table) + 1;
    }

    private static boolean isFinished(Row run) {
        return run.get("finished_at") != null;
    }

    private Optional<Run> last(Predicate<Row> condition) {
        return history.read().stream()
                .filter(condition)
                .reduce((earlier, later) -> later)
                .map(this::run);
    }

    private Run run(Row row) {
        Row header = new SnapshotHeader(database, row.whole("snapshot_id")).read();
        Map<String, Double> seconds = new LinkedHashMap<>();
        Json.parseObject(row.text("steps"))
                .forEach((step, time) -> seconds.put(step.toString(), ((Number) time).doubleValue()));
        return new Run(
                row.whole("id"),
                row.text("name"),
                new Snapshot(row.whole("study_id"), row.whole("snapshot_id")),
                header.text("fingerprint"),
                header.text("version"),
                header.text("settings"),
                header.whole("rows_read"),
                row.text("job_key"),
                (Instant) requireNonNull(row.get("started_at")),
                Optional.ofNullable((Instant) row.get("finished_at")),
                row.flag("unchanged"),
                row.flag("pinned"),
                seconds,
                Optional.ofNullable((String) row.get("study_file")),
                row.get("alarms") == null ? List.of() : Alarm.parseAll(row.text("alarms")));
    }
}
