package org.equirange.read.layout;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.HeaderDictionary;

/**
 * One section of a firm's statement as it is printed: items down, years across, and the firm in the file's name.
 *
 * @param constants what holds for a whole column and stands in no row below: the firm, its name, and the periods
 */
record ItemsDown(
        String firm,
        Section part,
        List<Integer> periods,
        Map<Column, CellRow> constants,
        List<Column> columns,
        List<String> items)
        implements Layout {
    static List<Layout> recognise(Grid grid, CellRow header, HeaderDictionary dictionary) {
        return new StatementSections(grid, dictionary).below(header);
    }

    @Override
    public Optional<Section> section() {
        return Optional.of(part);
    }

    @Override
    public List<String> unclearPeriods() {
        CellRow header = part.header();
        return IntStream.range(1, header.size())
                .filter(i -> !periods.contains(i))
                .mapToObj(header::text)
                .filter(text -> text.matches("(?s).*(19|20)\\d\\d.*"))
                .toList();
    }

    @Override
    public String describe() {
        return "items down, years across, of the firm " + firm;
    }

    @Override
    public boolean isTransposed() {
        return true;
    }

    @Override
    public void slice(Rows rows, Predicate<Column> wanted, Predicate<Slice> next) {
        Map<Long, Column> byLine = new HashMap<>();
        columns.stream()
                .filter(column -> column.position() > 0 && wanted.test(column))
                .forEach(column -> byLine.put((long) column.position(), column));
        Map<Column, CellRow> cells = new LinkedHashMap<>(constants);
        for (CellRow row = rows.next(); row != null; row = rows.next()) {
            Column item = byLine.get(row.line());
            if (item != null) {
                cells.put(item, row.copy());
            }
        }
        Slice slice = new Slice();
        for (int period : periods) {
            slice.start(part.header().line(), Slice.YEAR_IN_CELLS);
            cells.forEach((item, row) -> slice.add(item, row, period));
            if (!next.test(slice)) {
                return;
            }
        }
    }
}
