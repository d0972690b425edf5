package org.equirange.read.tables;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.CurrencySigns;
import org.equirange.panel.Field;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.Unit;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.support.Refusal;

/**
 * A forecast's figures in whole units, for consecutive years in ascending order. In its file the years may run down or across.
 *
 * @param items the figures of each of {@link #ITEMS} that it has
 * @param currency as the file states it, by a code or a sign; else ""
 */
public record ForecastTable(List<Integer> years, Map<String, List<Double>> items, String currency) {
    public static final String YEAR = "year";
    public static final String REVENUE = "revenue";
    public static final List<String> ITEMS = List.of("profit_with", "profit_without", REVENUE);

    private static final Pattern COUNTED_YEAR = Pattern.compile("(?i)(?:year|yr|y|jahr|t)?[ _=]?(\\d{1,2})(?:[.,]0+)?");
    private static final Pattern PLAN_MARK = Pattern.compile(
            "(?i)(?<=\\d) ?\\(?[EFPB]\\)?$|\\(?(?<![a-z])(?:plan|budget|forecast|fcst|estimate|prognose)(?![a-z])\\)?");

    /** A year's or an item's label, at its row or its column. */
    private record Line(int index, String label) {}

    /** How well the first rows of a grid fit a forecast, for {@link UserTables#read}. */
    public static int fit(List<CellRow> head, Map<String, String> names) {
        return (int) head.stream()
                .flatMap(row -> row.texts().stream())
                .flatMap(text -> item(text, names).stream())
                .filter(item -> !item.equals(REVENUE))
                .distinct()
                .count();
    }

    /**
     * Refuses a blank, a missing year and a year that is given twice.
     *
     * @param names the user's own label for any item, or for the year
     * @param unit what 1 in a cell is worth, in place of what the file states
     */
    public static ForecastTable read(UserTable file, Dialect dialect, Map<String, String> names, OptionalDouble unit) {
        // A header has both profits. Where one is missing, a header is told from an item's row by having no figures.
        boolean down = file.head().stream()
                .anyMatch(row -> fit(List.of(row), names) == 2
                        || (fit(List.of(row), names) == 1
                                && fit(file.head(), names) == 1
                                && row.texts().stream().noneMatch(text -> text.matches(".*\\d.*"))));
        HeadedTable table = new HeadedTable(
                file, dialect, (CellRow row) -> down ? fit(List.of(row), names) : yearsAcross(row, names));
        table.checkWidths();
        List<Line> columns = IntStream.range(0, table.headers().size())
                .mapToObj(i -> new Line(i, table.header(i)))
                .toList();
        int labels = down ? yearColumn(table, names) : labelColumn(table, names);
        List<Line> rows = IntStream.range(0, table.size())
                .mapToObj(i -> new Line(i, table.text(i, labels)))
                .toList();
        Map<String, Line> items = items(table, down ? columns : rows, names);
        BiFunction<Line, Line, CellRow> cell =
                (year, item) -> down ? table.cell(year.index(), item.index()) : table.cell(item.index(), year.index());
        SortedMap<Integer, Line> years = years(
                table,
                down ? rows : columns.subList(labels + 1, columns.size()),
                line -> items.values().stream()
                        .anyMatch(item -> cell.apply(line, item).text(0).matches(".*\\d.*")
                                && HeadedTable.unitIn(cell.apply(line, item).text(0))
                                        .equals(Unit.NONE)));
        DecimalMark mark = table.decimalMark(
                (down ? items.values() : years.values())
                        .stream().map(Line::index).toList(),
                note -> {});
        Unit ofTable = table.unitOfTitles().and(down ? Unit.NONE : unitOf(table.header(labels)));
        Map<String, List<Double>> figures = new LinkedHashMap<>();
        Set<String> currencies = new TreeSet<>();
        Set<Integer> scales = new TreeSet<>();
        items.forEach((key, item) -> {
            Unit labelled = unitOfLines(table, item, down, columns, rows, years.values());
            Unit stated = unitOf(item.label())
                    .and(unitBeside(table, item, down, years.values()))
                    .and(labelled)
                    .and(ofTable);
            Collections.addAll(currencies, stated.currency(), labelled.currency());
            scales.add(stated.exponent());
            List<Double> series = new ArrayList<>();
            years.forEach((year, line) -> {
                CellRow found = cell.apply(line, item);
                double number = found.isPercent(0)
                        ? Double.NaN
                        : mark.parse(found, 0, unit.isPresent() ? 0 : stated.exponent());
                if (Double.isNaN(number)) {
                    throw Refusal.input(table.name() + ", line " + found.line() + ": " + item.label() + " of " + year
                            + (found.isBlank(0) ? " is blank" : " is \"" + found.text(0) + "\", which is not a number")
                            + ". Give every year a figure, which may be 0.");
                }
                currencies.add(CurrencySigns.in(found.text(0)));
                series.add(number * unit.orElse(1));
            });
            figures.put(key, series);
        });
        String currency = Collections.max(currencies, Comparator.comparingInt(String::length));
        if (currencies.stream().anyMatch(other -> CurrencySigns.differ(other, currency))
                || (unit.isEmpty() && scales.size() > 1 && scales.contains(0))) {
            throw Refusal.input(
                    table.name() + " does not state the same unit for all its figures. State it once, in a title.");
        }
        return new ForecastTable(List.copyOf(years.keySet()), figures, currency);
    }

