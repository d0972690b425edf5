package org.equirange.batch.item;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.equirange.finance.valuation.Valuer;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.equirange.store.table.Replacement;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.Version;
import org.equirange.study.Study;
import org.equirange.support.Progress;

/**
 * What a step needs to store or value a range of firms, in a run's own process or a worker's.
 *
 * @param partition the number of the range; 0 where the step has the whole panel
 * @param pool threads that compute while the step's own thread reads and writes the database
 * @param valued receives each page of valuations that is stored
 */
public record StepResources(
        Database database,
        Snapshot snapshot,
        Study study,
        int partition,
        IdRange range,
        Progress progress,
        Executor pool,
        Consumer<Page<Version>> valued) {

    StoredPanel panel() {
        return new StoredPanel(database, snapshot);
    }

    Valuer valuer() {
        return panel().valuer(study.assumptions());
    }

    void storeValuations(Replacement valuations) {
        valuations.write(PanelTables.VALUATIONS, database, snapshot);
        valued.accept(valuations.page());
    }
}
