package org.equirange.report.localfile;

import java.util.List;
import java.util.function.Supplier;
import org.equirange.document.Filing;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.StoredRun;
import org.equirange.study.Documentation;

/**
 * One entity's local file.
 *
 * @param points those that are open, and those that were settled, in the order of their kinds
 * @param cautions the tests' warnings with their remedies, and what the document leaves out
 */
public record LocalFile(Filing filing, List<OpenPoint> points, List<String> cautions) {
    /**
     * What a local file needs beside its run.
     *
     * @param changes sentences on what has changed since the run, asked for under the study's wording
     */
    public record Basis(Documentation documentation, Supplier<List<String>> changes) {}

    /** Takes the entity's own tests, and with {@code workingPapers} adds cross-checks, robustness and the valuation. */
    public static LocalFile of(StoredRun run, Basis basis, Firm entity, List<Outcome> tests, boolean workingPapers) {
        return Sentences.with(
                basis.documentation().wording(),
                () -> new LocalFileWriter(run, basis, entity, tests).write(workingPapers));
    }

    public boolean isDraft() {
        return filing.draft().isPresent();
    }
}
