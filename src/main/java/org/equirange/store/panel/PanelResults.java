package org.equirange.store.panel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.valuation.ValueInterval;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.IndustryRange;
import org.equirange.read.Problem;
import org.equirange.read.SourceColumn;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;

/** What a snapshot stores about its input and its panel, read back as the types that were stored. */
public record PanelResults(Database database, Snapshot snapshot) {
    /** A firm's result under one of {@code valuation.methods}; its warnings are codes with spaces between. */
    public record MethodResult(
            String method, String status, Optional<Double> value, Optional<Double> rate, String warnings) {}

    public List<InputFile> inputs() {
        return list(
                PanelTables.INPUTS,
                row -> new InputFile(row.text("kind"), row.text("file"), row.whole("bytes"), row.text("sha256")));
    }

    public List<SourceColumn> sourceColumns() {
        return list(
                PanelTables.SOURCE_COLUMNS,
                row -> new SourceColumn(
                        row.text("file"),
                        row.text("header"),
                        row.text("field"),
                        row.text("unit"),
                        row.flag("sign_reversed")));
    }

    public List<PanelTotal> totals() {
        return list(
                PanelTables.PANEL_TOTALS,
                row -> new PanelTotal(
                        row.keyed("kind", PanelTotal.Measure.values()),
                        row.text("name"),
                        row.whole("n"),
                        row.optional("median")));
    }

    public List<IndustryRange> industryRanges() {
        return list(
                PanelTables.INDUSTRY_RANGES,
                row -> new IndustryRange(
                        row.text("industry"),
                        row.keyed("indicator", Indicator.values()),
                        row.integer("n"),
                        row.require("min"),
                        row.require("lower"),
                        row.require("median"),
                        row.require("upper"),
                        row.require("max")));
    }

    public List<ValueInterval> valueIntervals() {
        return list(
                PanelTables.VALUE_INTERVALS,
                row -> new ValueInterval(
                        row.text("firm_id"),
                        row.require("no_solution_share"),
                        interval(row, "mve"),
                        interval(row, "erp")));
    }

    public List<Problem> firstProblems(int limit) {
        return PanelTables.PROBLEMS.head(database, snapshot, row -> true, limit).stream()
                .map(PanelResults::problem)
                .toList();
    }

    public Optional<Problem> firstProblem(Problem.Code code) {
        return PanelTables.PROBLEMS.head(database, snapshot, row -> code.name().equals(row.get("code")), 1).stream()
                .map(PanelResults::problem)
                .findAny();
    }

    public void forEachProblem(Consumer<Problem> each) {
        PanelTables.PROBLEMS.forEach(database, snapshot, row -> each.accept(problem(row)));
    }

    /** The first problems that name a firm. */
    public List<Problem> problemsOf(String firmId, int limit) {
        return PanelTables.PROBLEMS.head(database, snapshot, row -> firmId.equals(row.get("firm_id")), limit).stream()
                .map(PanelResults::problem)
                .toList();
    }

    public Optional<StoredValuation> valuation(String firmId) {
        return PanelTables.VALUATIONS.find(database, snapshot, firmId).map(StoredValuation::read);
    }

    public List<MethodResult> methods(String firmId) {
        return MethodRows.METHODS.find(database, snapshot, firmId).stream()
                .map(PanelResults::methodResult)
                .toList();
    }

    static MethodResult methodResult(Row row) {
        return new MethodResult(
                row.text("method"),
                row.text("status"),
                row.number(CrossCheck.VALUE),
                row.number(CrossCheck.RATE),
                row.text("warnings"));
    }

    /** The stored figures that a firm's required return rests on, by their columns. Those that it lacks are left out. */
    public Map<String, Double> riskFigures(String firmId) {
        Map<String, Double> figures = new LinkedHashMap<>();
        PanelTables.VALUATIONS
                .find(database, snapshot, firmId)
                .ifPresent(row -> Stream.of("fcfe", "fcfe_volatility", "alpha", "risk_free", "growth")
                        .forEach(column -> row.number(column).ifPresent(value -> figures.put(column, value))));
        return figures;
    }

    private static Problem problem(Row row) {
        return new Problem(
                row.text("file"),
                row.whole("line"),
                row.text("firm_id"),
                row.integer("year"),
                row.text("column"),
                row.text("value"),
                Problem.Code.valueOf(row.text("code")),
                row.flag("dropped"),
                row.text("message"));
    }

    private static Optional<Interval> interval(Row row, String figure) {
        return row.number(figure + "_low").map(low -> new Interval(low, row.require(figure + "_high")));
    }

    private <T> List<T> list(Exportable table, Function<Row, T> reader) {
        return table.all(database, snapshot, reader);
    }
}
