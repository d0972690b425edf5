package org.equirange.report.model;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.lutz.Edition;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Figures;
import org.equirange.panel.VendorSearch;
import org.equirange.pricing.Affiliates;
import org.equirange.pricing.Outcome;
import org.equirange.read.tables.UserTable;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.InputFile;
import org.equirange.store.panel.PanelFigure;
import org.equirange.store.panel.PanelResults;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.PanelTotal;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.panel.VendorSearches;
import org.equirange.store.results.MatrixRow;
import org.equirange.store.results.StoredTables;
import org.equirange.store.results.TestTables;
import org.equirange.store.runs.Alarm;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.RunTests;
import org.equirange.store.runs.Runs;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.Row;
import org.equirange.study.RateSettings;
import org.equirange.study.ResolvedStudy;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;
import org.equirange.support.Sha256;
import org.jspecify.annotations.Nullable;

/** A run as the database has it, which is all that any report needs. */
public final class StoredRun {
    private final Database database;
    private final Run run;
    private final List<PanelTotal> totals;
    private @Nullable ResolvedStudy study;
    private @Nullable List<Outcome> outcomes;

    public StoredRun(Database database, Run run) {
        this.database = database;
        this.run = run;
        totals = results().totals();
    }

    /** The same results under a later state of their run, without reading them again. */
    public synchronized StoredRun as(Run later) {
        StoredRun same = new StoredRun(database, later);
        same.study = study;
        same.outcomes = outcomes;
        return same;
    }

    public Database database() {
        return database;
    }

    public Run run() {
        return run;
    }

    public synchronized ResolvedStudy study() {
        if (study == null) {
            study = new RunTests(database, run).study();
        }
        return study;
    }

    /** Every test's outcome, in the study's order. */
    public synchronized List<Outcome> outcomes() {
        if (outcomes == null) {
            outcomes = new RunTests(database, run).outcomes();
        }
        return outcomes;
    }

    /** Offers the rows of one test's accept/reject matrix while {@code next} returns true. */
    public void scanMatrix(Outcome test, Predicate<MatrixRow> next) {
        new RunTests(database, run).scanMatrix(test.test(), next);
    }

    /** One of the tables that the run's tests brought, by its digest. */
    public Optional<UserTable> table(String digest) {
        return new StoredTables(database, run.snapshot()).find(digest);
    }

    public PanelResults results() {
        return new PanelResults(database, run.snapshot());
    }

    /** Every effective setting by its dotted key, as {@code --set} names it. */
    public Map<String, String> settings() {
        Map<String, String> flat = new LinkedHashMap<>();
        flatten("", Json.parse(run.settings()), flat);
        return flat;
    }

    public StoredPanel panel() {
        return new StoredPanel(database, run.snapshot());
    }

    /** The panel as the run's tests saw it. */
    public Affiliates affiliates() {
        return Affiliates.of(panel(), study().entities());
    }

    /** The valuer that gave the run's results. */
    public Valuer valuer() {
        return panel().valuer(study().assumptions());
    }

    /** The valuer for new results from the run's figures, which must not repeat an earlier release's fault. */
    public Valuer correctedValuer() {
        return panel().valuer(study().assumptions().with(Edition.SECOND));
    }

    public void forEach(Exportable table, Consumer<Row> each) {
        table.forEach(database, run.snapshot(), each);
    }

    /** The counts of one kind by name, largest first. */
    public Map<String, Long> counts(PanelTotal.Measure kind) {
        Map<String, Long> counts = new LinkedHashMap<>();
        totals.stream()
                .filter(total -> total.kind() == kind)
                .sorted(Comparator.comparingLong(total -> -total.n()))
                .forEach(total -> counts.put(total.name(), total.n()));
        return counts;
    }

    public long count(PanelTotal.Measure kind, String name) {
        return counts(kind).getOrDefault(name, 0L);
    }

    public long total(PanelTotal.Measure kind) {
        return counts(kind).values().stream().mapToLong(Long::longValue).sum();
    }

    public long count(PanelFigure figure) {
        return count(PanelTotal.Measure.FIGURE, figure.key());
    }

    public Optional<Double> median(PanelFigure figure) {
        return totals.stream()
                .filter(total -> total.kind() == PanelTotal.Measure.FIGURE
                        && total.name().equals(figure.key()))
                .flatMapToDouble(total -> total.median().stream())
                .boxed()
                .findAny();
    }

