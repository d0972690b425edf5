package org.equirange.report.page;

import java.util.List;
import org.equirange.document.Content;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Figures;
import org.equirange.pricing.range.Rule;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.InputFile;
import org.equirange.support.Resources;

/** The last chapter: how the figures were made, and from what. */
final class MethodologyChapter {
    private static final int MAX_INPUTS = 200;

    private MethodologyChapter() {}

    static Content of(ReportModel report) {
        StoredRun run = report.run();
        Content chapter = new Content();
        // The first line of each paragraph is its heading.
        for (String paragraph : Resources.text(MethodologyChapter.class, "methodology.txt")
                .strip()
                .split("\n\n", -1)) {
            String[] parts = paragraph.split("\n", 2);
            chapter.heading(parts[0]).say(parts[1].replace('\n', ' '));
        }
        chapter.heading("Assumptions").say(Strings.capital(RunSentences.assumed(run)) + " " + RunSentences.alpha(run));
        RunSentences.ownSettings(run).ifPresent(chapter::say);
        RunSentences.spread(run).ifPresent(chapter::warn);
        Table settings = new Table("", "Setting", "Value");
        run.settings().forEach((key, value) -> {
            if (key.startsWith("valuation.")) {
                settings.row(key, value);
            }
        });
        chapter.say(RunSentences.mappedColumns(run))
                .table(settings)
                .aside("run.json holds every setting, those of the tests included.");
        Table rules =
                new Table("The source of each rule", "Rule", "Range", "Adjusts to", "Source", "How far it was checked");
        for (Rule rule : report.rules()) {
            String range = Strings.capital(rule.convention(rule.minComparables()));
            if (rule.fallback().isPresent()) {
                range += "; with under " + rule.minComparables() + " comparables, the mean with a tolerance";
            }
            range += rule.practice().medianTrigger() ? "; a result under the median is outside" : "";
            String point = rule.target().key();
            String target = (rule.target().isEnd() ? "The " + point + " end" : Strings.capital(point))
                    + (rule.targetFromTestedYear() ? " of the tested year" : "");
            rules.row(rule.practice().title(), range, target, rule.source(), rule.checked());
        }
        List<InputFile> files = run.results().inputs();
        Table inputs = new Table("Input fingerprints", "File", "Bytes", "SHA-256");
        files.stream()
                .limit(MAX_INPUTS)
                .forEach(file -> inputs.marked(
                        Table.Emphasis.DIGEST, file.file(), TableCell.amount((double) file.bytes()), file.sha256()));
        String cut =
                files.size() > MAX_INPUTS ? "run.json lists all " + Figures.count(files.size(), "file") + ". " : "";
        String fingerprint = run.run().fingerprint();
        return chapter.table(rules)
                .table(inputs)
                .aside(cut + "Fingerprint of inputs and settings together: " + fingerprint);
    }
}
