package org.equirange.batch.step;

import java.util.Optional;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PartFingerprints;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.study.Study;

/**
 * A study's last finished run, and what a new run has in common with it.
 *
 * @param sameInput whether the same files are read in the same way
 * @param sameValuation whether the same firm would be valued in the same way
 * @param parsedSnapshot the snapshot whose run parsed the last run's input
 */
public record LastRun(Run run, boolean sameInput, boolean sameValuation, long parsedSnapshot) {
    /** Empty for a study's first run, and after a run of format 3 or earlier. */
    public static Optional<LastRun> of(Database database, Study study, InputSet inputs) {
        Optional<Run> latest = new Runs(database).latest(Optional.of(study.name()));
        return latest.flatMap(run -> PartFingerprints.of(database, run.snapshot())
                .map(parts -> {
                    boolean sameInput = parts.input().equals(inputs.inputFingerprint(study));
                    boolean sameValuation = parts.valuation().equals(inputs.valuationFingerprint(study));
                    return new LastRun(run, sameInput, sameValuation, parts.parsedSnapshot());
                }));
    }

    /** Whether every firm has the values that it had. */
    boolean sameValues() {
        return sameInput && sameValuation;
    }
}
