package org.equirange.store.table;

import java.util.List;
import java.util.Objects;
import org.equirange.store.connection.Database;
import org.equirange.support.Refusal;
import org.equirange.support.Resources;

/**
 * A snapshot's own row: its settings, its market data and, once it is sealed, a digest of each of its tables. The row
 * carries a digest of all that, except in format 3.
 */
public record SnapshotHeader(Database database, long id) {
    private static final List<String> COLUMNS =
            List.of("study_id", "fingerprint", "version", "settings", "market", "rows_read", "table_digests", "digest");

    /** The row, checked against its digest. */
    public Row read() {
        Row row = unchecked();
        if (row.get("digest") != null && !Objects.equals(row.get("digest"), checksum(row))) {
            throw damaged("snapshot");
        }
        return row;
    }

    public void create(long studyId, String fingerprint, String settings) {
        String sql = "INSERT INTO snapshot (id, study_id, fingerprint, version, settings) VALUES (?, ?, ?, ?, ?)";
        database.update(sql, id, studyId, fingerprint, Resources.version(), settings);
        sign();
    }

    /** Sets one column. The row is checked first, so that damage never gets a new digest. */
    public void set(String column, Object value) {
        database.transact(() -> {
            read();
            database.update("UPDATE snapshot SET " + column + " = ? WHERE id = ?", value, id);
            sign();
        });
    }

    /** The failure for rows of this snapshot that are missing or changed. */
    Refusal damaged(String table) {
        // PostgreSQL can be read while it is pruned.
        if (database.isPostgres() && database.number("SELECT COUNT(*) FROM run WHERE snapshot_id = ?", id) == 0) {
            return new Refusal(Refusal.Fault.DATABASE, "The run was pruned while it was being read.", null);
        }
        return database.damaged("rows of the table " + table + " are missing or have changed");
    }

    private void sign() {
        database.update("UPDATE snapshot SET digest = ? WHERE id = ?", checksum(unchecked()), id);
    }

    private long checksum(Row row) {
        return Checksums.ofRow(id, row.values().subList(0, COLUMNS.size() - 1));
    }

    private Row unchecked() {
        String sql = "SELECT " + Database.quoted(COLUMNS) + " FROM snapshot WHERE id = ?";
        return database.list(sql, (row, i) -> Row.read(row, COLUMNS), id).stream()
                .findAny()
                .orElseThrow(() -> damaged("snapshot"));
    }
}
