package org.equirange.read.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.equirange.read.cells.CellRow;

/** The cells of one firm and year, as a layout cut them from the table. It is reused, like the rows that it points into. */
public final class Slice {
    /** The year of a slice whose own cells must give it. */
    public static final int YEAR_IN_CELLS = 0;

    private final List<Column> columns = new ArrayList<>();
    private final List<CellRow> rows = new ArrayList<>();
    private int[] indexes = new int[64];
    private long line;
    private int year;
    private String unusedItem = "";

    void start(long newLine, int newYear) {
        line = newLine;
        year = newYear;
        unusedItem = "";
        columns.clear();
        rows.clear();
    }

    void add(Column column, CellRow row, int index) {
        if (columns.size() == indexes.length) {
            indexes = Arrays.copyOf(indexes, 2 * indexes.length);
        }
        indexes[columns.size()] = index;
        columns.add(column);
        rows.add(row);
    }

    void addAll(List<Column> of, CellRow row) {
        for (int i = 0; i < of.size(); i++) {
            add(of.get(i), row, of.get(i).position());
        }
    }

    /** Holds these columns of a row, which must be the same columns at every call. A reused row needs only its new line. */
    @SuppressWarnings("ReferenceEquality")
    void cover(List<Column> of, CellRow row, int ofYear) {
        if (rows.isEmpty() || rows.get(0) != row) {
            start(row.line(), ofYear);
            addAll(of, row);
        }
        line = row.line();
    }

    void markUnused(String item) {
        unusedItem = item;
    }

    public long line() {
        return line;
    }

    public int year() {
        return year;
    }

    /** The name of a fact that is no field; "" otherwise. */
    public String unusedItem() {
        return unusedItem;
    }

    public int size() {
        return columns.size();
    }

    public Column column(int i) {
        return columns.get(i);
    }

    public CellRow row(int i) {
        return rows.get(i);
    }

    public int index(int i) {
        return indexes[i];
    }

    public String text(int i) {
        return rows.get(i).text(indexes[i]);
    }
}
