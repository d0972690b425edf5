package org.equirange.store.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.store.connection.Database;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;

/** A table with one row per firm, in which a snapshot stores only the rows that differ from its study's last. */
public record VersionedTable<T>(String name, String table, Columns<T> definition) implements Exportable {
    public static final int PAGE = 1000;

    private static final String VISIBLE =
            "study_id = ? AND from_snapshot <= ? AND (until_snapshot IS NULL OR until_snapshot > ?)";

    @Override
    public List<String> columns() {
        return definition.names();
    }

    /** Prepares a result for {@link #replace}; this needs no database, so any thread can do it. */
    public Version version(T result) {
        return Version.of(definition.row(result));
    }

    /** Makes the page's rows the snapshot's only ones in the page's range. Doing it twice does no harm. */
    public void replace(Database database, Snapshot snapshot, Page<Version> page) {
        Map<String, Long> current = new HashMap<>();
        for (Optional<IdRange> rest = Optional.of(page.range()); rest.isPresent(); ) {
            Page<Map.Entry<String, Long>> stored = page(
                    database,
                    snapshot,
                    rest.get(),
                    "firm_id, digest",
                    (row, i) -> Map.entry(row.getString(1), row.getLong(2)));
            stored.items().forEach(digest -> current.put(digest.getKey(), digest.getValue()));
            rest = stored.restOf(page.range());
        }
        List<List<@Nullable Object>> changed = new ArrayList<>();
        for (Version version : page.items()) {
            if (!current.remove(version.firmId(), version.digest())) {
                List<@Nullable Object> values = new ArrayList<>(version.row().values());
                Collections.addAll(values, snapshot.studyId(), snapshot.id(), version.digest());
                changed.add(values);
            }
        }
        database.jdbc()
                .batchUpdate(
                        "UPDATE " + table
                                + " SET until_snapshot = ? WHERE study_id = ? AND firm_id = ? AND until_snapshot IS NULL",
                        current.keySet().stream()
                                .sorted()
                                .map(id -> new Object[] {snapshot.id(), snapshot.studyId(), id})
                                .toList());
        database.insert(
                table,
                Stream.concat(columns().stream(), Stream.of("study_id", "from_snapshot", "digest"))
                        .toList(),
                changed);
    }

    public void undo(Database database, Snapshot snapshot) {
        database.update(
                "DELETE FROM " + table + " WHERE study_id = ? AND from_snapshot = ?",
                snapshot.studyId(),
                snapshot.id());
        database.update(
                "UPDATE " + table + " SET until_snapshot = NULL WHERE study_id = ? AND until_snapshot = ?",
                snapshot.studyId(),
                snapshot.id());
    }

    @Override
    public void forEach(Database database, Snapshot snapshot, Consumer<Row> each) {
        forEach(database, snapshot, columns(), each);
    }

    /** Reads only some columns, which is quicker. */
    public void forEach(Database database, Snapshot snapshot, List<String> columns, Consumer<Row> each) {
        pages(database, snapshot, IdRange.ALL, Database.quoted(columns), (row, i) -> Row.read(row, columns))
                .forEachOrdered(page -> page.items().forEach(each));
    }

    public Optional<Row> find(Database database, Snapshot snapshot, String firmId) {
        return where(
                        database,
                        snapshot,
                        Database.quoted(columns()),
                        (row, i) -> Row.read(row, columns()),
                        "firm_id = ?",
                        firmId)
                .stream()
                .findAny();
    }

    public <R> List<R> where(
            Database database,
            Snapshot snapshot,
            String selected,
            RowMapper<R> mapper,
            String condition,
            Object... arguments) {
        return database.list(
                "SELECT " + selected + " FROM " + table + " WHERE " + VISIBLE + " AND " + condition,
                mapper,
                Stream.concat(Stream.of(snapshot.studyId(), snapshot.id(), snapshot.id()), Stream.of(arguments))
                        .toArray());
    }

    /** The first rows of a range. The page covers the whole range if they are all that it has. */
    public <R> Page<R> page(Database database, Snapshot snapshot, IdRange range, String selected, RowMapper<R> mapper) {
        List<String> last = new ArrayList<>(1);
        List<R> items = where(
                database,
                snapshot,
                selected + ", firm_id AS page_key",
                (row, i) -> {
                    if (i == PAGE - 1) {
                        last.add(row.getString("page_key"));
                    }
                    return mapper.mapRow(row, i);
                },
                range.condition() + " ORDER BY study_id, firm_id FETCH FIRST " + PAGE + " ROWS ONLY",
                range.arguments().toArray());
        return new Page<>(last.isEmpty() ? range : range.upTo(last.get(0)), items);
    }

    /** The committed rows of a range. Each page is fetched on another thread while the one before it is used. */
    public <R> Stream<Page<R>> pages(
            Database database, Snapshot snapshot, IdRange range, String selected, RowMapper<R> mapper) {
        record Ahead<R>(Page<R> page, Optional<CompletableFuture<Page<R>>> next) {}
        Function<Page<R>, Ahead<R>> fetchNext = page -> new Ahead<>(
                page,
                page.restOf(range)
                        .map(rest ->
                                CompletableFuture.supplyAsync(() -> page(database, snapshot, rest, selected, mapper))));
        return Stream.iterate(
                        Optional.of(fetchNext.apply(page(database, snapshot, range, selected, mapper))),
                        Optional::isPresent,
                        previous -> previous.flatMap(Ahead::next)
                                .map(CompletableFuture::join)
                                .map(fetchNext))
                .map(ahead -> ahead.orElseThrow().page());
    }
}
