package org.equirange.read.layout;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Role;
import org.equirange.read.options.PanelOptions;

/** One row per firm and year or, without a column for the year, one row per firm. The user may name the one year of such a table. */
record RowPerYear(List<Column> columns, Optional<Integer> onlyYear) implements Layout {
    static final Set<Role> TIMES = Set.of(Role.Marker.YEAR, Role.Marker.PERIOD_END, Role.Marker.PERIOD);

    static List<Layout> recognise(Grid grid, CellRow header, HeaderDictionary dictionary, PanelOptions options) {
        List<Column> columns = Column.withKept(header, dictionary).stream()
                .filter(column -> !column.header().namesYear())
                .toList();
        return Column.identifyRows(columns, dictionary) && columns.size() > 1
                ? List.of(new RowPerYear(
                        columns,
                        options.stated()
                                .lastYear()
                                .filter(year -> !Column.any(columns, TIMES)
                                        && columns.stream()
                                                .anyMatch(column -> column.isAmount() && !column.isCurrent()))))
                : List.of();
    }

    @Override
    public String describe() {
        return hasYears() ? "one row per firm and year" : "one row per firm";
    }

    @Override
    public boolean hasYears() {
        return (onlyYear.isPresent() || Column.any(columns, TIMES))
                && columns.stream().anyMatch(column -> column.role() instanceof Role.Figure || column.isKept());
    }

    @Override
    public void slice(Rows rows, Predicate<Column> wanted, Predicate<Slice> next) {
        List<Column> used = columns.stream().filter(wanted).toList();
        Slice slice = new Slice();
        for (CellRow row = rows.next(); row != null; row = next.test(slice) ? rows.next() : null) {
            slice.cover(used, row, onlyYear.orElse(Slice.YEAR_IN_CELLS));
        }
    }
}
