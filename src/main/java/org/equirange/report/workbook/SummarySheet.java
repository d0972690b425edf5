package org.equirange.report.workbook;

import java.util.List;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.report.dossier.Dossier;
import org.equirange.report.dossier.Exhibit;
import org.equirange.report.xlsx.Calc;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Tab;

/** Every listed test on one row: its live result beside the one that the run stored. */
final class SummarySheet {
    private final Tab tab;
    private final Dossier dossier;
    private int stored;

    SummarySheet(Dossier dossier) {
        this.dossier = dossier;
        tab = new Tab(
                "Summary",
                "Transfer-pricing study: " + dossier.run().run().study(),
                Tab.numbers("Test", 5),
                Tab.words("Tested firm", 12),
                Tab.words("Method", 22),
                Tab.numbers("Year", 6),
                Tab.numbers("n", 6),
                Tab.numbers("Lower", 9),
                Tab.numbers("Median", 9),
                Tab.numbers("Upper", 9),
                Tab.numbers("Tested value", 9),
                Tab.numbers("Verdict", 11),
                Tab.numbers("Adjustment", 16),
                Tab.words("Currency", 9),
                Tab.numbers("Against the run", 12),
                Tab.numbers("Verdict as run", 11),
                Tab.numbers("Adjustment as run", 16),
                Tab.words("Conclusion as run", 56));
    }

    void range(Exhibit exhibit, RangeSheet.Cells cells) {
        begin(exhibit);
        Calc n = tab.formula(cells.n(), Style.AMOUNT);
        Calc changed = n.minus(Calc.of(exhibit.n())).abs();
        List<Calc> live = List.of(cells.lower(), cells.median(), cells.upper(), cells.tested());
        List<String> columns = List.of("lower", "median", "upper", "tested_value");
        for (int i = 0; i < live.size(); i++) {
            changed = changed.plus(tab.formula(live.get(i), style(exhibit))
                    .orZero()
                    .minus(Calc.of(exhibit.figure(columns.get(i)).orElse(0.0)))
                    .abs());
        }
        tab.formula(cells.verdict(), Style.WORD);
        live(exhibit, cells.adjustment(), changed);
    }

    void reward(Exhibit exhibit, Calc adjustment) {
        begin(exhibit).skip(6);
        live(exhibit, adjustment, Calc.ZERO);
    }

    /** A test without formulas, because it failed or there was no room. */
    void asRun(Exhibit exhibit) {
        begin(exhibit).maybe(exhibit.figure("n"), Style.AMOUNT);
        Stream.of("lower", "median", "upper", "tested_value")
                .forEach(column -> tab.maybe(exhibit.figure(column), style(exhibit)));
        tab.text(exhibit.test().text("verdict"), Style.WORD)
                .maybe(exhibit.test().number("adjustment"), Style.AMOUNT)
                .text(dossier.text(exhibit.tested(), Attribute.CURRENCY))
                .text("no formulas", Style.WORD);
        stored += exhibit.test().flag("failed") ? 0 : 1;
        end(exhibit);
    }

    Tab finish() {
        int unlisted = dossier.tests().size() - dossier.listed().size();
        tab.note(dossier.stamp() + ". "
                + (dossier.tests().isEmpty()
                        ? "This study has no tests; see the Valuations sheet."
                        : "The adjustment is the change in the tested year's profit. Results are formulas that lead through Ranges, Comparables and Indicators back to Figures; blue figures are inputs. To strike out a comparable, set its Include cell on the Comparables sheet to no.")
                + (stored == 0
                        ? ""
                        : " For lack of room, stored values stand in for the formulas of "
                                + Figures.count(stored, "test") + "; a study with fewer tests or comparables has them.")
                + (unlisted == 0 ? "" : " tests.csv has " + Figures.count(unlisted, "more test") + "."));
        return tab;
    }

    private Tab begin(Exhibit exhibit) {
        return tab.row()
                .whole(exhibit.number())
                .text(exhibit.tested())
                .text(exhibit.subject(), Style.PROSE)
                .maybe(exhibit.test().number("year"), Style.WHOLE);
    }

    private void live(Exhibit exhibit, Calc adjustment, Calc changed) {
        double asRun = exhibit.test().number("adjustment").orElse(0.0);
        Calc moved = tab.formula(adjustment, Style.AMOUNT)
                .orZero()
                .minus(Calc.of(asRun))
                .abs()
                .above(Calc.of(1e-6 * Math.max(1, Math.abs(asRun))));
        tab.text(dossier.text(exhibit.tested(), Attribute.CURRENCY))
                .formula(
                        Calc.when(changed.above(Calc.of(1e-9)).or(moved), Calc.of("CHANGED"), Calc.of("same")),
                        Style.WORD);
        end(exhibit);
    }

    private void end(Exhibit exhibit) {
        tab.text(exhibit.test().text("verdict"), Style.WORD)
                .maybe(exhibit.test().number("adjustment"), Style.AMOUNT)
                .text((exhibit.conclusion() + " " + exhibit.test().text("warnings")).strip(), Style.PROSE);
    }

    private static Style style(Exhibit exhibit) {
        return exhibit.rangeMethod()
                .map(method -> RangeSheet.style(method.indicator()))
                .orElse(Style.PERCENT);
    }
}
