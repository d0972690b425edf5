package org.equirange.read.market;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.equirange.panel.Figures;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.Dialect;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.read.firms.SourceColumn;
import org.equirange.read.formats.Containers;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/** Reads the market's returns, risk-free yields and firms' share prices, and says how it understood each file. */
public final class MarketReader {
    private static final List<String> RETURNS = List.of(
            "marketreturn", "return", "returns", "ret", "vwretd", "sprtrn", "monthlyreturn", "rendite", "rendement");
    /** Prices adjusted for splits and dividends come first. */
    private static final List<String> PRICES = List.of(
            "adjclose",
            "adjustedclose",
            "closeadj",
            "adjustedprice",
            "adjprice",
            "close",
            "closeprice",
            "closelast",
            "price",
            "last",
            "schlusskurs",
            "schluss",
            "kurs",
            "cloture",
            "cours",
            "cierre",
            "precio");

    private static final List<String> INDEXES = List.of("market", "mkt", "sp500", "index", "level", "value");
    private static final List<String> YIELDS = List.of(
            "riskfree", "yield", "dgs10", "10yr", "gs10", "longinterestrate", "rate", "obsvalue", "value", "close");
    private static final List<String> FIRMS =
            List.of("firmid", "ticker", "symbol", "tic", "gvkey", "permno", "isin", "firm", "company", "id", "name");
    private static final List<String> KNOWN = Stream.of(RETURNS, PRICES, INDEXES, YIELDS, List.of("mktrf"))
            .flatMap(List::stream)
            .toList();
    private static final int MOST_PROBLEMS = 10_000;

    private final Dialect dialect;
    private final List<Problem> problems = new ArrayList<>();
    private final List<SourceColumn> columns = new ArrayList<>();

    public MarketReader(Dialect dialect) {
        this.dialect = dialect;
    }

    public List<Problem> problems() {
        return problems;
    }

    public List<SourceColumn> columns() {
        return columns;
    }

    /** The market's monthly returns. In Fama and French's factors they are Mkt-RF + RF, in percent. */
    public MonthlySeries returns(MarketFiles files) {
        Map<YearMonth, Double> byMonth = new HashMap<>();
        for (SeriesTable table : tables(files)) {
            Optional<Integer> excess = table.column(List.of("mktrf"))
                    .filter(column -> files.column().isEmpty());
            List<Integer> parts = excess.isEmpty()
                    ? List.of(choose(
                            table,
                            files,
                            Stream.of(RETURNS, PRICES, INDEXES)
                                    .flatMap(List::stream)
                                    .toList(),
                            "market.returns_column"))
                    : List.of(
                            excess.get(),
                            table.column(List.of("rf"))
                                    .orElseThrow(() -> Refusal.input(
                                            table.name() + " has Mkt-RF but no RF column to add to it.")));
            Observations series = new Observations();
            ScaleEvidence scale = read(table, parts, series);
            String header = parts.stream().map(table::header).collect(joining(" + "));
            Quoted quoted = files.quoted()
                    .orElse(scale.ofReturns(header, excess.isPresent() || RETURNS.contains(Texts.fold(header))));
            columns.add(new SourceColumn(table.name(), header, "market_return", quoted.key(), false));
            byMonth.putAll(usable(series.returns(quoted), table).toMap());
        }
        return MonthlySeries.of(byMonth);
    }

    /** Each month's last yield, as a fraction. */
    public MonthlySeries yields(MarketFiles files) {
        Map<YearMonth, Double> byMonth = new HashMap<>();
        for (SeriesTable table : tables(files)) {
            int column = choose(table, files, YIELDS, "market.yields_column");
            Observations series = new Observations();
            ScaleEvidence scale = read(table, List.of(column), series);
            Quoted quoted = files.quoted().orElse(scale.ofYields(table.header(column)));
            columns.add(new SourceColumn(table.name(), table.header(column), "risk_free", quoted.key(), false));
            SortedMap<YearMonth, Double> yields = usable(series.last(quoted == Quoted.PERCENT ? 100 : 1), table)
                    .toMap();
            // Some sources pad a series with zeros where it has not been updated.
            while (yields.size() > 1 && requireNonNull(yields.get(yields.lastKey())) == 0) {
                yields.remove(yields.lastKey());
            }
            if (yields.values().stream().anyMatch(rate -> Math.abs(rate) >= 1)) {
                throw Refusal.input(table.name() + ", column \"" + table.header(column)
                        + "\": these are not yields. Name the right column with market.yields_column.");
            }
            byMonth.putAll(yields);
        }
        return MonthlySeries.of(byMonth);
    }