    /**
     * The run's alarms, with those that the first run on the same data raised. Most alarms compare a run with the one before,
     * so running again would otherwise clear them unseen.
     */
    public List<Alarm> standingAlarms() {
        Runs runs = new Runs(database);
        List<Object> data = data();
        Run first = run;
        for (Optional<Run> before = runs.before(first);
                before.isPresent()
                        && new StoredRun(database, before.get()).data().equals(data);
                before = runs.before(first)) {
            first = before.get();
        }
        Set<Alarm.Code> own = run.alarms().stream().map(Alarm::code).collect(Collectors.toSet());
        return Stream.concat(
                        run.alarms().stream(),
                        first.alarms().stream()
                                .filter(alarm -> alarm.code().isAboutData() && !own.contains(alarm.code())))
                .toList();
    }

    /** The panel's files with the settings by which they are read. */
    private List<Object> data() {
        Map<?, ?> settings = Json.parseObject(run.settings());
        return Arrays.asList(panelFiles(), settings.get("panel"), settings.get("entities"));
    }

    /** The number of whole firms, which leaves out their segments. */
    public long firms() {
        return total(PanelTotal.Measure.STATUS) - segments();
    }

    public long segments() {
        return total(PanelTotal.Measure.SEGMENT_STATUS);
    }

    /** The whole firms of each status. */
    public Map<String, Long> firmsByStatus() {
        Map<String, Long> firms = counts(PanelTotal.Measure.STATUS);
        counts(PanelTotal.Measure.SEGMENT_STATUS).forEach((status, n) -> firms.merge(status, -n, Long::sum));
        firms.values().removeIf(n -> n == 0);
        return firms;
    }

    /** The files of the panel, without those of market data and settings. */
    public List<InputFile> panelFiles() {
        return files("panel");
    }

    /** The searches that the panel's exports describe. */
    public List<VendorSearch> vendorSearches() {
        return VendorSearches.of(database, run.snapshot());
    }

    public List<InputFile> rateFiles() {
        return files(RateSettings.KEY);
    }

    private List<InputFile> files(String kind) {
        return results().inputs().stream()
                .filter(file -> file.kind().equals(kind))
                .toList();
    }

    public long rowsDropped() {
        return count(PanelTotal.Measure.ROWS, PanelTotal.DROPPED);
    }

    /** What run.json and {@code --json} say of the run. */
    public JsonObject toJson() {
        JsonObject premia = Json.object("erp", median(PanelFigure.ERP))
                .with("erp_permanent", median(PanelFigure.ERP_PERMANENT))
                .with("capm", median(PanelFigure.CAPM_PREMIUM));
        return Json.object("version", run.version())
                .with("calculation_version", study().calculation().number())
                .with("run_id", run.id())
                .with("run_key", run.jobKey())
                .with("study", run.study())
                .with("started_at", run.startedAt())
                .with("finished_at", run.finishedAt())
                .with("unchanged", run.unchanged())
                .with("alarms", run.alarms().stream().map(Alarm::toJson).toList())
                .with("fingerprint", run.fingerprint())
                .with("snapshot_id", run.snapshot().id())
                .with("inputs", json(PanelTables.INPUTS))
                .with("rows_read", run.rowsRead())
                .with("rows_used", run.rowsRead() - rowsDropped())
                .with("rows_dropped", rowsDropped())
                .with("firms", firms())
                .with("segments", segments())
                .with("counts_by_status", firmsByStatus())
                .with("segments_by_status", counts(PanelTotal.Measure.SEGMENT_STATUS))
                .with("warnings", counts(PanelTotal.Measure.WARNING))
                .with("problems", counts(PanelTotal.Measure.PROBLEM))
                .with("alpha_sources", counts(PanelTotal.Measure.ALPHA_SOURCE))
                .with("median_premia", premia)
                .with("tests", json(TestTables.TESTS))
                .with("step_seconds", run.seconds())
                .with("settings", Json.parse(run.settings()));
    }

    private List<Map<String, @Nullable Object>> json(Exportable table) {
        return table.all(database, run.snapshot()).stream().map(Row::toMap).toList();
    }

    private static void flatten(String key, @Nullable Object value, Map<String, String> into) {
        if (key.endsWith(".outlook.rows") && value instanceof List<?> rows) {
            String digest = Sha256.hex(Json.line(rows)).substring(0, 12);
            into.put(key, Figures.count(rows.size(), "row") + ", SHA-256 " + digest);
        } else if (value instanceof Map<?, ?> section) {
            section.forEach(
                    (name, member) -> flatten(key.isEmpty() ? String.valueOf(name) : key + "." + name, member, into));
        } else if (value instanceof List<?> list && list.stream().anyMatch(Map.class::isInstance)) {
            IntStream.range(0, list.size()).forEach(i -> flatten(key + "." + i, list.get(i), into));
        } else if (value instanceof List<?> list) {
            into.put(key, list.stream().map(String::valueOf).collect(joining(", ")));
        } else {
            into.put(key, String.valueOf(value));
        }
    }
}
