package org.equirange.batch;

import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import org.equirange.store.Database;
import org.equirange.store.IdRange;
import org.equirange.store.Page;
import org.equirange.store.Snapshot;
import org.equirange.store.StoredPanel;
import org.equirange.store.Tables;
import org.equirange.store.Version;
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
        Tables.VALUATIONS.replace(database, snapshot, page);
        valued.accept(page);
    }
}
