package org.equirange.store.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.store.connection.Database;
import org.equirange.support.Sha256;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;

/**
 * A table in which a snapshot stores only the rows that differ from its study's last. Its first column is the key, which
 * is mostly a firm's identifier.
 */
public record VersionedTable<T>(String name, String table, Columns<T> definition) implements CheckedTable {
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
            // The stored rows are checked, since the snapshot keeps those that have the same digest.
            Page<Version> stored = page(database, snapshot, rest.get(), checked(database, snapshot));
            stored.items().forEach(version -> current.put(version.firmId(), version.digest()));
            rest = stored.restOf(page.range());
        }
        replace(database, snapshot, page, current);
    }

    /** As above, in a transaction of its own. */
    public void replace(Database database, Snapshot snapshot, IdRange range, List<T> results) {
        Page<Version> page = new Page<>(range, results).map(this::version);
        database.transact(() -> replace(database, snapshot, page));
    }

    /** As above, for a caller who knows the digest of each row that the range holds now. It must not be done twice. */
    void replace(Database database, Snapshot snapshot, Page<Version> page, Map<String, Long> stored) {
        Map<String, Long> current = new HashMap<>(stored);
        List<List<@Nullable Object>> changed = new ArrayList<>();
        for (Version version : page.items()) {
            if (!current.remove(version.firmId(), version.digest())) {
                List<@Nullable Object> values = new ArrayList<>(version.row().values());
                Collections.addAll(values, snapshot.studyId(), snapshot.id(), version.digest());
                changed.add(values);
            }
        }
        List<Object[]> retired = current.keySet().stream()
                .sorted()
                .map(id -> new Object[] {snapshot.id(), snapshot.studyId(), id})
                .toList();
        String retire = " SET until_snapshot = ? WHERE study_id = ? AND " + key() + " = ? AND until_snapshot IS NULL";
        database.jdbc().batchUpdate("UPDATE " + table + retire, retired);
        database.insert(table, definition.namesAnd("study_id", "from_snapshot", "digest"), changed);
        record(database, snapshot, page.range(), total(page.items()));
    }

    /** Gives a snapshot the rows of the one before it. They are visible to it already, so only their total is written. */
    public void carryOver(Database database, Snapshot from, Snapshot to) {
        RowTotal total = new PageDigests(database, from).total(table).orElseThrow();
        if (total.rows() > 0) {
            database.transact(() -> record(database, to, IdRange.ALL, total));
        }
    }

    private void record(Database database, Snapshot snapshot, IdRange range, RowTotal total) {
        long key = Sha256.prefix(range.after().getBytes(UTF_8));
        PageDigests digests = new PageDigests(database, snapshot);
        digests.remove(table, key, key);
        digests.add(table, List.of(new PageDigests.PageTotal(key, key, total)));
    }

    public void undo(Database database, Snapshot snapshot) {
        long study = snapshot.studyId();
        database.update("DELETE FROM " + table + " WHERE study_id = ? AND from_snapshot = ?", study, snapshot.id());
        String restore = "UPDATE " + table + " SET until_snapshot = NULL WHERE study_id = ? AND until_snapshot = ?";
        database.update(restore, study, snapshot.id());
    }

    /** Whether two snapshots are known to have the same rows, which their totals show without reading any. */
    public boolean isSame(Database database, Snapshot one, Snapshot other) {
        return one.equals(other)
                || new PageDigests(database, one)
                        .total(table)
                        .filter(total ->
                                new PageDigests(database, other).total(table).equals(Optional.of(total)))
                        .isPresent();
    }

    /** How many rows have been stored for a snapshot that this release wrote. */
    public long count(Database database, Snapshot snapshot) {
        return new PageDigests(database, snapshot).total(table).orElseThrow().rows();
    }

    @Override
    public void forEach(Database database, Snapshot snapshot, Consumer<Row> each) {
        pages(database, snapshot, IdRange.ALL)
                .forEachOrdered(page -> page.items().forEach(version -> each.accept(version.row())));
    }

    /** A firm's row. Before the answer is that there is none, the snapshot's other rows are checked to be all there. */
    public Optional<Row> find(Database database, Snapshot snapshot, String firmId) {
        List<Version> found = select(database, snapshot, checked(database, snapshot), key() + " = ?", firmId);
        if (found.size() > 1 || !found.stream().map(Version::firmId).allMatch(firmId::equals)) {
            throw new PageDigests(database, snapshot).damaged(table);
        }
        if (found.isEmpty()) {
            requireWhole(database, snapshot);
        }
        return found.stream().findAny().map(Version::row);
    }

    /** The rows of firms that the snapshot is known to have, in any order. */
    public List<Row> require(Database database, Snapshot snapshot, Collection<String> firmIds) {
        List<String> wanted = firmIds.stream().distinct().toList();
        List<Row> rows = new ArrayList<>();
        for (int from = 0; from < wanted.size(); from += PAGE) {
            List<String> ids = wanted.subList(from, Math.min(wanted.size(), from + PAGE));
            List<Version> found = selectAll(database, snapshot, ids.toArray(String[]::new));
            Set<String> foundIds = found.stream().map(Version::firmId).collect(Collectors.toSet());
            if (found.size() != ids.size() || !foundIds.containsAll(ids)) {
                throw new PageDigests(database, snapshot).damaged(table);
            }
            found.forEach(version -> rows.add(version.row()));
        }
        return rows;
    }

    /** Each database needs another form of the query to look the identifiers up in its index, and not read the whole table. */
    private List<Version> selectAll(Database database, Snapshot snapshot, String[] ids) {
        if (database.isPostgres()) {
            return select(database, snapshot, checked(database, snapshot), key() + " = ANY(?)", (Object) ids);
        }
        String sql = "SELECT " + selected() + " FROM UNNEST(CAST(? AS VARCHAR ARRAY)) AS wanted(id) LEFT JOIN " + table
                + " ON " + key() + " = wanted.id AND " + VISIBLE + " WHERE digest IS NOT NULL";
        return database.list(sql, checked(database, snapshot), ids, snapshot.studyId(), snapshot.id(), snapshot.id());
    }

    /** The rows that meet a condition in SQL. A damaged row might fail to meet it, so all are checked first. */
    public List<Row> where(Database database, Snapshot snapshot, String condition, Object... arguments) {
        requireWhole(database, snapshot);
        return select(database, snapshot, (row, i) -> read(row), condition, arguments).stream()
                .map(Version::row)
                .toList();
    }

    /**
     * The committed rows of a range. Each page is fetched and checked on another thread while the one before it is used.
     * Where the range is the whole panel, its last page comes only if no row is missing.
     */
    public Stream<Page<Version>> pages(Database database, Snapshot snapshot, IdRange range) {
        record Fetched(Page<Version> page, RowTotal soFar) {}
        record Ahead(Page<Version> page, Optional<CompletableFuture<Fetched>> next) {}
        PageDigests digests = new PageDigests(database, snapshot);
        Optional<RowTotal> expected = range.equals(IdRange.ALL) ? digests.total(table) : Optional.empty();
        BiFunction<IdRange, RowTotal, Fetched> fetch = (rest, before) -> {
            Page<Version> page = page(database, snapshot, rest, checked(database, snapshot));
            RowTotal soFar = before.plus(total(page.items()));
            if (page.restOf(range).isEmpty() && !expected.orElse(soFar).equals(soFar)) {
                throw digests.damaged(table);
            }
            return new Fetched(page, soFar);
        };
        Function<Fetched, Ahead> fetchNext = fetched -> new Ahead(
                fetched.page(),
                fetched.page()
                        .restOf(range)
                        .map(rest -> CompletableFuture.supplyAsync(() -> fetch.apply(rest, fetched.soFar()))));
        return Stream.iterate(
                        Optional.of(fetchNext.apply(fetch.apply(range, RowTotal.NONE))),
                        Optional::isPresent,
                        previous -> previous.flatMap(Ahead::next)
                                .map(CompletableFuture::join)
                                .map(fetchNext))
                .map(ahead -> ahead.orElseThrow().page());
    }

    /** A row counts from its first snapshot on and is taken off again at its last, so one pass serves all snapshots. */
    @Override
    public List<Snapshot> findDamage(Database database, List<Snapshot> snapshots, boolean throughIndex) {
        Map<Long, NavigableMap<Long, RowTotal>> changes = new HashMap<>();
        Set<Snapshot> damaged = new HashSet<>();
        int width = columns().size();
        database.stream(
                "SELECT " + selected() + ", study_id, from_snapshot, COALESCE(until_snapshot, " + Long.MAX_VALUE
                        + ") FROM " + table + (throughIndex ? " ORDER BY study_id, " + key() + ", from_snapshot" : ""),
                row -> {
                    Version version = read(row);
                    long study = row.getLong(width + 2);
                    long from = row.getLong(width + 3);
                    long until = row.getLong(width + 4);
                    NavigableMap<Long, RowTotal> ofStudy = changes.computeIfAbsent(study, id -> new TreeMap<>());
                    ofStudy.merge(from, total(version), RowTotal::plus);
                    ofStudy.merge(Math.max(from, until), total(version).negated(), RowTotal::plus);
                    if (!Checksums.isVersion(version.row().values(), version.digest())) {
                        snapshots.stream()
                                .filter(snapshot ->
                                        snapshot.studyId() == study && snapshot.id() >= from && snapshot.id() < until)
                                .forEach(damaged::add);
                    }
                });
        Function<Snapshot, RowTotal> found = snapshot -> {
            NavigableMap<Long, RowTotal> ofStudy = changes.getOrDefault(snapshot.studyId(), new TreeMap<>());
            return RowTotal.ofAll(ofStudy.headMap(snapshot.id(), true).values().stream());
        };
        return snapshots.stream()
                .filter(snapshot -> (damaged.contains(snapshot) && hasUsableDigests(database, snapshot))
                        || !new PageDigests(database, snapshot).agree(table, found.apply(snapshot)))
                .toList();
    }

    private void requireWhole(Database database, Snapshot snapshot) {
        database.checkOnce(List.of(table, snapshot), () -> forEach(database, snapshot, row -> {}));
    }

    private static RowTotal total(List<Version> versions) {
        return RowTotal.ofAll(versions.stream().map(VersionedTable::total));
    }

    private static RowTotal total(Version version) {
        return RowTotal.of(version.digest());
    }

    private String key() {
        return columns().get(0);
    }

    private String selected() {
        return Database.quoted(columns()) + ", digest";
    }

    private Version read(ResultSet result) throws SQLException {
        Row row = Row.read(result, columns());
        return new Version(
                String.valueOf(row.values().get(0)), result.getLong(columns().size() + 1), row);
    }

    private RowMapper<Version> checked(Database database, Snapshot snapshot) {
        return (result, i) -> {
            Version version = read(result);
            if (!Checksums.isVersion(version.row().values(), version.digest())) {
                database.checkOnce(List.of("digests", table, snapshot), () -> {
                    if (hasUsableDigests(database, snapshot)) {
                        throw database.damaged("a row of the table " + table + " has changed");
                    }
                });
            }
            return version;
        };
    }

    /** The first builds that wrote format 3 left the content of arrays out of a digest, and put in a number that cannot be reproduced. */
    private boolean hasUsableDigests(Database database, Snapshot snapshot) {
        return new PageDigests(database, snapshot).of(table).isPresent()
                || page(database, snapshot, IdRange.ALL, (row, i) -> read(row)).items().stream()
                        .anyMatch(version -> version.row().values().stream().noneMatch(Object[].class::isInstance)
                                || Checksums.isVersion(version.row().values(), version.digest()));
    }

    private List<Version> select(
            Database database, Snapshot snapshot, RowMapper<Version> mapper, String condition, Object... arguments) {
        return database.list(
                "SELECT " + selected() + " FROM " + table + " WHERE " + VISIBLE + " AND " + condition,
                mapper,
                Stream.concat(Stream.of(snapshot.studyId(), snapshot.id(), snapshot.id()), Stream.of(arguments))
                        .toArray());
    }

    /** The first rows of a range. The page covers the whole range if they are all that it has. */
    private Page<Version> page(Database database, Snapshot snapshot, IdRange range, RowMapper<Version> mapper) {
        String condition =
                range.condition(key()) + " ORDER BY study_id, " + key() + " FETCH FIRST " + PAGE + " ROWS ONLY";
        List<Version> rows =
                select(database, snapshot, mapper, condition, range.arguments().toArray());
        return new Page<>(
                rows.size() < PAGE ? range : range.upTo(rows.get(PAGE - 1).firmId()), rows);
    }
}
