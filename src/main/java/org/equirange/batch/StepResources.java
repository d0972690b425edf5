package org.equirange.batch;

import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.Version;
import org.equirange.study.Study;
import org.equirange.support.Progress;

/**
 * What a step needs to store or value a range of firms, in a run's own process or a worker's.
 *
 * @param pool threads that compute while the step's own thread reads and writes the database
 * @param valued hears of each page of valuations that is stored
 */
record StepResources(
        Database database,
        Snapshot snapshot,
        Study study,
        IdRange range,
        Progress progress,
        ExecutorService pool,
        Consumer<Page<Version>> valued) {
    StoredPanel panel() {
        return new StoredPanel(database, snapshot);
    }

    void storeValuations(Page<Version> page) {
        PanelTables.VALUATIONS.replace(database, snapshot, page);
        valued.accept(page);
    }
}
