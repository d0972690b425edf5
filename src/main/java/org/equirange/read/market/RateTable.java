package org.equirange.read.market;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.read.Problem;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Unit;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.MarkEvidence;
import org.equirange.read.values.OrderEvidence;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;

/**
 * A table of exchange rates: one row for each day with a column for each currency, or one row for each day and currency.
 * A cell that cannot be read stops the run, since a mean without it would be wrong in silence.
 */
final class RateTable {
    private static final List<String> DATE = List.of("date", "day", "timeperiod", "period", "month", "datum");
    private static final List<String> CURRENCY = List.of("currency", "currencycode", "ccy", "quotecurrency", "quote");
    private static final List<String> RATE = List.of("rate", "exchangerate", "fxrate", "obsvalue", "value");
    private static final List<String> BASE = List.of("base", "basecurrency", "currencydenom");

    /** A header that states the base, such as "Units per EUR". */
    private static final Pattern PER_BASE = Pattern.compile("(?:rate|exchangerate|units)per1?([a-z]{3})");

    /** One rate as it is written. {@code base} is "" where the table does not say. */
    record Quote(String currency, LocalDate day, double rate, String base, long line, String column) {}

    private final Grid grid;
    private final CellRow header;
    private final int date;
    private final int currency;
    private final int base;
    private final List<Integer> rates;

    private RateTable(Grid grid, CellRow header) {
        this.grid = grid;
        this.header = header;
        date = column(DATE);
        currency = column(CURRENCY);
        base = column(BASE);
        IntStream columns = IntStream.range(0, header.size());
        rates = currency < 0
                ? columns.filter(i -> Unit.isCurrency(code(header.text(i))))
                        .boxed()
                        .toList()
                : columns.filter(i -> RATE.contains(name(i)) || !baseIn(i).isEmpty())
                        .boxed()
                        .toList();
    }

    static RateTable find(Source source, Dialect dialect) {
        RateTable table = InputFormat.grids(source, dialect).stream()
                .flatMap(grid -> grid.head().stream().map(row -> new RateTable(grid, row)))
                .filter(one -> one.date >= 0 && !one.rates.isEmpty())
                .findFirst()
                .orElseThrow(
                        () -> Refusal.input(
                                source.name()
                                        + " is not a table of exchange rates. It needs the columns date, currency and rate, or a column Date and one for each currency under its code, such as USD."));
        table.checkHeader();
        return table;
    }

    String name() {
        return grid.name();
    }

    long headerLine() {
        return header.line();
    }

    /** The headers of the columns that hold rates. */
    List<String> headers() {
        return rates.stream().map(header::text).toList();
    }

    /** Whether the columns are those of rates for one euro: one for the dollar, and none for the euro. */
    boolean isLaidOutAsEcb() {
        List<String> codes = headers().stream().map(RateTable::code).toList();
        return currency < 0 && codes.contains("USD") && !codes.contains("EUR");
    }

    /** The bank's files have its name for the rates, and end each line with a comma. */
    boolean hasMarksOfEcb() {
        return name().contains("eurofxref") || header.width() < header.size();
    }

    void forEach(Dialect dialect, Consumer<Problem> notes, Consumer<Quote> each) {
        MarkEvidence marks = new MarkEvidence();
        OrderEvidence orders = new OrderEvidence();
        forEachRow(row -> {
            if (!orders.see(row.text(date), row.line(), header.text(date))) {
                throw refuse(row, date, "is not a date. Write it as 2024-12-31, or remove the row.");
            }
            rates.forEach(column -> marks.see(row, column, header.text(column), true));
        });
        DecimalMark mark = marks.decide(grid, dialect, notes);
        DateOrder order = orders.decide(name(), dialect);
        forEachRow(row -> {
            LocalDate day = order.parse(row.text(date))
                    .orElseThrow(
                            () -> refuse(row, date, "is not written like the other dates. Write it as 2024-12-31."));
            for (int column : rates) {
                if (!Texts.isMissing(row.text(column)) && !row.text(column).equals("ND")) {
                    each.accept(quote(row, column, day, mark.parse(row, column, 0)));
                }
            }
        });
    }

    private Quote quote(CellRow row, int column, LocalDate day, double rate) {
        if (Double.isNaN(rate) || rate <= 0) {
            throw refuse(row, column, "is not a positive number. Correct it, or leave it empty.");
        }
        return new Quote(
                currency < 0 ? code(header.text(column)) : currencyIn(row, currency),
                day,
                rate,
                base < 0 ? baseIn(column) : currencyIn(row, base),
                row.line(),
                header.text(column));
    }

    /** Notes under the table and repeated headers hold no rate, and are passed over. */
    private void forEachRow(Consumer<CellRow> each) {
        try (Rows rows = grid.open()) {
            for (CellRow row = rows.next(); row != null; row = rows.next()) {
                if (row.line() <= header.line() || row.holds(date, header.text(date))) {
                    continue;
                }
                if (row.isBroken() || row.width() > header.width()) {
                    throw Refusal.input(
                            name() + ", line " + row.line()
                                    + ": the row does not fit the header. Look for an open quote, or a decimal comma without quotes.");
                }
                if (!rates.stream().allMatch(row::isBlank) && row.filled(2) > 1) {
                    each.accept(row);
                }
            }
        }
    }

    private void checkHeader() {
        List<String> names = header.texts().stream().map(Texts::fold).toList();
        for (int i = 0; i < names.size(); i++) {
            boolean read = i == date || i == currency || i == base || rates.contains(i);
            if (read && (names.lastIndexOf(names.get(i)) != i || (currency >= 0 && rates.indexOf(i) > 0))) {
                throw Refusal.input(name() + ", line " + header.line() + ": the column \"" + header.text(i)
                        + "\" is given twice, under this or another name. Keep one.");
            }
        }
    }

    private String currencyIn(CellRow row, int column) {
        String code = code(row.text(column));
        if (!code.matches("[A-Z]{3}") || row.holds(column, "GBp")) {
            throw refuse(row, column, "is not a currency's code. Write three letters, such as USD.");
        }
        return code;
    }

    private String baseIn(int column) {
        Matcher stated = PER_BASE.matcher(name(column));
        return stated.matches() ? code(stated.group(1)) : "";
    }

    private int column(List<String> names) {
        List<String> all = header.texts().stream().map(Texts::fold).toList();
        return names.stream()
                .mapToInt(all::indexOf)
                .filter(i -> i >= 0)
                .findFirst()
                .orElse(-1);
    }

    private String name(int column) {
        return Texts.fold(header.text(column));
    }

    private static String code(String text) {
        return Texts.label(text).toUpperCase(Locale.ROOT);
    }

    private Refusal refuse(CellRow row, int column, String complaint) {
        return Refusal.input(name() + ", line " + row.line() + ", column \"" + header.text(column) + "\": \""
                + Texts.shorten(row.text(column)) + "\" " + complaint);
    }
}
