package org.equirange.app.review;

import org.equirange.panel.Firm;
import org.equirange.pricing.Request;
import org.equirange.report.model.StoredRun;
import org.equirange.study.Study;
import org.equirange.support.Refusal;

/**
 * What is reviewed: one tested party's search.
 *
 * @param study the study file, relative to the workspace
 * @param entry its place under {@code tests}, from 0
 */
public record ReviewTarget(String study, int entry, String firm) {
    /** The entry of a study that this is about. */
    Request in(Study tests) {
        if (entry < 0 || entry >= tests.tests().size()) {
            throw gone();
        }
        return tests.tests().get(entry);
    }

    Firm in(StoredRun run) {
        return run.panel()
                .find(firm)
                .orElseThrow(() -> Refusal.usage("The latest run has no firm " + firm + ". Run the study again."));
    }

    Refusal gone() {
        return Refusal.usage(study + " no longer has this search for " + firm + ". Open the study again.");
    }
}
