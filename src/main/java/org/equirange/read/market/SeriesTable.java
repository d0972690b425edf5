package org.equirange.read.market;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.read.Problem;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Profile;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.MarkEvidence;
import org.equirange.read.values.OrderEvidence;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.read.values.ZoneEvidence;
import org.equirange.support.Refusal;

/** A table with a date on each row. Titles above it, and notes or annual figures below, are passed over. */
final class SeriesTable {
    /** A date stands among the first columns or, under a known header, somewhat further on. */
    private static final int DATE_COLUMNS = 4;

    private static final int MAX_COLUMNS_TO_DATE = 40;
    private static final Set<String> SENTINELS = Set.of("-99.99", "-999", "-99,99");

    private static final int MIN_COUNTED_ROWS = 5;
    private static final Pattern ROW_NUMBERS = Pattern.compile("index|level_0|Unnamed: 0|__index_level_0__");

    /** Receives one row; the date is the row's. */
    interface Visitor {
        void visit(LocalDate date, CellRow row);
    }

    private final Grid grid;
    private final CellRow header;
    private final List<CellRow> above;
    private final Set<String> missingCodes;
    private final int dateColumn;
    private final List<Integer> columns;
    private PercentCells percent = new PercentCells(Optional.empty());
    private Optional<ZoneId> zone = Optional.empty();
    private final Consumer<Problem> problems;
    private final Map<String, Optional<LocalDate>> dates = new HashMap<>();
    private DecimalMark mark = DecimalMark.POINT;
    private DateOrder order = DateOrder.DAY_FIRST;

    private SeriesTable(
            Grid grid,
            CellRow header,
            List<CellRow> above,
            List<CellRow> below,
            int dateColumn,
            SeriesHeaders headers,
            Consumer<Problem> problems) {
        this.above = above;
        missingCodes = Set.copyOf(headers.of(Profile.Property.SERIES_MISSING));
        this.grid = grid;
        this.header = header;
        this.dateColumn = dateColumn;
        this.problems = problems;
        List<Integer> named = IntStream.range(0, header.size())
                .filter(i -> i != dateColumn && !header.isBlank(i))
                .boxed()
                .toList();
        columns = named.stream()
                .filter(i -> named.size() == 1 || headers.key(header.text(i)).isPresent() || !countsRows(i, below))
                .toList();
    }

    /** Finds the table, preferring a header row with a known header. */
    static SeriesTable find(Source source, Dialect dialect, SeriesHeaders headers, Consumer<Problem> problems) {
        List<String> known = new ArrayList<>(List.of("mktrf"));
        known.addAll(headers.of(SeriesHeaders.Kind.values()));
        known.addAll(headers.of(Profile.Property.SERIES_YIELD));
        List<String> dateHeaders = headers.of(Profile.Property.SERIES_DATE);
        List<SeriesTable> found = new ArrayList<>();
        for (Grid grid : InputFormat.grids(source, dialect)) {
            List<CellRow> head = grid.head();
            for (int i = 1; i < head.size(); i++) {
                CellRow row = head.get(i);
                List<CellRow> above = head.subList(0, i).stream()
                        .filter(title -> title.width() > 1)
                        .toList();
                if (above.isEmpty()
                        || row.size() < 2
                        || (i + 1 < head.size()
                                && dateIn(head.get(i + 1)).findAny().isEmpty())) {
                    continue;
                }
                CellRow header = above.stream()
                        .filter(title -> title.texts().stream().map(Texts::fold).anyMatch(known::contains))
                        .reduce((first, second) -> second)
                        .orElse(above.get(above.size() - 1));
                Optional<Integer> column = dateIn(row)
                        // A permno could be a date's serial number.
                        .filter(index -> dateHeaders.contains(Texts.fold(header.text(index)))
                                || (index < DATE_COLUMNS && !isNumberedKey(headers, header, row, index)))
                        .boxed()
                        .max(Comparator.comparing(index -> dateHeaders.contains(Texts.fold(header.text(index)))));
                if (column.isPresent()) {
                    found.add(new SeriesTable(
                            grid, header, above, head.subList(i, head.size()), column.get(), headers, problems));
                    break;
                }
            }
        }
        return found.stream()
                .max(Comparator.comparingInt(table -> table.header.width()))
                .orElseThrow(
                        () -> Refusal.input(
                                source.name()
                                        + " is not a market series: it needs a header row, then rows with a date (such as 2023-12-29 or 202312) and a number."));
    }

    private static boolean isNumberedKey(SeriesHeaders headers, CellRow header, CellRow row, int index) {
        return Texts.isDigits(row.text(index))
                && headers.key(header.text(index)).isPresent();
    }

    private static IntStream dateIn(CellRow row) {
        return IntStream.range(0, Math.min(row.size(), MAX_COLUMNS_TO_DATE))
                .filter(i -> DateOrder.readings(row.text(i)).findAny().isPresent());
    }

    String name() {
        return grid.source().name();
    }

    Grid grid() {
        return grid;
    }

    String header(int column) {
        return header.text(column);
    }

    /** The other header row, where one row names each column's item and another its firm, as yfinance writes them. */
    Optional<CellRow> tickers(SeriesHeaders headers) {
        return above.stream()
                .filter(row -> row.line() != header.line()
                        && row.width() == header.width()
                        && headers.key(row.text(0)).isPresent())
                .findFirst();
    }

