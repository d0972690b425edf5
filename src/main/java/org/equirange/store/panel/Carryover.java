package org.equirange.store.panel;

import java.util.List;
import org.equirange.store.connection.Database;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Snapshot;

/** Gives a snapshot what the one before it stored about the panel. Doing it twice does no harm. */
public record Carryover(Database database, Snapshot from, Snapshot to) {
    private static final List<ListTable<?>> OF_INPUT = List.of(
            PanelTables.SOURCE_COLUMNS,
            PanelTables.PRICE_FILES,
            PanelTables.PROBLEMS,
            FileRows.TABLE,
            VendorSearches.TABLE);

    /** These depend on the tests, and every run writes them. */
    private static final List<ListTable<?>> OF_TESTS = List.of(PanelTables.INPUTS, PanelTables.VALUE_INTERVALS);

    /** The firms, the market data, and what was found in reading them. */
    public void firms(long rowsRead) {
        new StoredPanel(database, to).describe(new StoredPanel(database, from).market(), rowsRead);
        PanelTables.FIRMS.carryOver(database, from, to);
        OF_INPUT.forEach(table -> table.carryOver(database, from, to));
    }

    /** The valuations under every method, with all that was estimated from the panel and totalled over it. */
    public void valuations() {
        database.transact(() -> {
            PanelTables.VALUATIONS.carryOver(database, from, to);
            MethodTables.RESULTS.carryOver(database, from, to);
            PanelTables.LISTS.stream()
                    .filter(table -> !OF_INPUT.contains(table) && !OF_TESTS.contains(table))
                    .forEach(table -> table.carryOver(database, from, to));
        });
    }
}
