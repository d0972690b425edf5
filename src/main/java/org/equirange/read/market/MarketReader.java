package org.equirange.read.market;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Figures;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.Problem;
import org.equirange.read.SourceColumn;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.fields.Profile;
import org.equirange.read.formats.Containers;
import org.equirange.read.market.SeriesHeaders.Kind;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/** Reads the market's returns, risk-free yields and firms' share prices, and says how it understood each file. */
public final class MarketReader {
    private static final double ORDINARY_YIELD = 0.01;

    private static final int MAX_PROBLEMS = 10_000;

    private final Dialect dialect;
    private final SeriesHeaders headers;
    private final List<Problem> problems = new ArrayList<>();
    private final List<SourceColumn> columns = new ArrayList<>();

    /** {@code panel} gives the user's own profiles. */
    public MarketReader(Dialect dialect, PanelOptions panel) {
        headers = new SeriesHeaders(panel);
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
        List<String> preferred = headers.of(
                Kind.INDEX_RETURN, Kind.RETURN, Kind.PERCENT_RETURN, Kind.ADJUSTED_PRICE, Kind.PRICE, Kind.UNKNOWN);
        for (SeriesTable table : tables(files)) {
            Optional<Integer> excess = table.column(List.of("mktrf"))
                    .filter(column -> files.column().isEmpty());
            Supplier<Refusal> noRate = () -> Refusal.input(table.name() + " has Mkt-RF but no RF column to add to it.");
            List<Integer> parts = excess.isEmpty()
                    ? List.of(choose(table, files, preferred, "market.returns_column"))
                    : List.of(excess.get(), table.column(List.of("rf")).orElseThrow(noRate));
            Observations series = new Observations();
            ScaleEvidence scale = read(table, parts, series, files, "market.returns_as");
            String header = parts.stream().map(table::header).collect(joining(" + "));
            Quoted quoted = files.quoted()
                    .orElseGet(() -> scale.ofReturns(
                            table,
                            header,
                            excess.isPresent() ? Kind.RETURN : headers.kind(header),
                            "market.returns_as"));
            scale.impossible(quoted).ifPresent(problems::add);
            if (table.column(headers.of(Profile.Property.SERIES_AVERAGED)).isPresent()) {
                table.note(
                        header,
                        "This is Shiller's index, whose levels are averages over each month. They smooth the market's returns"
                                + " and make betas too low. Use month-end levels, or Fama and French's factors.");
            }
            columns.add(new SourceColumn(table.name(), header, "market_return", quoted.key(), false));
            byMonth.putAll(usable(series.returns(quoted, table, header), table).toMap());
        }
        return MonthlySeries.of(byMonth);
    }

    /** Each month's last yield, as a fraction. */
    public MonthlySeries yields(MarketFiles files) {
        Map<YearMonth, Double> byMonth = new HashMap<>();
        for (SeriesTable table : tables(files)) {
            int column = choose(table, files, headers.of(Profile.Property.SERIES_YIELD), "market.yields_column");
            Observations series = new Observations();
            ScaleEvidence scale = read(table, List.of(column), series, files, "market.yields_as");
            Quoted quoted = files.quoted().orElse(scale.ofYields(table.header(column)));
            if (files.quoted().isEmpty() && quoted == Quoted.FRACTIONS && scale.yieldsMayBePercent()) {
                table.note(
                        table.header(column),
                        "No yield exceeds 0.25, so they are read as fractions, where 0.05 is 5%. Set market.yields_as to"
                                + " percent if that is wrong, or to fractions.");
            }
            columns.add(new SourceColumn(table.name(), table.header(column), "risk_free", quoted.key(), false));
            SortedMap<YearMonth, Double> yields = usable(series.last(quoted == Quoted.PERCENT ? 100 : 1), table)
                    .toMap();
            // Some sources pad a series with zeros where it has not been updated.
            while (yields.size() > 1 && requireNonNull(yields.get(yields.lastKey())) == 0) {
                yields.remove(yields.lastKey());
            }
            checkYields(yields, series, table, table.header(column));
            byMonth.putAll(yields);
        }
        return MonthlySeries.of(byMonth);
    }

    /** A yield near 0 may change by any factor, so only a change from or to 1% or more is listed. */
    private void checkYields(
            SortedMap<YearMonth, Double> yields, Observations series, SeriesTable table, String header) {
        yields.forEach((month, rate) -> {
            if (Math.abs(rate) >= 1) {
                throw Refusal.input(
                        table.name() + ", line " + series.line(month) + ", column \"" + header
                                + "\": these are not yields, since this one would be " + Figures.percent(rate)
                                + ". Write them in percent, and not in basis points, or name the right column with market.yields_column.");
            }
            double before = yields.getOrDefault(month.minusMonths(1), rate);
            double larger = Math.max(Math.abs(rate), Math.abs(before));
            if (larger >= ORDINARY_YIELD && larger >= Observations.BREAK * Math.min(Math.abs(rate), Math.abs(before))) {
                problems.add(
                        Problem.ofCell(
                                table.name(),
                                series.line(month),
                                header,
                                month.toString(),
                                Problem.Code.JUMP,
                                "The yield goes from " + Figures.percent(before) + " to " + Figures.percent(rate)
                                        + " in this month. Both are read. If the column mixes percent with fractions, write them alike."));
            }
        });
    }

    /** Monthly returns by share, from a column per firm, a row per firm and date, or a file per firm. */
    public ShareReturns shareReturns(MarketFiles files) {
        Map<FirmKey, ShareReturns.Series> series = new LinkedHashMap<>();
        for (SeriesTable table : tables(files)) {
            PriceTable prices = new PriceTable(table, headers, series);
            Optional<Integer> value = files.column().isPresent()
                    ? Optional.of(choose(table, files, List.of(), "market.prices_column"))
                    : prices.valueColumn();
            columns.add(prices.read(value, files.quoted(), dialect, problems::add));
        }
        if (!files.files().isEmpty() && series.values().stream().allMatch(one -> one.returns.isEmpty())) {
            throw Refusal.input(files.files().get(0).getFileName()
                    + " gives no firm a price in two adjacent months. Check market.prices.");
        }
        return new ShareReturns(series.values());
    }

    public ExchangeRates exchangeRates(RateFiles files) {
        return files.files().isEmpty()
                ? ExchangeRates.NONE
                : new RateReader(files, problems::add).read(dialect, columns::add);
    }

    private Iterable<SeriesTable> tables(MarketFiles files) {
        return () -> Containers.open(files.files()).stream()
                .map(source -> SeriesTable.find(source, dialect, headers, problem -> {
                    if (problems.size() >= MAX_PROBLEMS) {
                        throw Refusal.input("The market files have over " + Figures.count(MAX_PROBLEMS, "fault")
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
    private ScaleEvidence read(
            SeriesTable table, List<Integer> parts, Observations series, MarketFiles files, String setting) {
        table.scan(parts, dialect, files.quoted(), setting);
        ScaleEvidence scale = new ScaleEvidence();
        table.forEach((date, row) -> {
            double sum = parts.stream()
                    .mapToDouble(column -> table.number(row, column))
                    .sum();
            table.add(sum, date, row, parts.get(0), series, scale);
        });
        return scale;
    }

    private static MonthlySeries usable(MonthlySeries series, SeriesTable table) {
        if (series.toMap().isEmpty()) {
            throw Refusal.input(table.name()
                    + " gives no monthly figure. It needs daily or monthly numbers; annual ones are too few.");
        }
        return series;
    }
}
