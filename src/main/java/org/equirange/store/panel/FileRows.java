package org.equirange.store.panel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Snapshot;

/** How many rows each of the panel's files gave, so that the next run can tell which of them has shrunk. */
public final class FileRows {
    public static final ListTable<Map.Entry<String, Long>> TABLE = new ListTable<>(
            "file_rows",
            "file_row_count",
            new Columns<Map.Entry<String, Long>>()
                    .add("file", Map.Entry::getKey)
                    .add("n", Map.Entry::getValue));

    private FileRows() {}

    /** Takes the counts by each file's name, as the run's inputs have it. */
    public static void store(Database database, Snapshot snapshot, Map<String, Long> rows) {
        TABLE.replace(database, snapshot, List.copyOf(new TreeMap<>(rows).entrySet()));
    }

    /** Empty for a run of format 4 or earlier. */
    public static Map<String, Long> of(StoredPanel panel) {
        Map<String, Long> rows = new HashMap<>();
        TABLE.forEach(panel.database(), panel.snapshot(), row -> rows.put(row.text("file"), row.whole("n")));
        return rows;
    }
}
