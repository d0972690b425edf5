package org.equirange.report.localfile;

import java.util.List;
import org.equirange.document.Filing;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.report.model.StoredRun;

/**
 * One entity's local file, from a stored run alone.
 *
 * @param gaps the parts that the user has yet to write
 * @param cautions what whoever signs should know, and the document does not say
 */
public record LocalFile(Filing filing, List<Gap> gaps, List<String> cautions) {
    /** A missing part, with the setting that supplies it. */
    public record Gap(String part, String setting) {}

    /** Takes the entity's own tests, and with {@code workingPapers} adds cross-checks, robustness and the valuation. */
    public static LocalFile of(StoredRun run, Firm entity, List<Outcome> tests, boolean workingPapers) {
        return new LocalFileWriter(run, entity, tests).write(workingPapers);
    }
}
