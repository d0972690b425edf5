package org.equirange.report.page;

import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.equirange.document.Block;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.range.Range;
import org.equirange.report.model.Audience;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.model.Vocabulary;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.runs.Alarm;

/** The first chapter: every verdict and adjustment. */
final class Findings {
    /** The kinds of outcome that the first sentence counts, in its order. */
    private enum Tally {
        OUTSIDE("outside the arm's-length range"),
        WITHIN("within the range"),
        RANGE_ONLY("with a range and no price"),
        WITHOUT_RANGE("by a method without a range"),
        FAILED("without a result"),
        CROSS_CHECK("as a cross-check");

        final String words;

        Tally(String words) {
            this.words = words;
        }

        static Tally of(Outcome test) {
            if (test.failed() || test.method().isCrossCheck()) {
                return test.failed() ? FAILED : CROSS_CHECK;
            }
            if (test.verdict().isEmpty()) {
                return TestMethodDescriptor.of(test.method()).figures(test).isPresent() ? RANGE_ONLY : WITHOUT_RANGE;
            }
            return test.isOutside() ? OUTSIDE : WITHIN;
        }
    }

    private Findings() {}

    static Content of(ReportModel report) {
        Content chapter = new Content();
        // An alarm's words may be about another entity than the one that is reported on.

        for (Alarm alarm : report.run().run().alarms()) {
            String elsewhere = alarm.code() + ": the report on the whole study explains it.";
            chapter.warn("Alarm " + (report.isWhole() ? alarm.text() : elsewhere));
        }
        if (report.tests().isEmpty()) {
            return chapter.lead(
                    "This study values its panel and tests no firm. Add a firm under \"tests\" in the study file to have it compared with a range.");
        }
        chapter.lead(tally(report));
        cards(report, false, chapter);
        if (report.detailed().size() < report.tests().size()) {
            chapter.aside(report.detailed().size() + " of the "
                    + Figures.count(report.tests().size(), "test")
                    + " are shown in detail, those outside their range first. The table lists "
                    + Figures.amount((double) report.listed().size()) + "; tests.csv and ranges.csv have them all.");
        }
        if (report.tests().size() > 1 && !only(report.listed(), false).isEmpty()) {
            chapter.table(table(report, false))
                    .aside(
                            "An adjustment is the change in the tested year's profit. Adjustments are never totalled, since two tests of the same firm and year may restore the same profit.");
        }
        if (!only(report.listed(), true).isEmpty()) {
            chapter.heading("Cross-checks")
                    .say(
                            "These results rest on Lutz's price of risk, which misjudges independent firms. They can prompt a question, but they are no verdicts.");
            cards(report, true, chapter);
            if (report.tests().size() > 1) {
                chapter.table(table(report, true));
            }
        }
        return chapter;
    }

    /** A firm's name with its identifier. */
    static String name(ReportModel report, String id) {
        return report.firm(id).map(Vocabulary::nameWithId).orElse(id);
    }

    private static String tally(ReportModel report) {
        List<Outcome> tests = report.tests();
        List<String> parties = tests.stream().map(Outcome::tested).distinct().toList();
        StoredPanel panel = report.run().panel();
        long segments = parties.stream()
                .filter(id -> report.run().segments() > 0 && id.contains("/"))
                .filter(id -> panel.find(id).filter(Firm::isSegment).isPresent())
                .count();
        Map<Tally, Integer> counts = new EnumMap<>(Tally.class);
        tests.forEach(test -> counts.merge(Tally.of(test), 1, Integer::sum));
        String tested = RunSentences.firmsAndSegments(parties.size() - segments, segments);
        return counts.entrySet().stream()
                .map(count -> Figures.amount(count.getValue()) + " " + count.getKey().words)
                .collect(joining(", ", Figures.count(tests.size(), "test") + " of " + tested + ": ", "."));
    }

    private static String verdict(ReportedTest test) {
        return test.hasFinding()
                ? test.outcome().verdict().map(Vocabulary::verdict).orElse("")
                : "Not tested";
    }

    private static Table table(ReportModel report, boolean crossChecks) {
        Table table = new Table(
                crossChecks ? "The cross-checks at a glance" : "The tests at a glance",
                "Test",
                "Firm",
                "Method",
                "n",
                "Lower",
                "Upper",
                "Tested",
                crossChecks ? "Position" : "Verdict",
                crossChecks ? "Difference" : "Adjustment");
        for (ReportedTest test : only(report.listed(), crossChecks)) {
            Optional<RangeFigures> figures = test.figures();
            Optional<Range> range = figures.flatMap(RangeFigures::range);
            Function<Double, String> show =
                    value -> figures.orElseThrow().indicator().show(value);
            table.row(
                    TableCell.plain(test.number()),
                    test.tested(),
                    test.subject(),
                    TableCell.amount(figures.flatMap(RangeFigures::n)),
                    TableCell.of(range.map(Range::lower), show),
                    TableCell.of(range.map(Range::upper), show),
                    TableCell.of(figures.flatMap(RangeFigures::tested), show),
                    verdict(test),
                    TableCell.of(
                            test.adjustment(), amount -> amount == 0 ? "none" : Vocabulary.adjustment(test.outcome())));
        }
        return table;
    }

    /** The identifier of a test's chapter. */
    static String link(ReportedTest test) {
        return "test-" + test.number();
    }

    private static void cards(ReportModel report, boolean crossChecks, Content chapter) {
        for (ReportedTest test : only(report.detailed(), crossChecks)) {
            chapter.add(new Block.Card(
                    link(test),
                    name(report, test.tested()),
                    "Test " + test.number() + ": " + test.subject() + (test.year() == 0 ? "" : ", " + test.year()),
                    crossChecks ? "Cross-check" : verdict(test),
                    !crossChecks && test.outcome().isOutside(),
                    test.conclusion(Audience.PAGE),
                    (test.crossCheck(Audience.PAGE) + " " + test.warnings(Audience.PAGE)).strip(),
                    test.descriptor().picture(test).orElse(null)));
        }
    }

    private static List<ReportedTest> only(List<ReportedTest> tests, boolean crossChecks) {
        return tests.stream().filter(test -> test.isCrossCheck() == crossChecks).toList();
    }
}
