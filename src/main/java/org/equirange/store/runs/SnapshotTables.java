package org.equirange.store.runs;

import java.util.List;
import java.util.stream.Stream;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.ListTable;

/** Every table whose rows belong to one snapshot, for the code that removes or checks a snapshot. */
public final class SnapshotTables {
    public static final List<ListTable<?>> LISTS = Stream.concat(
                    PanelTables.LISTS.stream(), TestTables.stored().stream())
            .toList();

    private SnapshotTables() {}
}
