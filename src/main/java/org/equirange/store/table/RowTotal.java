package org.equirange.store.table;

import java.util.stream.Stream;

/** A number of rows and the sum of their checksums, which depends neither on their order nor on how they are grouped. */
record RowTotal(long rows, long sum) {
    static final RowTotal NONE = new RowTotal(0, 0);

    static RowTotal of(long checksum) {
        return new RowTotal(1, checksum);
    }

    static RowTotal ofAll(Stream<RowTotal> totals) {
        return totals.reduce(NONE, RowTotal::plus);
    }

    RowTotal plus(RowTotal other) {
        return new RowTotal(rows + other.rows, sum + other.sum);
    }

    RowTotal negated() {
        return new RowTotal(-rows, -sum);
    }
}