    /** Whether a vendor writes this negative number for a missing return. */
    boolean isMissingCode(double number) {
        return number == Math.rint(number) && missingCodes.contains(String.valueOf((long) -number));
    }

    /** The named columns other than the date and the row numbers. */
    List<Integer> columns() {
        return columns;
    }

    /** A data frame's row numbers step by one. Under their usual names they may also skip the rows that were filtered out. */
    private boolean countsRows(int column, List<CellRow> rows) {
        if (rows.size() < MIN_COUNTED_ROWS
                || !rows.stream()
                        .map(row -> row.text(column))
                        .allMatch(text -> text.length() < 10 && Texts.isDigits(text))) {
            return false;
        }
        IntSummaryStatistics steps = IntStream.range(1, rows.size())
                .map(i -> Integer.parseInt(rows.get(i).text(column))
                        - Integer.parseInt(rows.get(i - 1).text(column)))
                .summaryStatistics();
        return (steps.getMin() == steps.getMax() && Math.abs(steps.getMin()) == 1)
                || (column < dateColumn
                        && ROW_NUMBERS.matcher(header.text(column)).matches());
    }

    /** The column with the first of these folded headers that the table has. */
    Optional<Integer> column(List<String> headers) {
        return headers.stream()
                .flatMap(wanted -> columns().stream()
                        .filter(i -> Texts.fold(header.text(i)).equals(wanted)))
                .findFirst();
    }

    /** Decides how dates, and the numbers of these columns, are written. */
    void scan(List<Integer> read, Dialect dialect, Optional<Quoted> given, String setting) {
        ZoneEvidence zones = new ZoneEvidence();
        percent = new PercentCells(given);
        MarkEvidence marks = new MarkEvidence();
        OrderEvidence orders = new OrderEvidence();
        try (Rows rows = grid.open()) {
            long seen = 0;
            for (CellRow row = rows.next(); row != null; row = rows.next()) {
                if (row.line() > header.line() && orders.see(row.text(dateColumn), row.line(), header(dateColumn))) {
                    zones.see(row.text(dateColumn), row.line(), header(dateColumn));
                    for (int column : read) {
                        percent.see(row, column, header(column));
                        if (seen++ < 10_000 || !marks.isSettled(grid)) {
                            marks.see(row, column, header(column), true);
                        }
                    }
                }
            }
        }
        mark = marks.decide(grid, dialect, problems);
        order = orders.decide(name(), dialect);
        zones.check(name(), dialect);
        zone = dialect.timeZone();
        percent.check(name(), setting);
    }

    void forEach(Visitor visitor) {
        try (Rows rows = grid.open()) {
            for (CellRow row = rows.next(); row != null; row = rows.next()) {
                String text = row.text(dateColumn);
                Optional<LocalDate> date = row.line() > header.line()
                        ? dates.computeIfAbsent(text, cell -> order.parse(ZoneEvidence.inZone(cell, zone)))
                        : Optional.empty();
                if (date.isPresent() && row.width() > header.size()) {
                    String message = "The row has more cells than the header, so it is not read. Mend it.";
                    report(row, dateColumn, Problem.Code.BAD_ROW, message);
                } else if (date.isPresent()) {
                    visitor.visit(date.get(), row);
                } else if (row.line() > header.line()
                        && row.filled(2) > 1
                        && text.matches("\\d.*")
                        && Years.parse(text).isEmpty()) {
                    String message = "Not a date, so the row is not read. Write it as 2023-12-29.";
                    report(row, dateColumn, Problem.Code.BAD_DATE, message);
                }
            }
        }
    }

    /** A cell's number, in percent or as a fraction like the others of its column; NaN if it has none. */
    double number(CellRow row, int column) {
        String text = row.text(column);
        if (Texts.isMissing(text) || SENTINELS.contains(text)) {
            return Double.NaN;
        }
        double number = text.endsWith("%")
                ? mark.parse(text.replace("%", ""), percent.exponent(row, column))
                : mark.parse(row, column, percent.exponent(row, column));
        if (Double.isNaN(number) && !missingCodes.contains(Texts.fold(text))) {
            String message = "Not a number, so it counts as missing. Correct it, or leave it empty.";
            report(row, column, Problem.Code.BAD_NUMBER, message);
        }
        return number;
    }

    private void report(CellRow row, int column, Problem.Code code, String message) {
        problems.accept(problem(row, column, code, message));
    }

    Problem problem(CellRow row, int column, Problem.Code code, String message) {
        return Problem.ofCell(name(), row.line(), header(column), Texts.label(row.text(column)), code, message);
    }

    void listBreak(long line, String column, YearMonth month, String what) {
        problems.accept(Problem.ofCell(
                name(),
                line,
                column,
                month.toString(),
                Problem.Code.JUMP,
                what + " No return is taken across it. Check the prices of this month and the one before."));
    }

    /** Lists something about a whole column. */
    void note(String column, String message) {
        problems.accept(Problem.about(name(), header.line(), column, Problem.Code.ASSUMED, message));
    }

    /** Adds a row's number to a series, unless it is missing. */
    void add(double number, LocalDate date, CellRow row, int column, Observations series, ScaleEvidence scale) {
        if (Double.isNaN(number)) {
            return;
        }
        scale.see(number, this, row, column);
        if (!series.add(date, number, row.line())) {
            throw Refusal.input(name() + ", line " + row.line() + ": a second, different number for " + date
                    + ". Keep one row for each series and date.");
        }
    }
}
