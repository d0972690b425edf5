package org.equirange.store.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.equirange.store.connection.Database;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;

/**
 * What a snapshot's tables must hold. Each page of rows is recorded with its total, in {@code block_digest}, by the transaction that writes it.
 * Sealing the snapshot puts a digest of those records in its header, so that a missing record shows as well.
 */
public record PageDigests(Database database, Snapshot snapshot) {
    private static final List<String> COLUMNS =
            List.of("snapshot_id", "table_name", "first_key", "last_key", "row_count", "digest");

    /** The rows from one key to another. A page of firms has one key, which stands for its range. */
    record PageTotal(long firstKey, long lastKey, RowTotal total) {
        long checksum() {
            return Checksums.ofRow(firstKey, List.of(lastKey, total.rows(), total.sum()));
        }
    }

    void add(String table, List<PageTotal> pages) {
        List<List<Object>> rows = new ArrayList<>();
        for (PageTotal page : pages) {
            RowTotal total = page.total();
            rows.add(List.of(snapshot.id(), table, page.firstKey(), page.lastKey(), total.rows(), total.sum()));
        }
        database.insert("block_digest", COLUMNS, rows);
    }

    void remove(String table, long firstKey, long lastKey) {
        String sql = "DELETE FROM block_digest WHERE snapshot_id = ? AND table_name = ? AND first_key BETWEEN ? AND ?";
        database.update(sql, snapshot.id(), table, firstKey, lastKey);
    }

    public void clear() {
        database.update("DELETE FROM block_digest WHERE snapshot_id = ?", snapshot.id());
    }

    /** A table's pages in order; empty for a snapshot of format 3, which recorded none. */
    Optional<List<PageTotal>> of(String table) {
        record Header(boolean signed, @Nullable String seal) {}
        // Whoever chose the run has checked the header.
        RowMapper<Header> mapper = (row, i) -> new Header(row.getObject(1) != null, row.getString(2));
        Header header =
                database.list("SELECT digest, table_digests FROM snapshot WHERE id = ?", mapper, snapshot.id()).stream()
                        .findAny()
                        .orElseThrow(() -> damaged("snapshot"));
        if (!header.signed()) {
            return Optional.empty();
        }
        List<PageTotal> pages = stored(table);
        String seal = header.seal();
        if (seal != null
                && !(pages.isEmpty() ? !seal.contains(" " + table + "=") : seal.contains(entry(table, pages)))) {
            throw damaged(table);
        }
        return Optional.of(pages);
    }

    /** The total of a table's rows; empty for a snapshot of format 3. */
    Optional<RowTotal> total(String table) {
        return of(table).map(PageDigests::total);
    }

    /** Whether a table's records are whole and have this total. */
    boolean agree(String table, RowTotal found) {
        try {
            return total(table).map(found::equals).orElse(true);
        } catch (Refusal damage) {
            return false;
        }
    }

    /** Closes the snapshot, once all its rows are written. */
    public void seal(List<ListTable<?>> lists) {
        StringBuilder seal = new StringBuilder();
        Map<String, Long> rows = new HashMap<>();
        String sql = "SELECT DISTINCT table_name FROM block_digest WHERE snapshot_id = ?";
        for (String table : new TreeSet<>(database.list(sql, (row, i) -> row.getString(1), snapshot.id()))) {
            List<PageTotal> pages = stored(table);
            seal.append(entry(table, pages));
            rows.put(table, total(pages).rows());
        }
        // A record may have been lost between an interruption and the restart.
        for (ListTable<?> list : lists) {
            if (database.number("SELECT COUNT(*) FROM " + list.table() + " WHERE snapshot_id = ?", snapshot.id())
                    != rows.getOrDefault(list.table(), 0L)) {
                throw damaged(list.table());
            }
        }
        new SnapshotHeader(database, snapshot.id()).set("table_digests", seal.toString());
    }

    /** Takes all of a table's rows out of a sealed snapshot, as if it had never had any. The seal of its other tables stays. */
    public void drop(ListTable<?> list) {
        SnapshotHeader header = new SnapshotHeader(database, snapshot.id());
        database.transact(() -> {
            String seal = header.read().text("table_digests");
            list.clear(database, snapshot);
            header.set("table_digests", seal.replaceFirst(" " + list.table() + "=\\w+;", ""));
        });
    }

    Refusal damaged(String table) {
        return new SnapshotHeader(database, snapshot.id()).damaged(table);
    }

    private List<PageTotal> stored(String table) {
        return database.list(
                "SELECT first_key, last_key, row_count, digest FROM block_digest WHERE snapshot_id = ? AND table_name = ? ORDER BY snapshot_id, table_name, first_key",
                (row, i) -> new PageTotal(row.getLong(1), row.getLong(2), new RowTotal(row.getLong(3), row.getLong(4))),
                snapshot.id(),
                table);
    }

    private static RowTotal total(List<PageTotal> pages) {
        return RowTotal.ofAll(pages.stream().map(PageTotal::total));
    }

    private static String entry(String table, List<PageTotal> pages) {
        long digest = pages.stream().mapToLong(PageTotal::checksum).sum();
        return " " + table + "=" + Long.toHexString(digest) + ";";
    }
}
