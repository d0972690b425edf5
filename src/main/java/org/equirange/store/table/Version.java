package org.equirange.store.table;

/** One firm's row with the digest of its content. */
public record Version(String firmId, long digest, Row row) {
    /** The row's first column is the firm's identifier. */
    static Version of(Row row) {
        return new Version(String.valueOf(row.values().get(0)), Checksums.ofVersion(row.values()), row);
    }
}
