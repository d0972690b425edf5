package org.equirange.store.runs;

import java.util.List;
import java.util.stream.Stream;
import org.equirange.store.connection.Database;
import org.equirange.store.legacy.SourceBlocks;
import org.equirange.store.panel.FileRows;
import org.equirange.store.panel.MethodTables;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.PartFingerprints;
import org.equirange.store.panel.SourceDigests;
import org.equirange.store.panel.StoredRates;
import org.equirange.store.panel.VendorSearches;
import org.equirange.store.results.StoredTables;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.CheckedTable;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.PageDigests;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.VersionedTable;

/** Every table that holds rows of a snapshot, for the code that removes or checks a snapshot. */
public final class SnapshotTables {
    public static final List<ListTable<?>> LISTS = Stream.of(
                    PanelTables.LISTS,
                    TestTables.stored(),
                    List.of(
                            PartFingerprints.TABLE,
                            SourceDigests.TABLE,
                            SourceBlocks.TABLE,
                            FileRows.TABLE,
                            VendorSearches.TABLE))
            .<ListTable<?>>flatMap(List::stream)
            .toList();

    /** The tables whose rows last from one snapshot to a later one. */
    public static final List<VersionedTable<?>> VERSIONED = List.of(
            PanelTables.FIRMS, PanelTables.VALUATIONS, MethodTables.RESULTS, StoredRates.TABLE, StoredTables.TABLE);

    public static final List<CheckedTable> ALL =
            Stream.<CheckedTable>concat(VERSIONED.stream(), LISTS.stream()).toList();

    private SnapshotTables() {}

    /** Deletes the rows that belong to this snapshot alone. */
    public static void clear(Database database, Snapshot snapshot) {
        LISTS.forEach(table -> table.clear(database, snapshot));
        new PageDigests(database, snapshot).clear();
    }
}
