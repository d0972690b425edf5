package org.equirange.store.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.equirange.read.tables.UserTable;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.VersionedTable;
import org.jspecify.annotations.Nullable;

/** The users' tables that a snapshot's test methods hold. Each is stored once for as long as it stays the same, in parts, and methods name it by its digest. */
public final class StoredTables {
    private static final int ROWS_IN_A_PART = 200;
    private static final int PARTS_IN_A_PAGE = 25;

    /** The key sorts a table's parts in their order. */
    private record Part(String key, UserTable table) {}

    private static final VersionedTable<Part> PARTS = new VersionedTable<>(
            "user_tables",
            "user_table",
            new Columns<Part>()
                    .add("part", Part::key)
                    .add("table_digest", part -> part.table().digest())
                    .add("file", part -> part.table().name())
                    .add("sha256", part -> part.table().fileSha256())
                    .add("format", part -> part.table().format())
                    .add("separator", part -> part.table().delimiter())
                    .add("cells", part -> RecordJson.write(part.table().packed())));

    public static final VersionedTable<?> TABLE = PARTS;

    private final Database database;
    private final Snapshot snapshot;
    private @Nullable Map<String, UserTable> all;

    public StoredTables(Database database, Snapshot snapshot) {
        this.database = database;
        this.snapshot = snapshot;
    }

    /** The first call reads them all. */
    public Optional<UserTable> find(String digest) {
        if (all == null) {
            Map<String, UserTable> tables = new HashMap<>();
            Map<String, List<String>> rows = new HashMap<>();
            TABLE.forEach(database, snapshot, part -> {
                String key = part.text("table_digest");
                tables.putIfAbsent(
                        key,
                        new UserTable(
                                key,
                                part.text("file"),
                                part.text("sha256"),
                                part.text("format"),
                                part.text("separator"),
                                List.of()));
                Collections.addAll(
                        rows.computeIfAbsent(key, any -> new ArrayList<>()),
                        RecordJson.read(part.text("cells"), String[].class));
            });
            tables.replaceAll((key, table) -> table.with(requireNonNull(rows.get(key))));
            all = tables;
        }
        return Optional.ofNullable(all.get(digest));
    }

    void replace(Collection<UserTable> tables) {
        SortedMap<String, Part> byKey = new TreeMap<>();
        for (UserTable table : tables) {
            List<String> rows = table.packed();
            for (int from = 0; from < rows.size(); from += ROWS_IN_A_PART) {
                String key = String.format(Locale.ROOT, "%s %010d", table.digest(), from);
                byKey.put(
                        key,
                        new Part(key, table.with(rows.subList(from, Math.min(rows.size(), from + ROWS_IN_A_PART)))));
            }
        }
        List<Part> rest = List.copyOf(byKey.values());
        IdRange range = IdRange.ALL;
        for (; rest.size() > PARTS_IN_A_PAGE; rest = rest.subList(PARTS_IN_A_PAGE, rest.size())) {
            String last = rest.get(PARTS_IN_A_PAGE - 1).key();
            PARTS.replace(database, snapshot, range.upTo(last), rest.subList(0, PARTS_IN_A_PAGE));
            range = range.from(last);
        }
        PARTS.replace(database, snapshot, range, rest);
    }
}
