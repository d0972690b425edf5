package org.equirange.method.range.settings;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.outlook.Booking;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Role;
import org.equirange.read.formats.Records;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.MarkEvidence;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.support.Refusal;

/**
 * Reads a small table of months or quarters. It has either a row for each period, or a column for each with the items
 * down its side. Headers are recognised as a panel's are.
 *
 * @param unit what one in a cell is worth, where the header does not say
 */
record OutlookFile(Dialect dialect, double unit) {
    static final Map<String, Boolean> KINDS = Map.of("actual", true, "forecast", false, "budget", false, "plan", false);

    private static final int MAX_ROWS = 20_000;
    private static final Set<String> PERIODS = Set.of("month", "quarter", "period", "periodend", "date");
    private static final Pattern QUARTER = Pattern.compile("(?i)(?:(\\d{4})[ /-]?)?Q([1-4])(?:[ /-]?(\\d{4}))?");

    /** A cell, with the name under which a message gives its column. */
    private record Cell(CellRow row, int index, String label) {
        String text() {
            return Texts.label(row.text(index));
        }
    }

    /** The cells of one period, under their labels. */
    private record Line(List<Cell> cells) {
        Optional<Cell> find(Set<String> names) {
            return cells.stream()
                    .filter(cell -> names.contains(Texts.fold(cell.label())))
                    .findFirst();
        }

        String text(String name) {
            return find(Set.of(name)).map(Cell::text).orElse("");
        }
    }

    List<Booking> read(Path file) {
        List<CellRow> rows = new ArrayList<>();
        Grid grid = Records.grid(file, dialect);
        Records.read(grid, (header, row) -> {
            if (rows.isEmpty()) {
                rows.add(header);
            }
            if (rows.size() > MAX_ROWS) {
                throw Refusal.input(file.getFileName() + " has over " + Figures.count(MAX_ROWS, "row")
                        + ", the limit for an outlook. Keep only the tested parties' months.");
            }
            rows.add(row.copy());
        });
        if (rows.isEmpty()) {
            throw Refusal.input(file.getFileName() + " has no month below its header.");
        }
        List<Line> lines = lines(rows);
        HeaderDictionary dictionary = PanelOptions.DEFAULT
                .dictionary()
                .forTable(lines.get(0).cells().stream().map(Cell::label).toList());
        Map<String, Optional<Header>> headers = new HashMap<>();
        lines.get(0).cells().forEach(cell -> headers.put(cell.label(), dictionary.recognise(cell.label())));
        Function<Cell, Optional<Header>> header = cell -> headers.getOrDefault(cell.label(), Optional.empty());
        MarkEvidence evidence = new MarkEvidence();
        for (Line line : lines) {
            for (Cell cell : line.cells()) {
                if (header.apply(cell).map(Header::role).orElse(null) instanceof Role.Figure) {
                    evidence.see(cell.row(), cell.index(), cell.label(), true);
                }
            }
        }
        DecimalMark mark = evidence.decide(grid, dialect, note -> {});
        DateOrder order = dateOrder(file, lines);
        List<Booking> bookings = lines.stream()
                .map(line -> booking(file, line, header, mark, order))
                .toList();
        return withPositiveCosts(bookings);
    }

    private static List<Line> lines(List<CellRow> rows) {
        CellRow header = rows.get(0);
        if (header.texts().stream().map(Texts::fold).anyMatch(PERIODS::contains)
                && !isPeriod(header.text(header.width() - 1))) {
            return rows.stream()
                    .skip(1)
                    .map(row -> new Line(IntStream.range(0, header.width())
                            .mapToObj(i -> new Cell(row, i, header.text(i)))
                            .toList()))
                    .toList();
        }
        List<Line> columns = IntStream.range(1, header.width())
                .filter(i -> isPeriod(header.text(i)))
                .mapToObj(i -> new Line(Stream.concat(
                                Stream.of(new Cell(header, i, "period")),
                                rows.stream().skip(1).map(row -> new Cell(row, i, row.text(0))))
                        .toList()))
                .toList();
        return columns.isEmpty() ? List.of(new Line(List.of(new Cell(header, 0, "")))) : columns;
    }

    private static boolean isPeriod(String text) {
        return QUARTER.matcher(text).matches()
                || DateOrder.DAY_FIRST.parse(text).isPresent()
                || DateOrder.MONTH_FIRST.parse(text).isPresent();
    }

