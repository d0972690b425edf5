package org.equirange.store.panel;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.store.connection.Database;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Snapshot;
import org.equirange.support.pack.KeyedRecord;

/** The records that workers have parsed for one snapshot. The database does the sorting. */
public record StagedRecords(Database database, Snapshot snapshot) {
    private static final List<String> COLUMNS = List.of("snapshot_id", "firm_id", "part", "seq", "content");
    private static final int PAGE = 2000;
    private static final int STATISTICS = -1;

    private record Stored(KeyedRecord record, int part, int seq) {}

    /** Stores a part's records and the statistics that {@code producer} returns, all or nothing, unless it is stored already. */
    public void fill(int part, Function<Consumer<KeyedRecord>, byte[]> producer) {
        database.transact(() -> {
            String stored = "SELECT COUNT(*) FROM batch_packet WHERE snapshot_id = ? AND firm_id = '' AND part = ?";
            if (database.number(stored, snapshot.id(), part) > 0) {
                return;
            }
            List<List<Object>> rows = new ArrayList<>();
            AtomicInteger seq = new AtomicInteger();
            byte[] statistics = producer.apply(record -> {
                rows.add(List.of(snapshot.id(), record.key(), part, seq.getAndIncrement(), record.bytes()));
                if (rows.size() == PAGE) {
                    database.insert("batch_packet", COLUMNS, rows);
                    rows.clear();
                }
            });
            rows.add(List.of(snapshot.id(), "", part, STATISTICS, statistics));
            database.insert("batch_packet", COLUMNS, rows);
        });
    }

    /** The parts' statistics, in order. */
    public List<byte[]> statistics() {
        return database.list(
                "SELECT content FROM batch_packet WHERE snapshot_id = ? AND firm_id = '' AND seq = ? AND LENGTH(content) > 0 ORDER BY part",
                (row, i) -> row.getBytes(1),
                snapshot.id(),
                STATISTICS);
    }

    /** Ranges that cover all identifiers and share the records about evenly. */
    public List<IdRange> ranges(int count) {
        return IdRange.cut(database, count, "batch_packet WHERE snapshot_id = ? AND firm_id > ''", snapshot.id());
    }

    /** The records of a range in order. Those of problems, under "", belong to the first range. */
    public Iterator<KeyedRecord> sorted(IdRange range) {
        Stored start = new Stored(
                new KeyedRecord(range.after(), new byte[0]), range.after().isEmpty() ? -1 : Integer.MAX_VALUE, 0);
        return Stream.iterate(
                        page(range, start), page -> !page.isEmpty(), page -> page(range, page.get(page.size() - 1)))
                .flatMap(List::stream)
                .filter(stored -> stored.seq() != STATISTICS)
                .map(Stored::record)
                .iterator();
    }

    /** Truncating gives the space back at once, but another study's unfinished run may have records too. */
    public void clear() {
        if (database.isPostgres()
                && Stream.of("MIN", "MAX")
                        .allMatch(end -> database.number("SELECT " + end + "(snapshot_id) FROM batch_packet")
                                == snapshot.id())) {
            database.update("TRUNCATE TABLE batch_packet");
        } else {
            database.update("DELETE FROM batch_packet WHERE snapshot_id = ?", snapshot.id());
        }
    }

    private List<Stored> page(IdRange range, Stored after) {
        List<Object> arguments = new ArrayList<>(
                List.of(snapshot.id(), snapshot.id(), after.record().key(), after.part(), after.seq()));
        range.last().ifPresent(arguments::add);
        return database.list(
                "SELECT firm_id, content, part, seq FROM batch_packet WHERE snapshot_id = ? AND (snapshot_id, firm_id, part, seq) > (?, ?, ?, ?)"
                        + (range.last().isPresent() ? " AND firm_id <= ?" : "")
                        + " ORDER BY snapshot_id, firm_id, part, seq FETCH FIRST " + PAGE + " ROWS ONLY",
                (row, i) ->
                        new Stored(new KeyedRecord(row.getString(1), row.getBytes(2)), row.getInt(3), row.getInt(4)),
                arguments.toArray());
    }
}
