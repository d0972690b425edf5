package org.equirange.store.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.equirange.store.connection.Database;
import org.jspecify.annotations.Nullable;

/** A result table whose rows belong to one snapshot, in the order of their {@code seq}. */
public record ListTable<T>(String name, String table, Columns<T> definition) implements Exportable {
    private static final int PAGE = 2000;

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
            database.update(
                    "DELETE FROM " + table + " WHERE snapshot_id = ? AND seq BETWEEN ? AND ?",
                    snapshot.id(),
                    numbered.firstKey(),
                    numbered.lastKey());
            add(database, snapshot, numbered);
        }
    }

    public void add(Database database, Snapshot snapshot, SortedMap<Long, T> numbered) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        numbered.forEach((seq, result) -> {
            List<@Nullable Object> values = new ArrayList<>(List.of(snapshot.id(), seq));
            values.addAll(definition.row(result).values());
            rows.add(values);
        });
        database.insert(
                table,
                Stream.concat(Stream.of("snapshot_id", "seq"), columns().stream())
                        .toList(),
                rows);
    }

    public void clear(Database database, Snapshot snapshot) {
        database.update("DELETE FROM " + table + " WHERE snapshot_id = ?", snapshot.id());
    }

    @Override
    public void forEach(Database database, Snapshot snapshot, Consumer<Row> each) {
        scan(database, snapshot, 0, Long.MAX_VALUE, row -> {
            each.accept(row);
            return true;
        });
    }

    /** The first rows. */
    public List<Row> head(Database database, Snapshot snapshot, int limit) {
        List<Row> rows = new ArrayList<>();
        scan(database, snapshot, 0, Long.MAX_VALUE, row -> rows.add(row) && rows.size() < limit);
        return rows;
    }

    /** Offers the rows numbered from {@code from} up to {@code until}, while {@code next} returns true. */
    public void scan(Database database, Snapshot snapshot, long from, long until, Predicate<Row> next) {
        String sql = "SELECT " + Database.quoted(columns()) + ", seq FROM " + table
                + " WHERE snapshot_id = ? AND seq >= ? AND seq < ? ORDER BY snapshot_id, seq FETCH FIRST " + PAGE
                + " ROWS ONLY";
        for (long start = from; ; ) {
            List<Map.Entry<Long, Row>> page = database.list(
                    sql,
                    (row, i) -> Map.entry(row.getLong(columns().size() + 1), Row.read(row, columns())),
                    snapshot.id(),
                    start,
                    until);
            if (!page.stream().map(Map.Entry::getValue).allMatch(next) || page.size() < PAGE) {
                return;
            }
            start = page.get(PAGE - 1).getKey() + 1;
        }
    }
}
