package org.equirange.read.layout;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.equirange.panel.Provenance;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Unit;
import org.equirange.read.statements.StatementView;
import org.equirange.read.values.DecimalMark;

/**
 * One firm's figures as the reader of statements has made them, with a slice for each period. It holds only the cells that
 * are used, and reads no row of its grid.
 *
 * @param cells for each column, a cell for each period
 * @param unit that of the amounts in those cells
 * @param lacksUnit whether neither the statement nor the user gives those amounts a unit
 * @param hasSigns whether costs are positive already, so that no vote is needed
 * @param isEntity whether these are the final figures of one of the study's entities
 * @param lastLine the last line of the statement, if any row up to it does not fit its header; otherwise 0
 * @param whole reads the file's statements again, with every line
 */
public record StatementLayout(
        String firm,
        String describe,
        long headerLine,
        int periods,
        Map<Column, CellRow> cells,
        Unit unit,
        boolean lacksUnit,
        DecimalMark decimalMark,
        boolean hasSigns,
        boolean isEntity,
        Provenance provenance,
        List<Problem> notes,
        long lastLine,
        Supplier<List<StatementView>> whole)
        implements Layout {
    @Override
    public List<Column> columns() {
        return List.copyOf(cells.keySet());
    }

    @Override
    public boolean hasYears() {
        return cells.keySet().stream().anyMatch(column -> RowPerYear.TIMES.contains(column.role()));
    }

    @Override
    public Optional<StatementLayout> statement() {
        return Optional.of(this);
    }

    @Override
    public void slice(Rows rows, Predicate<Column> wanted, Predicate<Slice> next) {
        // The rows report their own faults.
        for (CellRow row = lastLine == 0 ? null : rows.next(); row != null; ) {
            row = rows.next();
        }
        Slice slice = new Slice();
        for (int period = 0; period < periods; period++) {
            slice.start(headerLine, Slice.YEAR_IN_CELLS);
            for (Map.Entry<Column, CellRow> column : cells.entrySet()) {
                if (wanted.test(column.getKey())) {
                    slice.add(column.getKey(), column.getValue(), period);
                }
            }
            if (!next.test(slice)) {
                return;
            }
        }
    }
}