    private static Unit unitOf(String label) {
        return label.isEmpty() ? Unit.NONE : HeadedTable.unitIn(label.replace('_', ' '));
    }

    /** A unit in a cell of its own: under an item's header, or between its label and its figures. */
    private static Unit unitBeside(HeadedTable table, Line item, boolean down, Collection<Line> years) {
        return IntStream.range(0, years.stream().mapToInt(Line::index).min().orElseThrow())
                .mapToObj(i -> down ? table.text(i, item.index()) : table.text(item.index(), i))
                .filter(text -> !Texts.isDigits(text))
                .map(ForecastTable::unitOf)
                .reduce(Unit.NONE, Unit::and);
    }

    /** What the columns and rows that are labelled as a unit or a currency say of an item. It must hold for every year. */
    private static Unit unitOfLines(
            HeadedTable table, Line item, boolean down, List<Line> columns, List<Line> rows, Collection<Line> years) {
        Stream<Stream<String>> byYear = (down ? columns : rows)
                .stream()
                        .filter(line -> HeadedTable.namesUnits(line.label()))
                        .map(line -> years.stream()
                                .map(year -> down
                                        ? table.text(year.index(), line.index())
                                        : table.text(line.index(), year.index())));
        Stream<Stream<String>> byItem = columns.stream()
                .filter(line -> !down && HeadedTable.namesUnits(line.label()))
                .map(line -> Stream.of(table.text(item.index(), line.index())));
        return Stream.concat(byYear, byItem)
                .map(cells -> {
                    List<Unit> units = cells.filter(text -> !text.isEmpty())
                            .map(ForecastTable::unitOf)
                            .distinct()
                            .toList();
                    if (units.size() > 1) {
                        throw Refusal.input(
                                table.name() + " has its years in different units or currencies. Bring them into one.");
                    }
                    return units.isEmpty() ? Unit.NONE : units.get(0);
                })
                .reduce(Unit.NONE, Unit::and);
    }

    private static Optional<String> item(String label, Map<String, String> names) {
        String whole = Texts.fold(label);
        String bare = Texts.fold(label.replaceFirst("(?s)[(\\[,].*| in .*", ""));
        return ITEMS.stream()
                .filter(key -> {
                    String name = Texts.fold(names.getOrDefault(key, key));
                    return name.equals(whole) || name.equals(bare);
                })
                .findFirst();
    }

