package org.equirange.read.plan;

import java.util.ArrayList;
import java.util.List;
import org.equirange.read.cells.CellRow;

/** A table's first rows, whole, for the checks that compare a column with those that are not read. */
final class SampleRows {
    private static final int MAX_ROWS = 400;
    private static final int MAX_CELLS = 100_000;

    private final List<CellRow> rows = new ArrayList<>();
    private long cells;
    private boolean whole = true;

    void add(CellRow row) {
        whole = whole && rows.size() < MAX_ROWS && cells < MAX_CELLS;
        if (whole) {
            rows.add(row.copy());
            cells += row.size();
        }
    }

    List<CellRow> rows() {
        return rows;
    }

    /** Whether the table has no further rows. */
    boolean isWhole() {
        return whole;
    }
}
