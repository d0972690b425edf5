package org.equirange.read.statements;

import java.util.ArrayList;
import java.util.List;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.LineItem;

/** The rows of one statement, before its columns are understood. */
final class Region {
    /** The rows without figures above it, in order. */
    final List<CellRow> titles;
    /** The rows that head its columns. It is empty where only a title gives the period. */
    final List<CellRow> headers = new ArrayList<>();

    final List<CellRow> rows = new ArrayList<>();
    /** What its nearest title calls it, or {@link LineItem#OTHER}. */
    LineItem title;

    Region(List<CellRow> titles, LineItem title) {
        this.titles = new ArrayList<>(titles);
        this.title = title;
    }
}