    private static Map<String, Line> items(HeadedTable table, List<Line> lines, Map<String, String> names) {
        Map<String, Line> items = new LinkedHashMap<>();
        for (String key : ITEMS) {
            List<Line> found = lines.stream()
                    .filter(line -> item(line.label(), names).equals(Optional.of(key)))
                    .toList();
            boolean optional = key.equals(REVENUE) && !names.containsKey(key);
            if (found.isEmpty() && optional) {
                found = lines.stream()
                        .filter(line -> HeadedTable.dictionary()
                                .recognise(line.label())
                                .flatMap(Header::field)
                                .equals(Optional.of(Field.REVENUE)))
                        .toList();
            }
            if (found.size() > 1 || (found.isEmpty() && !optional)) {
                throw Refusal.input(table.name() + (found.isEmpty() ? " has no " : " has more than one ")
                        + names.getOrDefault(key, key) + ". Use that label once, or name yours under forecast.columns."
                        + key + ".");
            }
            found.forEach(line -> items.put(key, line));
        }
        return items;
    }

    /** A line that is neither a year nor a total is refused if it has figures, and is otherwise a note. */
    private static SortedMap<Integer, Line> years(HeadedTable table, List<Line> lines, Predicate<Line> hasFigures) {
        SortedMap<Integer, Line> years = new TreeMap<>();
        for (Line line : lines) {
            OptionalInt year = year(line.label());
            if (year.isPresent() && years.put(year.getAsInt(), line) != null) {
                throw Refusal.input(table.name() + " has the year " + year.getAsInt() + " twice. Give each year once.");
            } else if (year.isEmpty() && !HeadedTable.isSummary(line.label()) && hasFigures.test(line)) {
                throw Refusal.input(table.name() + " has figures for \"" + line.label()
                        + "\", which is not a year. Write it as 2025. For the years after the last, set growth.");
            }
        }
        if (years.isEmpty()) {
            throw Refusal.input(table.name() + " has no years. Give it a row or a column for each.");
        }
        IntStream.range(years.firstKey(), years.lastKey())
                .filter(year -> !years.containsKey(year))
                .findFirst()
                .ifPresent(year -> {
                    throw Refusal.input(
                            table.name() + " lacks the year " + year + ". Give every year from the first to the last.");
                });
        return years;
    }

    private static OptionalInt year(String label) {
        Matcher counted = COUNTED_YEAR.matcher(label);
        if (counted.matches()) {
            return OptionalInt.of(Integer.parseInt(counted.group(1)));
        }
        String plain = PLAN_MARK.matcher(label).replaceAll("").strip();
        OptionalInt year = Years.parse(plain);
        return year.isPresent() || Texts.isDigits(plain)
                ? year
                : DateOrder.readings(plain).mapToInt(LocalDate::getYear).findFirst();
    }

    private static int yearsAcross(CellRow row, Map<String, String> names) {
        return row.texts().stream().anyMatch(text -> item(text, names).isPresent())
                ? 0
                : row.texts().stream()
                        .filter(text -> year(text).isPresent())
                        .mapToInt(text -> text.length() > 3 ? 2 : 1)
                        .sum();
    }

    private static int yearColumn(HeadedTable table, Map<String, String> names) {
        if (names.containsKey(YEAR)) {
            return table.column(names.get(YEAR));
        }
        // Among the columns that are no item, the one with most years. Row numbers lose to calendar years.
        return IntStream.range(0, table.headers().size())
                .filter(column -> item(table.header(column), names).isEmpty())
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(
                                column -> Texts.fold(table.header(column)).equals(YEAR))
                        .thenComparingInt(column -> IntStream.range(0, table.size())
                                .map(row -> Math.min(
                                        Years.FIRST,
                                        year(table.text(row, column)).orElse(0)))
                                .sum()))
                .orElseThrow(() -> Refusal.input(table.name() + " has no column year. Add one."));
    }

    private static int labelColumn(HeadedTable table, Map<String, String> names) {
        return IntStream.range(0, table.headers().size())
                .filter(column -> IntStream.range(0, table.size())
                        .anyMatch(row -> item(table.text(row, column), names).isPresent()))
                .findFirst()
                .orElse(0);
    }
}
