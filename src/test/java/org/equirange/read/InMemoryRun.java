package org.equirange.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.Csv;
import org.equirange.finance.valuation.PanelSurvey;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Market;
import org.equirange.pricing.Affiliates;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.Firms;
import org.equirange.pricing.Outcome;
import org.equirange.read.market.MarketReader;
import org.equirange.read.market.ShareReturns;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.report.CsvWriter;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.results.MatrixRow;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Columns;
import org.equirange.store.table.Row;
import org.equirange.study.CsvDialect;
import org.equirange.study.Inputs;
import org.equirange.study.Study;

/** A study that is read, valued and tested in memory, with no job and no database. It has some of a run's tables. */
public final class InMemoryRun {
    private static final Map<String, Table> TABLES = tables();

    private final List<Firm> firms = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private final List<MatrixRow> matrix = new ArrayList<>();
    private final List<Outcome> outcomes;
    private final Valuer valuer;

    private record Table(List<String> columns, Function<InMemoryRun, Stream<Row>> rows) {
        static <T> Table of(Columns<T> columns, Function<InMemoryRun, Stream<T>> results) {
            return new Table(columns.names(), run -> results.apply(run).map(columns::row));
        }
    }

    public InMemoryRun(Study study) {
        PanelSurvey survey = new PanelSurvey(study.assumptions(), read(study.inputs()));
        if (survey.isNeeded()) {
            firms.forEach(survey::add);
        }
        valuer = survey.valuer();
        outcomes = new Examiner(Affiliates.of(Firms.of(firms), study.resolved().entities()), valuer)
                .examine(
                        study.tests(),
                        (test, tested, decision) -> matrix.add(new MatrixRow(test, tested, decision, false)));
    }

    /** Whether the table of this name, as {@code export} takes it, is here with these columns. */
    public static boolean has(String table, Collection<String> columns) {
        return TABLES.containsKey(table) && TABLES.get(table).columns().containsAll(columns);
    }

    public List<Outcome> outcomes() {
        return outcomes;
    }

    public Csv table(String name) {
        Table table = TABLES.get(name);
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(text, CsvDialect.STANDARD);
        csv.row(table.columns());
        table.rows().apply(this).forEach(row -> csv.row(row.values()));
        return Csv.of(text.toString());
    }

    private Market read(Inputs inputs) {
        MarketReader markets = inputs.marketReader();
        Market market = new Market(
                markets.returns(inputs.returns().files()),
                markets.yields(inputs.yields().files()),
                markets.exchangeRates(inputs.exchangeRates().files()));
        ShareReturns shares = markets.shareReturns(inputs.prices().files());
        List<Path> files = inputs.panel().files();
        Panels checked = Panels.read(files, inputs.options());
        assertThat(checked.objection()).isEmpty();
        try (PanelReader reader =
                new PanelReader(PanelReader.plan(files, inputs.options()), Comparator.naturalOrder(), rows -> {})) {
            problems.addAll(markets.problems());
            problems.addAll(shares.unmatched(reader.parsed()::looksFor));
            problems.addAll(checked.problems());
            reader.forEach(
                    market.exchangeRates(),
                    item -> item.firm()
                            .map(firm -> shares.find(item.lookups())
                                    .map(firm::withShareReturns)
                                    .orElse(firm))
                            .ifPresent(firms::add));
        }
        assertThat(firms)
                .anyMatch(firm -> !firm.years().isEmpty())
                .allSatisfy(firm ->
                        assertThat(FirmCodec.decode(FirmCodec.encode(firm))).isEqualTo(firm));
        return market;
    }

    private static Map<String, Table> tables() {
        Map<String, Table> tables = new HashMap<>();
        tables.put(
                "firm-years",
                Table.of(
                        firmYears(),
                        run -> run.firms.stream()
                                .flatMap(firm -> firm.years().stream().map(year -> Map.entry(firm, year)))));
        tables.put("problems", Table.of(PanelTables.PROBLEMS.definition(), run -> run.problems.stream()));
        tables.put(
                "valuations",
                Table.of(
                        PanelTables.VALUATIONS.definition(),
                        run -> run.firms.stream().map(run.valuer::value)));
        tables.put(
                "valuation-years",
                Table.of(
                        PanelTables.VALUATIONS.definition(),
                        run -> run.firms.stream()
                                .flatMap(firm ->
                                        firm.years().stream().map(year -> run.valuer.valueAt(firm, year.year())))));
        tables.put("tests", Table.of(TestTables.TESTS.definition(), run -> run.outcomes.stream()));
        tables.put("comparables", Table.of(TestTables.COMPARABLES.definition(), run -> run.matrix.stream()));
        TestTables.ofMethods()
                .forEach(table -> tables.put(
                        table.name().replace('_', '-'),
                        new Table(
                                table.columns(),
                                run -> run.outcomes.stream().flatMap(outcome -> table.rows(outcome).stream()))));
        return tables;
    }

    /** The columns of firm-years that hold what was read, and not what is calculated from it. */
    private static Columns<Map.Entry<Firm, FirmYear>> firmYears() {
        Columns<Map.Entry<Firm, FirmYear>> columns = new Columns<Map.Entry<Firm, FirmYear>>()
                .add("firm_id", row -> row.getKey().id())
                .add("year", row -> row.getValue().year())
                .add("period_end", row -> row.getValue().periodEnd().map(LocalDate::toString));
        Attribute.ALL.forEach(attribute -> columns.add(
                attribute.key(),
                row -> row.getKey().text(attribute, row.getValue().year())));
        Field.ALL.forEach(
                field -> columns.add(field.key(), row -> row.getValue().get(field)));
        return columns;
    }
}
