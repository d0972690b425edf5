package org.equirange.report.model;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.equirange.finance.valuation.Valuer;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.PanelTotal;
import org.equirange.store.panel.PanelTotals;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.results.TestTables;
import org.equirange.store.runs.Run;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.Row;
import org.equirange.study.Study;
import org.equirange.support.Json;
import org.jspecify.annotations.Nullable;

/** A run as the database has it, which is all that any report needs. */
public final class StoredRun {
    private final Database database;
    private final Run run;
    private final Study study;
    private final List<Row> totals;

    public StoredRun(Database database, Run run) {
        this.database = database;
        this.run = run;
        study = Study.stored(run.settings());
        totals = rows(PanelTables.PANEL_TOTALS);
    }

    public Database database() {
        return database;
    }

    public Run run() {
        return run;
    }

    public Study study() {
        return study;
    }

    public StoredPanel panel() {
        return new StoredPanel(database, run.snapshot());
    }

    public Valuer valuer() {
        return panel().valuer(study.assumptions());
    }

    /** All rows of a table that is small. */
    public List<Row> rows(Exportable table) {
        return table.all(database, run.snapshot());
    }

    public void forEach(Exportable table, Consumer<Row> each) {
        table.forEach(database, run.snapshot(), each);
    }

    /** The counts of one kind by name, largest first. */
    public Map<String, Long> counts(PanelTotal.Measure kind) {
        Map<String, Long> counts = new LinkedHashMap<>();
        totals.stream()
                .filter(row -> row.text("kind").equals(kind.key()))
                .sorted(Comparator.comparingLong(row -> -row.whole("n")))
                .forEach(row -> counts.put(row.text("name"), row.whole("n")));
        return counts;
    }

    public long count(PanelTotal.Measure kind, String name) {
        return counts(kind).getOrDefault(name, 0L);
    }

    public long total(PanelTotal.Measure kind) {
        return counts(kind).values().stream().mapToLong(Long::longValue).sum();
    }

    public Optional<Double> median(String figure) {
        return totals.stream()
                .filter(row -> row.text("name").equals(figure))
                .findAny()
                .flatMap(row -> row.number("median"));
    }

    public long rowsDropped() {
        return count(PanelTotal.Measure.ROWS, PanelTotal.DROPPED);
    }

    /** What run.json and {@code --json} say of the run. */
    public Map<String, @Nullable Object> toJson() {
        return Json.object(
                "version",
                run.version(),
                "run_id",
                run.id(),
                "study",
                run.study(),
                "started_at",
                run.startedAt(),
                "finished_at",
                run.finishedAt(),
                "unchanged",
                run.unchanged(),
                "fingerprint",
                run.fingerprint(),
                "snapshot_id",
                run.snapshot().id(),
                "inputs",
                rows(PanelTables.INPUTS).stream().map(Row::toMap).toList(),
                "rows_read",
                run.rowsRead(),
                "rows_used",
                run.rowsRead() - rowsDropped(),
                "rows_dropped",
                rowsDropped(),
                "firms",
                total(PanelTotal.Measure.STATUS),
                "counts_by_status",
                counts(PanelTotal.Measure.STATUS),
                "warnings",
                counts(PanelTotal.Measure.WARNING),
                "problems",
                counts(PanelTotal.Measure.PROBLEM),
                "alpha_sources",
                counts(PanelTotal.Measure.ALPHA_SOURCE),
                "median_premia",
                Json.object(
                        "erp",
                        median("erp"),
                        "erp_permanent",
                        median("erp_permanent"),
                        "capm",
                        median(PanelTotals.CAPM_PREMIUM)),
                "tests",
                rows(TestTables.TESTS).stream().map(Row::toMap).toList(),
                "step_seconds",
                run.seconds(),
                "settings",
                Json.parse(run.settings()));
    }
}
