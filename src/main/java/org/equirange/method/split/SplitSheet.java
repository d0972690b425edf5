package org.equirange.method.split;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.method.SharedSheets;
import org.equirange.panel.Field;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.FigureSheet;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.Working;

/** The formulas of a profit split. */
record SplitSheet(Working steps, ReportModel report, FigureSheet figures) {
    SplitSheet(StudyWorkbook workbook) {
        this(workbook.working(SharedSheets.REWARDS), workbook.report(), workbook.figures());
    }

    LiveResult add(ReportedTest test, Field profit) {
        steps.begin(test, "Each party gets its first claim, then its part of the residual");
        List<ProfitSplit.Share> parties = test.found(ProfitSplit.class).shares();
        List<Formula> actual = parties.stream()
                .map(party -> steps.step(
                        "Profit of " + party.claim().party(),
                        figures.of(report.firm(party.claim().party()).orElseThrow(), profit, test.year()),
                        Style.AMOUNT,
                        profit.key()))
                .toList();
        List<Formula> claims =
                stored(parties, "First claim of ", party -> party.claim().first(), Style.GIVEN_AMOUNT);
        List<Formula> keys = stored(parties, "Key of ", ProfitSplit.Share::key, Style.GIVEN_PERCENT);
        Formula rest = new CellRange(actual).sum().minus(new CellRange(claims).sum());
        Formula residual = steps.step("Residual", rest, Style.AMOUNT, "Combined profit less the first claims");
        List<Formula> adjustments = new ArrayList<>();
        for (int i = 0; i < parties.size(); i++) {
            Formula share = claims.get(i)
                    .plus(keys.get(i).over(new CellRange(keys).sum()).times(residual));
            String label = "Adjustment of " + parties.get(i).claim().party();
            adjustments.add(steps.step(
                    label, share.minus(actual.get(i)), Style.AMOUNT, "First claim + key × residual − profit"));
        }
        return LiveResult.ofAdjustment(adjustments.get(0));
    }

    private List<Formula> stored(
            List<ProfitSplit.Share> parties, String label, ToDoubleFunction<ProfitSplit.Share> figure, Style style) {
        return parties.stream()
                .map(party -> steps.given(label + party.claim().party(), figure.applyAsDouble(party), style, "As run"))
                .toList();
    }
}
