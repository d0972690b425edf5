package org.equirange.method.reward;

import java.util.OptionalDouble;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.method.SharedSheets;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.FigureSheet;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.ValuationSheet;
import org.equirange.report.workbook.Working;

/** The formulas of the market return and of the contract mark-up without comparables. */
record RewardSheet(Working steps, ReportModel report, FigureSheet figures, ValuationSheet valuations) {
    private record Required(ValuationSheet.ValuationCells valued, Formula equity, Formula flow) {}

    RewardSheet(StudyWorkbook workbook) {
        this(workbook.working(SharedSheets.REWARDS), workbook.report(), workbook.figures(), workbook.valuations());
    }

    LiveResult marketReturn(ReportedTest test, Firm firm, MarketReturn method) {
        Required required = required(test, firm, method.equity(), OptionalDouble.empty());
        Formula excess = required.valued().flow().minus(required.flow());
        steps.step("Cash flow less the required flow", excess, Style.AMOUNT, "C − C*");
        return LiveResult.ofAdjustment(Formula.BLANK);
    }

    private Required required(
            ReportedTest test, Firm firm, OptionalDouble givenEquity, OptionalDouble givenVolatility) {
        steps.begin(test, "Derived from equations (5) and (7) of Lutz (2012)");
        ValuationSheet.ValuationCells valued = valuations.cells(report.valuer().valueAt(firm, test.year()));
        Formula equity = steps.input("Equity K", givenEquity, () -> figures.of(firm, Field.EQUITY, test.year()));
        Formula volatility = steps.input("Volatility σ", givenVolatility, valued::volatility);
        Formula alpha =
                steps.step("Alpha", valued.price().at(equity), Style.RATIO, "The price of risk at a value of K");
        Formula flow = valued.riskFree().minus(valued.growth()).times(equity).plus(alpha.times(volatility));
        return new Required(
                valued, equity, steps.step("Required flow C*", flow, Style.AMOUNT, "(r − g) × K + alpha × σ"));
    }

    LiveResult markup(ReportedTest test, Firm firm, ContractMarkup method) {
        Required required = required(test, firm, method.equity(), method.volatility());
        int year = test.year();
        Formula interest =
                steps.input("Interest", method.interest(), () -> figures.of(firm, Field.INTEREST_EXPENSE, year));
        Formula afterTax = required.flow().plus(required.valued().growth().times(required.equity()));
        Formula beforeTax = afterTax.over(Formula.ONE.minus(required.valued().taxRate()));
        String how = "(C* + g × K) / (1 − tax rate) + interest";
        Formula profit = steps.step("Required operating profit", beforeTax.plus(interest), Style.AMOUNT, how);
        Formula actual =
                steps.step("Actual operating profit", figures.of(firm, Field.OPERATING_PROFIT, year), Style.AMOUNT);
        Formula costs = figures.of(firm, Field.REVENUE, year).minus(actual);
        if (firm.figure(Field.PASS_THROUGH_COSTS, year).isPresent()) {
            costs = costs.minus(figures.of(firm, Field.PASS_THROUGH_COSTS, year));
        }
        steps.step("Required mark-up", profit.over(costs), Style.PERCENT, "Required operating profit / costs");
        return LiveResult.ofAdjustment(
                steps.step("Adjustment", profit.minus(actual), Style.AMOUNT, "Required less actual operating profit"));
    }
}
