package org.equirange.read.cells;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pass over a grid's rows, leaving out the empty ones. */
public interface Rows extends AutoCloseable {
    /** The next row, valid until the next call; null at the end. */
    @Nullable
    CellRow next();

    @Override
    void close();

    /** Rows that are in memory. */
    static Rows of(List<CellRow> rows) {
        Iterator<CellRow> left = rows.iterator();
        return new Rows() {
            @Override
            public @Nullable CellRow next() {
                return left.hasNext() ? left.next() : null;
            }

            @Override
            public void close() {}
        };
    }
}
