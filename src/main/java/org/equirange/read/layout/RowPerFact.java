package org.equirange.read.layout;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.Memo;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;

/** One row per firm and item, with the figure in a value column or in a column for each year. */
record RowPerFact(
        List<Column> columns, Map<Integer, Integer> yearByPosition, HeaderDictionary dictionary, List<String> items)
        implements Layout {
    /** How many rows are looked at for the items that show the source. */
    private static final int SAMPLE = 5000;

    static List<Layout> recognise(Grid grid, CellRow header, HeaderDictionary dictionary, PanelOptions options) {
        List<Column> columns = Column.withKept(header, dictionary);
        Map<Integer, Integer> years = new TreeMap<>();
        for (int i = 0; i < header.size() && !Column.any(columns, Set.of(Role.Marker.VALUE)); i++) {
            int position = i;
            Years.parse(header.text(i)).ifPresent(year -> years.put(position, year));
        }
        boolean valued = !years.isEmpty()
                || (Column.any(columns, Set.of(Role.Marker.VALUE)) && Column.any(columns, RowPerYear.TIMES));
        boolean ofCountries = Column.nameCountries(columns, dictionary);
        if (!valued
                || !(ofCountries || Column.identifyFirm(columns, dictionary))
                || !Column.any(columns, Set.of(Role.Marker.ITEM))
                || columns.stream().anyMatch(Column::isAmount)) {
            return List.of();
        }
        // In the SEC's company facts, fy is the year of the filing, which also repeats earlier years' figures.
        boolean dated = Column.any(columns, Set.of(Role.Marker.PERIOD_END));
        List<Column> placing = columns.stream()
                .filter(column -> !(dated && column.text().equalsIgnoreCase("fy")))
                .toList();
        List<String> items = sample(grid, header, columns);
        return ofCountries
                        && items.stream()
                                .allMatch(item -> dictionary.kept().ofItem(item).isEmpty())
                ? List.of()
                : List.of(new RowPerFact(placing, years, dictionary, items));
    }

    private static List<String> sample(Grid grid, CellRow header, List<Column> columns) {
        Set<String> items = new LinkedHashSet<>();
        try (Rows rows = grid.open()) {
            for (CellRow row = rows.next(); row != null && row.line() < SAMPLE; row = rows.next()) {
                for (Column column : columns) {
                    if (column.role() == Role.Marker.ITEM
                            && row.line() > header.line()
                            && !row.isBlank(column.position())) {
                        items.add(Texts.shorten(row.text(column.position())));
                    }
                }
            }
        }
        return List.copyOf(items);
    }

    @Override
    public String describe() {
        return yearByPosition.isEmpty() ? "one row per fact" : "one row per firm and item, a column per year";
    }

    @Override
    public boolean hasFacts() {
        return true;
    }

    @Override
    public void slice(Rows rows, Predicate<Column> wanted, Predicate<Slice> next) {
        List<Column> names = ranked(Role.Marker.ITEM);
        List<Column> others = columns.stream()
                .filter(column -> column.role() != Role.Marker.VALUE && wanted.test(column))
                .toList();
        Optional<Column> value = ranked(Role.Marker.VALUE).stream().findFirst();
        Map<Integer, Integer> values = value.map(column -> Map.of(column.position(), Slice.YEAR_IN_CELLS))
                .orElse(yearByPosition);
        Unit unit = value.map(column -> column.unit()).orElse(Unit.NONE);
        boolean ofCountries = Column.nameCountries(columns, dictionary);
        Memo<Optional<Column>> known = new Memo<>(name -> dictionary
                .recognise(name)
                .filter(header -> header.role() instanceof Role.Figure && !header.namesYear() && !ofCountries)
                .map(header -> new Column(header, -1).in(unit))
                .filter(column ->
                        !column.yieldsToKept() || dictionary.kept().ofItem(name).isEmpty()));
        Memo<Optional<Column>> own =
                new Memo<>(name -> dictionary.kept().ofItem(name).map(header -> new Column(header, -1)));
        Slice slice = new Slice();
        for (CellRow row = rows.next(); row != null; row = rows.next()) {
            Optional<Column> item = Optional.empty();
            // A code with its caption is surer than either, since banks use the same codes for other items.
            if (names.size() > 1) {
                item = known.get(row.text(names.get(0).position()) + " "
                        + row.text(names.get(1).position()));
            }
            for (int i = 0; i < names.size() && item.isEmpty(); i++) {
                item = known.get(row.text(names.get(i).position()));
            }
            Optional<Column> kept = Optional.empty();
            for (int i = 0;
                    i < names.size() && kept.isEmpty() && !dictionary.kept().isEmpty();
                    i++) {
                kept = own.get(row.text(names.get(i).position()));
            }
            for (Map.Entry<Integer, Integer> cell : values.entrySet()) {
                slice.start(row.line(), cell.getValue());
                slice.addAll(others, row);
                if (kept.isPresent()) {
                    slice.add(kept.get(), row, cell.getKey());
                }
                if (item.isPresent()) {
                    slice.add(item.get(), row, cell.getKey());
                } else if (kept.isEmpty()) {
                    slice.markUnused(row.text(names.get(0).position()));
                }
                if (!next.test(slice)) {
                    return;
                }
            }
        }
    }
}
