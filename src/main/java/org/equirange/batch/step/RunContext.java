package org.equirange.batch.step;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.equirange.batch.item.StepResources;
import org.equirange.finance.valuation.Valuer;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.runs.Run;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Snapshot;
import org.equirange.study.Study;
import org.equirange.support.Progress;

/**
 * What the steps of one run share.
 *
 * @param pool threads that compute while the step's own thread reads and writes the database
 */
public record RunContext(
        Database database,
        Study study,
        InputSet inputs,
        Run run,
        Optional<LastRun> last,
        Publisher publisher,
        Progress progress,
        StepTimer timer,
        ExecutorService pool,
        ValuationFeed valuations,

        Optional<CompletableFuture<PanelReader>> readAhead) {
    public StepResources resources() {
        return new StepResources(database, run.snapshot(), study, 0, IdRange.ALL, progress, pool, valuations::see);
    }

    /** The last run, if this one can take over its firms. */
    public Optional<LastRun> withSameInput() {
        return last.filter(LastRun::sameInput);
    }

    /** The last run, if this one can take over its values too. */
    public Optional<LastRun> withSameValues() {
        return last.filter(LastRun::sameValues);
    }

    public StoredPanel panel() {
        return new StoredPanel(database, run.snapshot());
    }

    public Snapshot snapshot() {
        return run.snapshot();
    }

    Valuer valuer() {
        return panel().valuer(study.assumptions());
    }
}
