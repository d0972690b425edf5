package org.equirange.report.workbook;

import java.util.List;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.xlsx.Formula;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Worksheet;

/** Every listed test on one row: its live result beside the one that the run stored. */
final class SummarySheet {
    private final Worksheet tab;
    private final ReportModel report;
    private int stored;

    SummarySheet(ReportModel report) {
        this.report = report;
        tab = new Worksheet(
                "Summary",
                "Transfer-pricing study: " + report.run().run().study(),
                Worksheet.numbers("Test", 5),
                Worksheet.words("Tested firm", 12),
                Worksheet.words("Method", 22),
                Worksheet.numbers("Year", 6),
                Worksheet.numbers("n", 6),
                Worksheet.numbers("Lower", 9),
                Worksheet.numbers("Median", 9),
                Worksheet.numbers("Upper", 9),
                Worksheet.numbers("Tested value", 9),
                Worksheet.numbers("Verdict", 11),
                Worksheet.numbers("Adjustment", 16),
                Worksheet.words("Currency", 9),
                Worksheet.numbers("Against the run", 12),
                Worksheet.numbers("Verdict as run", 11),
                Worksheet.numbers("Adjustment as run", 16),
                Worksheet.words("Conclusion as run", 56));
    }

    void range(ReportedTest exhibit, RangeSheet.RangeCells cells) {
        begin(exhibit);
        Formula n = tab.formula(cells.n(), Style.AMOUNT);
        Formula changed = n.minus(Formula.of(exhibit.n())).abs();
        List<Formula> live = List.of(cells.lower(), cells.median(), cells.upper(), cells.tested());
        List<String> columns = List.of("lower", "median", "upper", "tested_value");
        for (int i = 0; i < live.size(); i++) {
            changed = changed.plus(tab.formula(live.get(i), style(exhibit))
                    .orZero()
                    .minus(Formula.of(exhibit.figure(columns.get(i)).orElse(0.0)))
                    .abs());
        }
        tab.formula(cells.verdict(), Style.WORD);
        live(exhibit, cells.adjustment(), changed);
    }

    void reward(ReportedTest exhibit, Formula adjustment) {
        begin(exhibit).skip(6);
        live(exhibit, adjustment, Formula.ZERO);
    }

    /** A test without formulas, because it failed or there was no room. */
    void asRun(ReportedTest exhibit) {
        begin(exhibit).maybe(exhibit.figure("n"), Style.AMOUNT);
        Stream.of("lower", "median", "upper", "tested_value")
                .forEach(column -> tab.maybe(exhibit.figure(column), style(exhibit)));
        tab.text(exhibit.test().text("verdict"), Style.WORD)
                .maybe(exhibit.test().number("adjustment"), Style.AMOUNT)
                .text(report.text(exhibit.tested(), Attribute.CURRENCY))
                .text("no formulas", Style.WORD);
        stored += exhibit.test().flag("failed") ? 0 : 1;
        end(exhibit);
    }

    Worksheet finish() {
        int unlisted = report.tests().size() - report.listed().size();
        tab.note(report.stamp() + ". "
                + (report.tests().isEmpty()
                        ? "This study has no tests; see the Valuations sheet."
                        : "The adjustment is the change in the tested year's profit. Results are formulas that lead through Ranges, Comparables and Indicators back to Figures; blue figures are inputs. To strike out a comparable, set its Include cell on the Comparables sheet to no.")
                + (stored == 0
                        ? ""
                        : " For lack of room, stored values stand in for the formulas of "
                                + Figures.count(stored, "test") + "; a study with fewer tests or comparables has them.")
                + (unlisted == 0 ? "" : " tests.csv has " + Figures.count(unlisted, "more test") + "."));
        return tab;
    }

    private Worksheet begin(ReportedTest exhibit) {
        return tab.row()
                .whole(exhibit.number())
                .text(exhibit.tested())
                .text(exhibit.subject(), Style.PROSE)
                .maybe(exhibit.test().number("year"), Style.WHOLE);
    }

    private void live(ReportedTest exhibit, Formula adjustment, Formula changed) {
        double asRun = exhibit.test().number("adjustment").orElse(0.0);
        Formula moved = tab.formula(adjustment, Style.AMOUNT)
                .orZero()
                .minus(Formula.of(asRun))
                .abs()
                .above(Formula.of(1e-6 * Math.max(1, Math.abs(asRun))));
        tab.text(report.text(exhibit.tested(), Attribute.CURRENCY))
                .formula(
                        Formula.when(
                                changed.above(Formula.of(1e-9)).or(moved), Formula.of("CHANGED"), Formula.of("same")),
                        Style.WORD);
        end(exhibit);
    }

    private void end(ReportedTest exhibit) {
        tab.text(exhibit.test().text("verdict"), Style.WORD)
                .maybe(exhibit.test().number("adjustment"), Style.AMOUNT)
                .text((exhibit.conclusion() + " " + exhibit.test().text("warnings")).strip(), Style.PROSE);
    }

    private static Style style(ReportedTest exhibit) {
        return exhibit.rangeMethod()
                .map(method -> RangeSheet.style(method.indicator()))
                .orElse(Style.PERCENT);
    }
}
