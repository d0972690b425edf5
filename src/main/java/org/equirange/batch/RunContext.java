package org.equirange.batch;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.equirange.batch.item.StepResources;
import org.equirange.finance.valuation.Valuer;
import org.equirange.read.firms.PanelReader;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PanelTotals;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.runs.Run;
import org.equirange.store.table.IdRange;
import org.equirange.study.Study;
import org.equirange.support.Progress;

/**
 * What the steps of one run share.
 *
 * @param pool threads that compute while the step's own thread reads and writes the database
 */
record RunContext(
        Database database,
        Study study,
        InputSet inputs,
        Run run,
        Publisher publisher,
        Progress progress,
        StepTimer timer,
        ExecutorService pool,
        PanelTotals totals,
        WorkerOptions workers,
        Optional<CompletableFuture<PanelReader>> readAhead) {
    StepResources resources() {
        return new StepResources(database, run.snapshot(), study, 0, IdRange.ALL, progress, pool, totals::see);
    }

    StoredPanel panel() {
        return new StoredPanel(database, run.snapshot());
    }

    Valuer valuer() {
        return panel().valuer(study.assumptions());
    }
}
