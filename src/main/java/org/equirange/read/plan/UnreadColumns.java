package org.equirange.read.plan;

import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.fields.Unit;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.Table;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;

/** Notes the columns that are not read, although their cells look like a unit, a scale or the start of each period. */
final class UnreadColumns {
    private static final Pattern OF_UNITS = Pattern.compile(
            "(?:.*(?:scale|escala|echelle|skal|scala|multipl|einheit|eenheid|unidad|unite|unita|enhed|enhet).*)|.*unit");
    /** A column of units has few different texts. */
    private static final int MAX_UNITS = 6;
    /** In days: a period starts between a month and two years before it ends. */
    private static final int SHORTEST_PERIOD = 27;

    private static final int LONGEST_PERIOD = 731;

    private final Table table;
    private final List<CellRow> rows;

    private UnreadColumns(Table table, List<CellRow> rows) {
        this.table = table;
        this.rows = rows;
    }

    static List<Problem> of(Table table, List<CellRow> rows) {
        UnreadColumns columns = new UnreadColumns(table, rows);
        Set<Integer> known =
                table.layout().columns().stream().map(Column::position).collect(toSet());
        return IntStream.range(0, table.layout().hasYears() ? table.header().size() : 0)
                .filter(i -> !known.contains(i))
                .boxed()
                .flatMap(i -> columns.resemblance(i).stream()
                        .map(role -> table.note(
                                table.header().text(i),
                                Problem.Code.UNUSED_ITEM,
                                "This column is not read, but it looks like " + describe(role)
                                        + ". If it is, name it with panel.columns." + role.key() + ".")))
                .toList();
    }

    private static String describe(Role role) {
        return role == Marker.UNIT
                ? "the unit of each row's amounts"
                : role == Marker.PERIOD_START
                        ? "the start of each period, which tells years from shorter periods"
                        : "each row's currency";
    }

    private Optional<Role> resemblance(int column) {
        List<String> texts = rows.stream()
                .map(row -> row.text(column))
                .filter(text -> !Texts.isMissing(text))
                .distinct()
                .limit(MAX_UNITS + 1L)
                .toList();
        if (texts.isEmpty()) {
            return Optional.empty();
        }
        // Where a profile knows the table, it has chosen among its columns. Only a scale in words is then worth a note.
        boolean byHand = !table.options().columns().isEmpty();
        List<Unit> units = texts.stream()
                .flatMap(text -> table.dictionary().units().ofCell(text).stream())
                .toList();
        boolean allUnits = units.size() == texts.size();
        boolean scale = (allUnits
                        && units.stream().anyMatch(unit -> unit.exponent() != 0)
                        && texts.stream().anyMatch(text -> byHand || text.matches("\\D{3,}")))
                || (byHand
                        && texts.size() <= MAX_UNITS
                        && OF_UNITS.matcher(Texts.fold(table.header().text(column)))
                                .matches());
        return Stream.<Role>of(Marker.UNIT, new Role.Text(Attribute.CURRENCY), Marker.PERIOD_START)
                .filter(role -> table.layout().ranked(role).isEmpty())
                .filter(role -> role == Marker.UNIT
                        ? scale
                        : byHand
                                && (role == Marker.PERIOD_START
                                        ? startsPeriods(column)
                                        : allUnits
                                                && units.stream()
                                                        .noneMatch(unit ->
                                                                unit.currency().isEmpty())))
                .findFirst();
    }

    private boolean startsPeriods(int column) {
        List<Column> ends = Stream.of(Marker.PERIOD_END, Marker.YEAR)
                .flatMap(role -> table.layout().ranked(role).stream())
                .toList();
        List<CellRow> filled =
                rows.stream().filter(row -> !Texts.isMissing(row.text(column))).toList();
        return !ends.isEmpty()
                && filled.stream()
                        .allMatch(row -> !row.text(column).matches("\\d{1,7}(?:[.,]\\d+)?")
                                && DateOrder.readings(row.text(column))
                                        .anyMatch(start -> isStart(
                                                start, row.text(ends.get(0).position()))));
    }

    private static boolean isStart(LocalDate start, String end) {
        OptionalInt year = Years.parse(end);
        return year.isPresent()
                ? start.getDayOfMonth() == 1 && Math.abs(year.getAsInt() - start.getYear()) <= 1
                : DateOrder.readings(end)
                        .mapToLong(day -> day.toEpochDay() - start.toEpochDay())
                        .anyMatch(days -> days >= SHORTEST_PERIOD && days <= LONGEST_PERIOD);
    }
}
