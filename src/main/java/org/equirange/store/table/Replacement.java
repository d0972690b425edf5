package org.equirange.store.table;

import java.util.Map;
import java.util.Optional;
import org.equirange.store.connection.Database;

/**
 * The rows that a range of firms is to hold.
 *
 * @param stored the digest of each row that it holds now, where that is known and so need not be read
 */
public record Replacement(Page<Version> page, Optional<Map<String, Long>> stored) {
    public void write(VersionedTable<?> table, Database database, Snapshot snapshot) {
        stored.ifPresentOrElse(
                digests -> table.replace(database, snapshot, page, digests),
                () -> table.replace(database, snapshot, page));
    }
}
