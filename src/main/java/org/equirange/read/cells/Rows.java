package org.equirange.read.cells;

import org.jspecify.annotations.Nullable;

/** A pass over a grid's rows, leaving out the empty ones. */
public interface Rows extends AutoCloseable {
    /** The next row, valid until the next call; null at the end. */
    @Nullable
    CellRow next();

    @Override
    void close();
}
