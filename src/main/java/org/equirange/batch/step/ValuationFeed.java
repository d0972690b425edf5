package org.equirange.batch.step;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.report.OutputFolder;
import org.equirange.report.StagedTable;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.PanelTotals;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.Version;
import org.jspecify.annotations.Nullable;

/** Takes each valuation once, for both the panel's totals and valuations.csv. Taking them as they are stored saves reading them back. */
public final class ValuationFeed {
    private final OutputFolder output;
    private final PanelTotals totals = new PanelTotals();
    private @Nullable StagedTable file;
    private CompletableFuture<Void> busy = CompletableFuture.completedFuture(null);

    /** Where the valuations seen so far end; empty once they are all seen. */
    private Optional<String> seenUpTo = Optional.of(IdRange.ALL.after());

    public ValuationFeed(OutputFolder output) {
        this.output = output;
    }

    /** Works on a page while the caller stores the next. A page out of turn is ignored. */
    void see(Page<Version> page) {
        if (seenUpTo.equals(Optional.of(page.range().after()))) {
            busy.join();
            StagedTable csv = file == null ? output.begin(PanelTables.VALUATIONS) : file;
            file = csv;
            busy = CompletableFuture.runAsync(() -> page.items().forEach(valuation -> {
                totals.add(valuation.row());
                csv.add(valuation.row());
            }));
            seenUpTo = page.range().last();
        }
    }

    /** Stores the totals. After a restart, or with workers, the valuations have not been seen, and are read back. */
    void finish(Database database, Snapshot snapshot, Assumptions assumptions) {
        if (seenUpTo.isPresent()) {
            PanelTables.VALUATIONS
                    .pages(database, snapshot, new IdRange(seenUpTo.get(), Optional.empty()))
                    .forEachOrdered(this::see);
        }
        busy.join();
        requireNonNull(file).finish();
        if (assumptions.hasPeersByYear()) {
            StoredPanel panel = new StoredPanel(database, snapshot);
            totals.addYears(panel, panel.valuer(assumptions));
        }
        totals.store(database, snapshot);
    }
}
