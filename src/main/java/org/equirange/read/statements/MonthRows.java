package org.equirange.read.statements;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.equirange.panel.Figures;
import org.equirange.read.Limits;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;

/** A table with a row for each month, turned on its side so that it reads as a statement. Its lines are the table's columns. */
record MonthRows(Grid table, List<CellRow> turned, List<Long> lines) implements Grid {
    private static final Set<String> PERIODS =
            Set.of("month", "quarter", "period", "periodend", "date", "monat", "mois", "mes", "mese", "maand");

    /** Empty unless a column of the grid is headed as one of months or quarters. */
    static Optional<MonthRows> of(Grid grid, PanelOptions options, HeaderDictionary dictionary) {
        return grid.head().stream()
                .filter(row ->
                        column(row, PERIODS) >= 0 && row.filled(2) > 1 && !StatementFile.isHeader(row, dictionary))
                .findFirst()
                .map(header -> turn(grid, header, options));
    }

    private static int column(CellRow header, Set<String> names) {
        return IntStream.range(0, header.size())
                .filter(i -> names.contains(Texts.fold(header.text(i))))
                .findFirst()
                .orElse(-1);
    }

    private static MonthRows turn(Grid grid, CellRow header, PanelOptions options) {
        List<CellRow> all = StatementFile.rows(grid);
        List<CellRow> months = all.stream()
                .filter(row -> row.line() > header.line()
                        && row.filled(2) > 1
                        && !row.texts().equals(header.texts()))
                .toList();
        if (months.size() >= Limits.COLUMNS) {
            throw Refusal.input(grid.name() + " has over " + Figures.count(Limits.COLUMNS, "row")
                    + ", the limit for an outlook. Keep only the tested parties' months.");
        }
        int period = column(header, PERIODS);
        int year = column(header, Set.of("year"));
        DateOrder order =
                dateOrder(grid, months.stream().map(row -> row.text(period)).toList(), options.dialect());
        List<String> headings = new ArrayList<>(List.of(""));
        for (CellRow row : months) {
            if (row.isBroken() || row.width() > header.size()) {
                throw Refusal.input(grid.name() + ", line " + row.line()
                        + ": the row does not fit the header. Put quotes around any cell that holds the separator.");
            }
            headings.add(
                    heading(
                                    row.text(period),
                                    year < 0 ? "" : row.text(year),
                                    Texts.fold(header.text(period)).equals("quarter"),
                                    order)
                            .orElseThrow(
                                    () -> Refusal.input(
                                            grid.name() + ", line " + row.line() + ", \"" + header.text(period)
                                                    + "\": \"" + row.text(period)
                                                    + "\" is not a month or a quarter with its year. Write it as 2025-01 or 2025-Q1, and remove any row of totals.")));
        }
        List<CellRow> turned = new ArrayList<>();
        all.stream()
                .filter(row -> row.line() < header.line())
                .forEach(title -> turned.add(CellRow.of(
                        turned.size() + 1L, String.join(" ", title.texts()).strip())));
        turned.add(CellRow.of(turned.size() + 1L, headings.toArray(String[]::new)));
        // Words that stood right under the months would be taken for a part of their headings.
        IntStream.range(0, header.width())
                .filter(column -> column != period && column != year)
                .boxed()
                .sorted(Comparator.comparing(column -> hasWords(column, header, months)))
                .forEach(column -> {
                    CellRow line = new CellRow();
                    line.begin(turned.size() + 1L);
                    line.append(header.text(column));
                    months.forEach(row -> line.append(row, column));
                    turned.add(line);
                });
        return new MonthRows(grid, turned, months.stream().map(CellRow::line).toList());
    }

    /** A stray number does not make a column of words one of amounts. */
    private static boolean hasWords(int column, CellRow header, List<CellRow> months) {
        List<String> cells = months.stream()
                .map(row -> row.text(column))
                .filter(text -> !Texts.isMissing(text))
                .toList();
        long numbers = cells.stream().filter(RegionFinder::isNumber).count();
        return numbers == 0
                || 2 * numbers < cells.size()
                || MonthColumn.KIND_LABELS.contains(Texts.fold(header.text(column)));
    }

    /** As a statement would head the column. */
    private static Optional<String> heading(String cell, String year, boolean quarterly, DateOrder order) {
        String text = quarterly && cell.matches("[1-4]") ? "Q" + cell : cell;
        if (text.matches("(?i).*Q[1-4].*")) {
            return Optional.of(text.matches(".*\\d{4}.*") ? text : text + " " + year)
                    .filter(both -> both.matches(".*\\d{4}.*"));
        }
        return order.parse(text)
                .or(() -> order.parse(text + "/" + year))
                .or(() -> order.parse(text + " " + year))
                .map(date -> YearMonth.from(date).atEndOfMonth() + (quarterly ? " 3 months" : ""))
                .or(() -> Optional.of(text)
                        .filter(any -> DateText.of(text, date -> order).end().isPresent()));
    }

    /** Of 01/02/2025 and 01/03/2025, only one reading gives two months. */
    static DateOrder dateOrder(Grid grid, List<String> dates, Dialect dialect) {
        Function<DateOrder, Set<YearMonth>> months = order -> dates.stream()
                .flatMap(text -> order.parse(text).stream())
                .map(YearMonth::from)
                .collect(Collectors.toSet());
        Set<YearMonth> dayFirst = months.apply(DateOrder.DAY_FIRST);
        Set<YearMonth> monthFirst = months.apply(DateOrder.MONTH_FIRST);
        if (dialect.dateOrder().isEmpty() && dayFirst.size() == monthFirst.size() && !dayFirst.equals(monthFirst)) {
            throw Refusal.input(grid.name() + ": its dates could put the day or the month first. Set "
                    + dialect.section() + ".date_order to day-first or month-first.");
        }
        return dialect.dateOrder()
                .orElse(dayFirst.size() >= monthFirst.size() ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
    }

    @Override
    public Source source() {
        return table.source();
    }

    @Override
    public String format() {
        return table.format();
    }

    @Override
    public Optional<Character> separator() {
        return table.separator();
    }

    @Override
    public Optional<String> sheet() {
        return table.sheet();
    }

    @Override
    public Rows open() {
        return Rows.of(turned);
    }
}
