package org.equirange.store.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.equirange.read.tables.UserTable;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Snapshot;
import org.jspecify.annotations.Nullable;

/** The users' tables that a snapshot's test methods hold. Each is stored once, in parts, and methods name it by its digest. */
public final class StoredTables {
    private static final int ROWS_IN_A_PART = 200;
    private static final int PARTS_IN_A_PAGE = 25;

    static final ListTable<UserTable> TABLE = new ListTable<>(
            "user_tables",
            "user_table",
            new Columns<UserTable>()
                    .add("digest", UserTable::digest)
                    .add("file", UserTable::name)
                    .add("sha256", UserTable::fileSha256)
                    .add("format", UserTable::format)
                    .add("separator", UserTable::delimiter)
                    .add("cells", part -> RecordJson.write(part.packed())));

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
                String key = part.text("digest");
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
        TABLE.clear(database, snapshot);
        SortedMap<Long, UserTable> parts = new TreeMap<>();
        long seq = 0;
        for (UserTable table : tables) {
            List<String> rows = table.packed();
            for (int from = 0; from < rows.size(); from += ROWS_IN_A_PART) {
                parts.put(seq++, table.with(rows.subList(from, Math.min(rows.size(), from + ROWS_IN_A_PART))));
                if (parts.size() == PARTS_IN_A_PAGE) {
                    TABLE.add(database, snapshot, parts);
                    parts.clear();
                }
            }
        }
        TABLE.add(database, snapshot, parts);
    }
}