    /** Of 01/02/2025 and 01/03/2025, only one reading gives two months. */
    private DateOrder dateOrder(Path file, List<Line> lines) {
        Function<DateOrder, Set<YearMonth>> months = order -> lines.stream()
                .flatMap(line -> line.find(PERIODS).stream())
                .flatMap(cell -> order.parse(cell.text()).stream())
                .map(YearMonth::from)
                .collect(Collectors.toSet());
        Set<YearMonth> dayFirst = months.apply(DateOrder.DAY_FIRST);
        Set<YearMonth> monthFirst = months.apply(DateOrder.MONTH_FIRST);
        if (dialect.dateOrder().isEmpty() && dayFirst.size() == monthFirst.size() && !dayFirst.equals(monthFirst)) {
            throw Refusal.input(
                    file.getFileName()
                            + ": its dates could put the day or the month first. Set outlook.date_order to day-first or month-first.");
        }
        return dialect.dateOrder()
                .orElse(dayFirst.size() >= monthFirst.size() ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
    }

    private Booking booking(
            Path file, Line line, Function<Cell, Optional<Header>> header, DecimalMark mark, DateOrder order) {
        Cell period = line.find(PERIODS).orElse(null);
        if (period == null) {
            throw Refusal.input(
                    file.getFileName() + ", line " + line.cells().get(0).row().line()
                            + ": there is no column \"month\" or \"quarter\", and no header is a month. Add one, with values such as 2025-01.");
        }
        Map<Field, Double> figures = new EnumMap<>(Field.class);
        String firm = "";
        boolean hasFirmColumn = false;
        Optional<String> segment = Optional.empty();
        String currency = line.text("currency");
        for (Cell cell : line.cells()) {
            Header known = header.apply(cell).orElse(null);
            if (known == null) {
                continue;
            }
            if (known.role().equals(new Role.Text(Attribute.SEGMENT))) {
                segment = Optional.of(cell.text());
            } else if (known.role() == Role.Marker.FIRM_ID) {
                firm = cell.text();
                hasFirmColumn = true;
            } else if (known.role() instanceof Role.Figure figure
                    && figure.field().isAmount()
                    && !cell.text().isEmpty()) {
                double amount =
                        mark.parse(cell.row(), cell.index(), known.unit().exponent())
                                * (known.unit().exponent() == 0 ? unit : 1);
                if (Double.isNaN(amount)) {
                    throw refuse(file, cell, "is not a number. Mend it, or set outlook.decimal_mark.");
                }
                if (figures.put(figure.field(), amount) != null) {
                    String field = figure.field().key();
                    throw refuse(file, cell, "is the period's second figure for " + field + ". Keep one.");
                }
                currency = currency.isEmpty() ? known.unit().currency() : currency;
            }
        }
        if (hasFirmColumn && firm.isEmpty()) {
            throw refuse(file, period, "has no firm. Give each row a firm_id.");
        }
        String id = segment.isEmpty() || (segment.get().isEmpty() && !firm.isEmpty())
                ? firm
                : Firm.segmentId(firm, segment.get());
        boolean actual = line.find(Set.of("kind"))
                .map(cell -> Optional.ofNullable(KINDS.get(cell.text().toLowerCase(Locale.ROOT)))
                        .orElseThrow(() -> refuse(file, cell, "is not a kind. Write actual or forecast.")))
                .orElse(true);
        boolean quarterly = Texts.fold(period.label()).equals("quarter");
        String year = line.text("year");
        Matcher quarter =
                QUARTER.matcher(quarterly && period.text().matches("[1-4]") ? "Q" + period.text() : period.text());
        if (quarter.matches()) {
            int of = Years.parse(requireNonNullElse(quarter.group(1), requireNonNullElse(quarter.group(3), year)))
                    .orElseThrow(() -> refuse(file, period, "has no year. Write it as 2025-Q1."));
            YearMonth last = YearMonth.of(of, 3 * Integer.parseInt(quarter.group(2)));
            return new Booking(id, last, 3, actual, figures, currency, true, "");
        }
        YearMonth month = order.parse(period.text())
                .or(() -> order.parse(period.text() + "/" + year))
                .map(YearMonth::from)
                .orElseThrow(() ->
                        refuse(file, period, "is not a month. Write it as 2025-01, and remove any row of totals."));
        return new Booking(id, month, quarterly ? 3 : 1, actual, figures, currency, false, "");
    }

    /** Management accounts often write costs with a minus. Most figures decide, since one month may hold a credit. */
    private static List<Booking> withPositiveCosts(List<Booking> bookings) {
        List<Field> negative = Field.ALL.stream()
                // In a year of losses, most months' tax is a credit.
                .filter(field -> field.isOutflow() && field != Field.TAX_EXPENSE)
                .filter(field -> isMostlyNegative(field, bookings))
                .toList();
        return bookings.stream()
                .map(row -> {
                    Map<Field, Double> figures = new HashMap<>(row.figures());
                    negative.forEach(field -> figures.computeIfPresent(field, (key, figure) -> 0 - figure));
                    return row.with(figures);
                })
                .toList();
    }

    /** The sum breaks a tie. */
    private static boolean isMostlyNegative(Field field, List<Booking> bookings) {
        double[] figures = bookings.stream()
                .mapToDouble(row -> row.figures().getOrDefault(field, 0.0))
                .toArray();
        double votes = DoubleStream.of(figures).map(Math::signum).sum();
        return (votes == 0 ? DoubleStream.of(figures).sum() : votes) < 0;
    }

    private static Refusal refuse(Path file, Cell cell, String complaint) {
        return Refusal.input(file.getFileName() + ", line " + cell.row().line() + ", \"" + cell.label() + "\": \""
                + cell.text() + "\" " + complaint);
    }
}