    /** Monthly returns by firm, from a column per firm, a row per firm and date, or a file per firm. */
    public Map<String, MonthlySeries> shareReturns(MarketFiles files) {
        Map<String, MonthlySeries> byFirm = readShareReturns(files);
        if (!files.files().isEmpty()
                && byFirm.values().stream().allMatch(series -> series.toMap().isEmpty())) {
            throw Refusal.input(files.files().get(0).getFileName()
                    + " gives no firm a price in two adjacent months. Check market.prices.");
        }
        return byFirm;
    }

    /** The identifiers or tickers that some price files name. */
    public Set<String> pricedFirms(MarketFiles files) {
        return readShareReturns(files).keySet();
    }

    private Map<String, MonthlySeries> readShareReturns(MarketFiles files) {
        Map<String, MonthlySeries> byFirm = new HashMap<>();
        for (SeriesTable table : tables(files)) {
            Optional<Integer> value = files.column().isPresent()
                    ? Optional.of(choose(table, files, List.of(), "market.prices_column"))
                    : table.column(Stream.concat(PRICES.stream(), RETURNS.stream())
                                    .toList())
                            // Among hundreds of tickers, one may be RET or LAST.
                            .filter(column -> table.columns().size() < 30
                                    || table.column(List.of("ticker", "symbol", "permno"))
                                            .isPresent());
            Optional<Integer> firm = value.flatMap(column -> table.column(FIRMS));
            List<Integer> read = value.map(List::of).orElse(table.columns());
            table.scan(read, dialect);
            Map<String, Observations> series = new HashMap<>();
            ScaleEvidence scale = new ScaleEvidence();
            table.forEach((date, row) -> read.forEach(column -> {
                String id = firm.map(row::text)
                        .orElseGet(() -> value.isPresent()
                                ? InputFormat.stem(table.grid().source())
                                : table.header(column));
                add(
                        table,
                        row,
                        date,
                        table.number(row, column),
                        row.text(column),
                        series.computeIfAbsent(Texts.label(id), key -> new Observations()),
                        scale);
            }));
            String header = value.map(table::header).orElse("(a column per firm)");
            Quoted quoted = files.quoted().orElse(scale.ofReturns(header, RETURNS.contains(Texts.fold(header))));
            columns.add(new SourceColumn(table.name(), header, "share_return", quoted.key(), false));
            series.forEach((id, observations) -> byFirm.merge(id, observations.returns(quoted), (earlier, later) -> {
                SortedMap<YearMonth, Double> both = earlier.toMap();
                both.putAll(later.toMap());
                return MonthlySeries.of(both);
            }));
        }
        return byFirm;
    }

    private Iterable<SeriesTable> tables(MarketFiles files) {
        return () -> Containers.open(files.files()).stream()
                .map(source -> SeriesTable.find(source, dialect, KNOWN, problem -> {
                    if (problems.size() >= MOST_PROBLEMS) {
                        throw Refusal.input("The market files have over " + Figures.count(MOST_PROBLEMS, "fault")
                                + ", such as " + problem.describe());
                    }
                    problems.add(problem);
                }))
                .iterator();
    }

    private static int choose(SeriesTable table, MarketFiles files, List<String> preferred, String setting) {
        List<String> headers = table.columns().stream().map(table::header).toList();
        if (files.column().isPresent()) {
            return table.column(List.of(Texts.fold(files.column().get())))
                    .orElseThrow(() -> Refusal.usage(setting + ": " + table.name() + " has no column \""
                            + files.column().get() + "\". "
                            + Spelling.suggest(files.column().get(), headers)));
        }
        return table.column(preferred)
                .or(() -> table.columns().size() == 1
                        ? Optional.of(table.columns().get(0))
                        : Optional.empty())
                .orElseThrow(() -> Refusal.input(table.name() + " has several series ("
                        + headers.stream().limit(10).collect(joining(", ")) + "). Name the one to use with " + setting
                        + "."));
    }

    /** Reads the sum of some columns as one series. */
    private ScaleEvidence read(SeriesTable table, List<Integer> parts, Observations series) {
        table.scan(parts, dialect);
        ScaleEvidence scale = new ScaleEvidence();
        table.forEach((date, row) -> add(
                table,
                row,
                date,
                parts.stream().mapToDouble(column -> table.number(row, column)).sum(),
                row.text(parts.get(0)),
                series,
                scale));
        return scale;
    }

    private static void add(
            SeriesTable table,
            CellRow row,
            LocalDate date,
            double number,
            String text,
            Observations series,
            ScaleEvidence scale) {
        if (Double.isNaN(number)) {
            return;
        }
        scale.see(number, text);
        if (!series.add(date, number)) {
            throw Refusal.input(table.name() + ", line " + row.line() + ": a second, different number for " + date
                    + ". Keep one row for each series and date.");
        }
    }

    private static MonthlySeries usable(MonthlySeries series, SeriesTable table) {
        if (series.toMap().isEmpty()) {
            throw Refusal.input(table.name()
                    + " gives no monthly figure. It needs daily or monthly numbers; annual ones are too few.");
        }
        return series;
    }
}
