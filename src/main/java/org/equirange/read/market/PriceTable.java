package org.equirange.read.market;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.equirange.panel.MonthlySeries;
import org.equirange.read.Problem;
import org.equirange.read.SourceColumn;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.fields.Unit;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.market.SeriesHeaders.Kind;
import org.equirange.read.market.ShareReturns.Series;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.Memo;
import org.equirange.read.values.Texts;

/** Reads one file of share prices or returns: a column for each firm, a row for each firm and date, or a single firm. */
final class PriceTable {
    /** Among more columns than this, a header such as RET or LAST is a ticker. */
    private static final int MANY_COLUMNS = 30;

    private static final String SETTING = "market.prices_as";

    private final SeriesTable table;
    private final SeriesHeaders headers;
    private final Map<FirmKey, Series> known;
    private final Map<Series, Observations> observations = new LinkedHashMap<>();
    private final ScaleEvidence scale = new ScaleEvidence();
    private final Map<Integer, String> keyKinds = new LinkedHashMap<>();

    /** {@code known} holds the series of the files so far, by their first key. */
    PriceTable(SeriesTable table, SeriesHeaders headers, Map<FirmKey, Series> known) {
        this.table = table;
        this.headers = headers;
        this.known = known;
        table.columns().stream()
                .flatMap(
                        column -> headers.key(table.header(column)).map(meaning -> Map.entry(column, meaning)).stream())
                .sorted(Comparator.comparingInt(key -> SeriesHeaders.priority(key.getValue())))
                .forEach(key -> keyKinds.put(key.getKey(), FirmKey.kindOf(key.getValue())));
    }

    /** The best column of prices or returns; empty where each column is a firm. */
    Optional<Integer> valueColumn() {
        boolean named = table.columns().size() < MANY_COLUMNS
                || table.tickers(headers).isPresent()
                || keyKinds.values().stream().anyMatch(Set.of("ticker", "permno", "gvkey")::contains);
        return table.column(
                        headers.of(Kind.ADJUSTED_PRICE, Kind.RETURN, Kind.PERCENT_RETURN, Kind.PRICE, Kind.RAW_PRICE))
                .filter(column -> named);
    }

    SourceColumn read(Optional<Integer> value, Optional<Quoted> given, Dialect dialect, Consumer<Problem> problems) {
        String header = value.map(table::header).orElse("(a column per firm)");
        Optional<CellRow> tickers = table.tickers(headers);
        if (value.isEmpty()) {
            table.scan(table.columns(), dialect, given, SETTING);
            readColumns(table.columns(), table::header);
        } else if (tickers.isPresent()) {
            List<Integer> alike = table.columns().stream()
                    .filter(column -> table.header(column).equals(header))
                    .toList();
            table.scan(alike, dialect, given, SETTING);
            readColumns(alike, tickers.get()::text);
        } else {
            table.scan(List.of(value.get()), dialect, given, SETTING);
            readRows(value.get());
        }
        Quoted quoted = given.orElseGet(() -> scale.ofReturns(table, header, headers.kind(header), SETTING));
        scale.impossible(quoted).ifPresent(problems);
        observations.forEach((series, seen) -> {
            SortedMap<YearMonth, Double> both = series.returns.toMap();
            both.putAll(seen.returns(quoted, table, series.label).toMap());
            series.returns = MonthlySeries.of(both);
        });
        return new SourceColumn(table.name(), header, "share_return", quoted.key(), false);
    }

    private void readColumns(List<Integer> columns, IntFunction<String> names) {
        List<Observations> series = columns.stream()
                .map(column -> named(Texts.label(names.apply(column))))
                .toList();
        table.forEach((date, row) -> {
            for (int i = 0; i < columns.size(); i++) {
                table.add(table.number(row, columns.get(i)), date, row, columns.get(i), series.get(i), scale);
            }
        });
    }

    private void readRows(int column) {
        boolean raw = headers.kind(table.header(column)) == Kind.RAW_PRICE;
        Optional<Integer> factor =
                table.column(headers.of(Property.SERIES_PRICE_FACTOR)).filter(found -> raw);
        Optional<Integer> issue = table.column(headers.of(Property.SERIES_ISSUE));
        Optional<Integer> currency = table.columns().stream()
                .filter(index -> headers.isCurrency(table.header(index)))
                .findFirst();
        Memo<String> codes = new Memo<>(text -> Unit.currencyCode(Texts.label(text)));
        if (raw && factor.isEmpty()) {
            table.note(
                    table.header(column),
                    "These prices are not adjusted for splits or dividends, which distorts betas. Export the returns.");
        }
        Optional<Observations> only = keyKinds.isEmpty()
                ? Optional.of(named(InputFormat.stem(table.grid().source())))
                : Optional.empty();
        table.forEach((date, row) -> {
            double number = table.number(row, column);
            double adjusted = raw
                    ? Math.abs(number)
                            / factor.map(index -> table.number(row, index)).orElse(1.0)
                    : number;
            Observations series =
                    only.orElseGet(() -> keyed(row, date, issue.map(row::text).orElse("")));
            table.add(Double.isFinite(adjusted) ? adjusted : Double.NaN, date, row, column, series, scale);
            currency.ifPresent(index -> series.quote(date, row.line(), codes.get(row.text(index))));
        });
    }

    private Observations named(String label) {
        Series series = known.computeIfAbsent(FirmKey.of("", label), key -> new Series(table.name(), label, ""));
        FirmKey.indexKeys("", label).forEach(key -> series.keys.put(key, LocalDate.MIN));
        return observations.computeIfAbsent(series, key -> new Observations());
    }

    private Observations keyed(CellRow row, LocalDate date, String issue) {
        Map.Entry<Integer, String> first = keyKinds.entrySet().stream()
                .filter(key -> !Texts.label(row.text(key.getKey())).isEmpty())
                .findFirst()
                .orElse(keyKinds.entrySet().iterator().next());
        String label = Texts.label(row.text(first.getKey()));
        Series series = known.computeIfAbsent(
                FirmKey.of(first.getValue(), issue.isEmpty() ? label : label + " " + issue),
                key -> new Series(table.name(), label, issue));
        keyKinds.forEach((column, kind) -> {
            String text = Texts.label(row.text(column));
            if (!text.isEmpty()) {
                FirmKey.indexKeys(kind, text)
                        .forEach(key -> series.keys.merge(key, date, (a, b) -> a.isAfter(b) ? a : b));
            }
        });
        return observations.computeIfAbsent(series, key -> new Observations());
    }
}
