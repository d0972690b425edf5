package org.equirange.report.page;

import org.equirange.document.Content;
import org.equirange.panel.Figures;
import org.equirange.report.diff.Diff;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.StoredRun;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;

/** The chapter on changes since the study's previous run. */
final class ChangesChapter {
    private static final int MAX_LINES = 20;
    /** Finding why a test moved reads its whole matrix in both runs. */
    private static final long MAX_COMPARABLES = 30_000;

    private ChangesChapter() {}

    static Content of(ReportModel report) {
        StoredRun run = report.run();
        Content chapter = new Content();
        Run before = new Runs(run.database()).before(run.run()).orElse(null);
        if (before == null) {
            return chapter;
        }
        String command = "\"equirange diff " + before.id() + " " + run.run().id() + "\"";
        if (report.tests().size() > ReportModel.MAX_LISTED
                || report.listed().stream().mapToLong(ReportedTest::n).sum() > MAX_COMPARABLES) {
            return chapter.say("This study has too many tests and comparables to set against the last run here; "
                    + command + " does so.");
        }
        Diff diff = new Diff(new StoredRun(run.database(), before), run, MAX_LINES);
        chapter.lead(diff.headline());
        diff.sections().forEach((heading, lines) -> {
            // One more than the limit, since a capped list ends with a count of the rest.
            chapter.heading(heading)
                    .list(lines.stream()
                            .limit(MAX_LINES + 1)
                            .map(line -> line.replace(" -> ", " → "))
                            .toList());
            if (lines.size() > MAX_LINES + 1) {
                chapter.aside(command + " lists all " + Figures.amount(lines.size()) + ".");
            }
        });
        return chapter;
    }
}
