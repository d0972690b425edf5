package org.equirange.store.table;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.equirange.store.connection.Database;
import org.equirange.store.table.PageDigests.PageTotal;
import org.jspecify.annotations.Nullable;

/** A result table whose rows belong to one snapshot, in the order of their {@code seq}. */
public record ListTable<T>(String name, String table, Columns<T> definition) implements CheckedTable {
    private static final int PAGE = 2000;

    /** Rows are added in order of their numbers within each section of 2^40 numbers, so pages never overlap. */
    public static final int SECTION_BITS = 40;

    private record Numbered(long seq, Row row) {
        RowTotal total() {
            return RowTotal.of(Checksums.ofRow(seq, row.values()));
        }
    }

    @Override
    public List<String> columns() {
        return definition.names();
    }

    /** Replaces the snapshot's rows. */
    public void replace(Database database, Snapshot snapshot, List<T> results) {
        clear(database, snapshot);
        SortedMap<Long, T> numbered = new TreeMap<>();
        results.forEach(result -> numbered.put((long) numbered.size(), result));
        add(database, snapshot, numbered);
    }

    /** Replaces the rows from the first of these numbers to the last, so that writing them twice does no harm. */
    public void put(Database database, Snapshot snapshot, SortedMap<Long, T> numbered) {
        if (!numbered.isEmpty()) {
            String sql = "DELETE FROM " + table + " WHERE snapshot_id = ? AND seq BETWEEN ? AND ?";
            database.update(sql, snapshot.id(), numbered.firstKey(), numbered.lastKey());
            new PageDigests(database, snapshot).remove(table, numbered.firstKey(), numbered.lastKey());
            add(database, snapshot, numbered);
        }
    }

    public void add(Database database, Snapshot snapshot, SortedMap<Long, T> numbered) {
        List<Numbered> rows = new ArrayList<>();
        numbered.forEach((seq, result) -> rows.add(new Numbered(seq, definition.row(result))));
        insert(database, snapshot, rows);
    }

    /** Gives a snapshot the rows of another, each checked on the way. */
    public void carryOver(Database database, Snapshot from, Snapshot to) {
        clear(database, to);
        List<Numbered> held = new ArrayList<>();
        for (PageTotal page : new PageDigests(database, from).of(table).orElseThrow()) {
            held.addAll(checked(database, from, page));
            if (held.size() >= PAGE) {
                insert(database, to, held);
                held.clear();
            }
        }
        insert(database, to, held);
    }

    private void insert(Database database, Snapshot snapshot, List<Numbered> numbered) {
        if (numbered.isEmpty()) {
            return;
        }
        List<List<@Nullable Object>> rows = new ArrayList<>();
        List<PageTotal> pages = new ArrayList<>();
        numbered.forEach(row -> {
            List<@Nullable Object> values = new ArrayList<>(row.row().values());
            Collections.addAll(values, snapshot.id(), row.seq());
            rows.add(values);
            extend(pages, row);
        });
        database.transact(() -> {
            database.insert(table, definition.namesAnd("snapshot_id", "seq"), rows);
            new PageDigests(database, snapshot).add(table, pages);
        });
    }

    private static void extend(List<PageTotal> pages, Numbered row) {
        PageTotal last = pages.isEmpty() ? null : pages.get(pages.size() - 1);
        if (last == null
                || last.total().rows() == PAGE
                || last.lastKey() >>> SECTION_BITS != row.seq() >>> SECTION_BITS) {
            pages.add(new PageTotal(row.seq(), row.seq(), row.total()));
        } else {
            RowTotal total = last.total().plus(row.total());
            pages.set(pages.size() - 1, new PageTotal(last.firstKey(), row.seq(), total));
        }
    }

    public void clear(Database database, Snapshot snapshot) {
        new PageDigests(database, snapshot).remove(table, 0, Long.MAX_VALUE);
        database.update("DELETE FROM " + table + " WHERE snapshot_id = ?", snapshot.id());
    }

    @Override
    public void forEach(Database database, Snapshot snapshot, Consumer<Row> each) {
        scan(database, snapshot, 0, Long.MAX_VALUE, row -> {
            each.accept(row);
            return true;
        });
    }

    /** The first rows that meet a condition. */
    public List<Row> head(Database database, Snapshot snapshot, Predicate<Row> wanted, int limit) {
        List<Row> rows = new ArrayList<>();
        scan(database, snapshot, 0, Long.MAX_VALUE, row -> !wanted.test(row) || (rows.add(row) && rows.size() < limit));
        return rows;
    }

    /** Offers the rows numbered from {@code from} up to {@code until}, while {@code next} returns true. Each is checked first. */
    public void scan(Database database, Snapshot snapshot, long from, long until, Predicate<Row> next) {
        Optional<List<PageTotal>> pages = new PageDigests(database, snapshot).of(table);
        if (pages.isEmpty()) {
            scanFormat3(database, snapshot, from, until, next);
            return;
        }
        for (PageTotal page : pages.get()) {
            if (page.lastKey() >= from && page.firstKey() < until) {
                if (!checked(database, snapshot, page).stream()
                        .filter(row -> row.seq() >= from && row.seq() < until)
                        .map(Numbered::row)
                        .allMatch(next)) {
                    return;
                }
            }
        }
    }

    @Override
    public List<Snapshot> findDamage(Database database, List<Snapshot> snapshots, boolean throughIndex) {
        Map<Long, RowTotal> totals = new HashMap<>();
        database.stream(
                "SELECT " + Database.quoted(columns()) + ", seq, snapshot_id FROM " + table
                        + (throughIndex ? " ORDER BY snapshot_id, seq" : ""),
                row -> totals.merge(
                        row.getLong(columns().size() + 2), numbered(row).total(), RowTotal::plus));
        return snapshots.stream()
                .filter(snapshot -> !new PageDigests(database, snapshot)
                        .agree(table, totals.getOrDefault(snapshot.id(), RowTotal.NONE)))
                .toList();
    }

    private List<Numbered> checked(Database database, Snapshot snapshot, PageTotal page) {
        List<Numbered> rows = page(database, snapshot, page.firstKey(), page.lastKey());
        if (!RowTotal.ofAll(rows.stream().map(Numbered::total)).equals(page.total())) {
            throw new PageDigests(database, snapshot).damaged(table);
        }
        return rows;
    }

    private void scanFormat3(Database database, Snapshot snapshot, long from, long until, Predicate<Row> next) {
        for (long start = from; ; ) {
            List<Numbered> page = page(database, snapshot, start, until - 1);
            if (!page.stream().map(Numbered::row).allMatch(next) || page.size() < PAGE) {
                return;
            }
            start = page.get(PAGE - 1).seq() + 1;
        }
    }

    private List<Numbered> page(Database database, Snapshot snapshot, long first, long last) {
        String sql = "SELECT " + Database.quoted(columns()) + ", seq FROM " + table
                + " WHERE snapshot_id = ? AND seq BETWEEN ? AND ? ORDER BY snapshot_id, seq FETCH FIRST " + PAGE
                + " ROWS ONLY";
        return database.list(sql, (row, i) -> numbered(row), snapshot.id(), first, last);
    }

    private Numbered numbered(ResultSet row) throws SQLException {
        return new Numbered(row.getLong(columns().size() + 1), Row.read(row, columns()));
    }
}
