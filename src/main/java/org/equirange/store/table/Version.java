package org.equirange.store.table;

import java.util.List;

/** One firm's row with the digest of its content. */
public record Version(String firmId, long digest, Row row) {
    /** A row that is stored already, and of which only the digest is needed. */
    public static Version stored(String firmId, long digest) {
        return new Version(firmId, digest, new Row(List.of(), List.of()));
    }

    /** The row's first column is the firm's identifier. */
    static Version of(Row row) {
        return new Version(String.valueOf(row.values().get(0)), Checksums.ofVersion(row.values()), row);
    }
}
