package org.equirange.batch;

import java.util.Optional;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.PartFingerprints;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.store.table.Snapshot;
import org.equirange.study.Study;

/**
 * A study's last finished run, and what a new run has in common with it.
 *
 * @param sameInput whether the same files are read in the same way
 * @param sameValuation whether the same firm would be valued in the same way
 * @param parsed the snapshot that has the digests of the last run's source rows, unless it was pruned
 */
record LastRun(Run run, boolean sameInput, boolean sameValuation, Optional<Snapshot> parsed) {
    /** Empty for a study's first run, and after a run of format 3 or earlier. */
    static Optional<LastRun> of(Database database, Study study, InputSet inputs) {
        Runs runs = new Runs(database);
        return runs.latest(Optional.of(study.name()))
                .flatMap(run -> PartFingerprints.of(database, run.snapshot())
                        .map(parts -> new LastRun(
                                run,
                                parts.input().equals(inputs.inputFingerprint(study)),
                                parts.valuation().equals(inputs.valuationFingerprint(study)),
                                Optional.of(parts.parsedSnapshot())
                                        .filter(runs::hasSnapshot)
                                        .map(id -> new Snapshot(run.snapshot().studyId(), id)))));
    }

    /** Whether every firm has the values that it had. */
    boolean sameValues() {
        return sameInput && sameValuation;
    }
}
