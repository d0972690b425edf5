package org.equirange.report.workbook;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.panel.Figures;
import org.equirange.report.model.Audience;
import org.equirange.report.model.Recomputation;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;

/** Every listed test on one row: its live result beside the one that the run stored. */
final class SummarySheet {
    private static final List<String> FIGURES = List.of("n", "lower", "median", "upper", "tested_value");

    private final Worksheet sheet;
    private final ReportModel report;
    private int stored;

    SummarySheet(ReportModel report) {
        this.report = report;
        sheet = new Worksheet(
                "Summary",
                "Transfer-pricing study: " + report.run().run().study(),
                Worksheet.numbers("Test", 5),
                Worksheet.words("Tested firm", 12),
                Worksheet.words("Method", 22),
                Worksheet.numbers("Year", 6),
                Worksheet.numbers("n", 6),
                Worksheet.numbers("Lower", 12),
                Worksheet.numbers("Median", 12),
                Worksheet.numbers("Upper", 12),
                Worksheet.numbers("Tested value", 12),
                Worksheet.numbers("Verdict", 11),
                Worksheet.numbers("Adjustment", 16),
                Worksheet.words("Currency", 9),
                Worksheet.numbers("Against the run", 12),
                Worksheet.numbers("Verdict as run", 11),
                Worksheet.numbers("Adjustment as run", 16),
                Worksheet.words("Conclusion as run", 56));
    }

    void live(ReportedTest test, LiveResult cells) {
        begin(test);
        Recomputation check = new Recomputation();
        Formula changed = Formula.ZERO;
        List<Formula> live = List.of(cells.n(), cells.lower(), cells.median(), cells.upper(), cells.tested());
        List<Optional<Double>> asRun = figures(test);
        for (int i = 0; i < live.size(); i++) {
            if (live.get(i).equals(Formula.BLANK)) {
                sheet.skip(1);
                continue;
            }
            Formula cell = sheet.formula(live.get(i), i == 0 ? Style.AMOUNT : style(test));
            Formula gap =
                    cell.orZero().minus(Formula.of(asRun.get(i).orElse(0.0))).abs();
            // Rounding grows with an amount's size.
            gap = i > 0 && style(test) == Style.AMOUNT
                    ? gap.over(Formula.of(Math.max(1, Math.abs(asRun.get(i).orElse(0.0)))))
                    : gap;
            changed = changed.equals(Formula.ZERO) ? gap : changed.plus(gap);
            check.number(FIGURES.get(i), asRun.get(i), number(cell));
        }
        if (cells.verdict().equals(Formula.BLANK)) {
            sheet.skip(1);
        } else {
            Formula verdict = sheet.formula(cells.verdict(), Style.WORD);
            check.word("verdict", test.verdict(), verdict.value().toString());
        }
        double adjustment = test.adjustment().orElse(0.0);
        Formula moved = sheet.formula(cells.adjustment(), Style.AMOUNT)
                .orZero()
                .minus(Formula.of(adjustment))
                .abs()
                .above(Formula.of(1e-6 * Math.max(1, Math.abs(adjustment))));
        Formula differs = changed.above(Formula.of(1e-9)).or(moved);
        sheet.text(test.outcome().currency())
                .formula(Formula.when(differs, Formula.of("CHANGED"), Formula.of("same")), Style.WORD);
        check.number("adjustment", test.adjustment(), number(cells.adjustment()));
        end(test, check.notice());
    }

    /** A test without formulas, because it failed, its method has none, or there was no room. */
    void asRun(ReportedTest test) {
        List<Optional<Double>> figures = figures(test);
        begin(test).maybe(figures.get(0), Style.AMOUNT);
        figures.stream().skip(1).forEach(figure -> sheet.maybe(figure, style(test)));
        sheet.text(test.verdict(), Style.WORD)
                .maybe(test.adjustment(), Style.AMOUNT)
                .text(test.outcome().currency())
                .text("no formulas", Style.WORD);
        stored += test.outcome().failed() || !(test.descriptor() instanceof WorkbookFormulas) ? 0 : 1;
        end(test, "");
    }

    Worksheet finish() {
        int unlisted = report.tests().size() - report.listed().size();
        sheet.note(report.stamp() + ". "
                + (report.tests().isEmpty()
                        ? "This study has no tests; see the Valuations sheet."
                        : "The adjustment is the change in the tested year's profit. Results are formulas that lead through Ranges, Comparables and Indicators back to Figures; blue figures are inputs. To strike out a comparable, set its Include cell on the Comparables sheet to no.")
                + (stored == 0
                        ? ""
                        : " For lack of room, stored values stand in for the formulas of "
                                + Figures.count(stored, "test") + "; a study with fewer tests or comparables has them.")
                + (unlisted == 0 ? "" : " tests.csv has " + Figures.count(unlisted, "more test") + "."));
        return sheet;
    }

    private Worksheet begin(ReportedTest test) {
        return sheet.row()
                .whole(test.number())
                .text(test.tested())
                .text(test.subject(), Style.PROSE)
                .maybe(test.outcome().year());
    }

    private void end(ReportedTest test, String notice) {
        String conclusion = (test.conclusion(Audience.PAGE) + " " + test.crossCheck(Audience.PAGE)).strip();
        sheet.text(test.verdict(), Style.WORD)
                .maybe(test.adjustment(), Style.AMOUNT)
                .text((conclusion + " " + test.warnings(Audience.PAGE) + " " + notice).strip(), Style.PROSE);
    }

    /** The stored values of {@link #FIGURES}. */
    private static List<Optional<Double>> figures(ReportedTest test) {
        return test.figures()
                .map(figures -> Stream.concat(Stream.of(figures.n()), figures.values().stream())
                        .toList())
                .orElse(Collections.nCopies(FIGURES.size(), Optional.empty()));
    }

    private static Optional<Double> number(Formula cell) {
        return Optional.of(cell.number()).filter(Double::isFinite);
    }

    private static Style style(ReportedTest test) {
        return test.figures()
                .map(figures -> LiveResult.style(figures.indicator()))
                .orElse(Style.PERCENT);
    }
}
