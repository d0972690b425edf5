package org.equirange.report.html;

import java.util.List;
import org.equirange.panel.Figures;
import org.equirange.pricing.range.Rule;
import org.equirange.report.StoredRun;
import org.equirange.report.Wording;
import org.equirange.report.model.Labels;
import org.equirange.report.model.ReportModel;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.table.Row;
import org.equirange.support.Resources;

/** The last chapter: how the figures were made, and from what. */
final class MethodChapter {
    private static final int MOST_INPUTS = 200;

    private MethodChapter() {}

    static Chapter of(ReportModel dossier) {
        StoredRun run = dossier.run();
        Chapter chapter = new Chapter("method", "Method, assumptions and sources");
        // The first line of each paragraph is its heading.
        for (String paragraph :
                Resources.text(MethodChapter.class, "method.txt").strip().split("\n\n", -1)) {
            String[] parts = paragraph.split("\n", 2);
            chapter.heading(parts[0]).say(parts[1].replace('\n', ' '));
        }
        chapter.heading("Assumptions").say(Labels.capital(Wording.assumed(run)) + " " + Wording.alpha(run));
        Listing settings = new Listing("", "Setting", "Value");
        dossier.settings().forEach((key, value) -> {
            if (key.startsWith("valuation.")) {
                settings.row(key, value);
            }
        });
        chapter.table(settings).aside("run.json holds every setting, those of the tests included.");
        Listing rules = new Listing(
                "The source of each rule", "Rule", "Range", "Adjusts to", "Source", "How far it was checked");
        for (Rule rule : dossier.rules()) {
            rules.row(
                    Labels.rule(rule.name()),
                    Labels.capital(rule.convention(rule.minComparables()))
                            + (rule.fallback().isPresent()
                                    ? "; with under " + rule.minComparables()
                                            + " comparables, the mean with a tolerance"
                                    : ""),
                    Labels.capital(rule.target().key()) + (rule.targetFromTestedYear() ? " of the tested year" : ""),
                    rule.source(),
                    rule.checked());
        }
        List<Row> files = run.rows(PanelTables.INPUTS);
        Listing inputs = new Listing("Input fingerprints", "File", "Bytes", "SHA-256");
        files.stream()
                .limit(MOST_INPUTS)
                .forEach(file -> inputs.marked(
                        "digest", file.text("file"), TableCell.amount(file.number("bytes")), file.text("sha256")));
        return chapter.table(rules)
                .table(inputs)
                .aside((files.size() > MOST_INPUTS
                                ? "run.json lists all " + Figures.count(files.size(), "file") + ". "
                                : "")
                        + "Fingerprint of inputs and settings together: "
                        + run.run().fingerprint());
    }
}
