package org.equirange.method.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.method.SharedSheets;
import org.equirange.panel.Conversion;
import org.equirange.panel.Field;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.FigureSheet;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.RateSheet;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.Working;

/** The formulas of a profit split. */
record SplitSheet(Working steps, ReportModel report, FigureSheet figures, RateSheet rates) {
    SplitSheet(StudyWorkbook workbook) {
        this(workbook.working(SharedSheets.REWARDS), workbook.report(), workbook.figures(), workbook.rates());
    }

    LiveResult add(ReportedTest test, Field profit) {
        steps.begin(test, "Each party gets its first claim, then its part of the residual");
        List<ProfitSplit.Share> parties = test.found(ProfitSplit.class).shares();
        Map<String, Conversion> converted = test.found(ProfitSplit.class).profitRates();
        List<Formula> actual = new ArrayList<>();
        for (ProfitSplit.Share party : parties) {
            String id = party.claim().party();
            Formula own = figures.of(report.firm(id).orElseThrow(), profit, test.year());
            Conversion rate = converted.get(id);
            actual.add(steps.step(
                    "Profit of " + id,
                    rate == null ? own : own.times(rates.of(rate)),
                    Style.AMOUNT,
                    profit.key() + (rate == null ? "" : ", from " + rate.from() + " at the rate on the Rates sheet")));
        }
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
            Conversion rate = converted.get(parties.get(i).claim().party());
            if (rate != null) {
                steps.step("The same in " + rate.from(), adjustments.get(i).over(rates.of(rate)), Style.AMOUNT);
            }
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
