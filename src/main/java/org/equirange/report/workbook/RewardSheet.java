package org.equirange.report.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.EquityMarkup;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.xlsx.CellRange;
import org.equirange.report.xlsx.Formula;
import org.equirange.report.xlsx.Style;

/** The tests that need no comparables: market return, contract mark-up and profit splits. */
public final class RewardSheet {
    private record Required(ValuationSheet.ValuationCells valued, Formula equity, Formula flow) {}

    private final Working steps = new Working(
            "Rewards",
            "Market returns, mark-ups and profit splits",
            "r is the risk-free rate and g is growth, both from the Valuations sheet.");
    private final ReportModel report;
    private final FigureSheet figures;
    private final ValuationSheet valuations;

    RewardSheet(ReportModel report, FigureSheet figures, ValuationSheet valuations) {
        this.report = report;
        this.figures = figures;
        this.valuations = valuations;
    }

    Working steps() {
        return steps;
    }

    public LiveResult marketReturn(ReportedTest test, Firm firm, MarketReturn method) {
        Required required = required(test, firm, method.equity(), OptionalDouble.empty());
        steps.step(
                "Cash flow less the required flow",
                required.valued().flow().minus(required.flow()),
                Style.AMOUNT,
                "C − C*");
        return LiveResult.ofAdjustment(Formula.BLANK);
    }

    private Required required(
            ReportedTest test, Firm firm, OptionalDouble givenEquity, OptionalDouble givenVolatility) {
        steps.begin(test, "Derived from equations (5) and (7) of Lutz (2012)");
        ValuationSheet.ValuationCells valued = valuations.cells(report.valuer().valueAt(firm, test.year()));
        Formula equity = input("Equity K", givenEquity, () -> figures.of(firm, Field.EQUITY, test.year()));
        Formula volatility = input("Volatility σ", givenVolatility, valued::volatility);
        Formula alpha =
                steps.step("Alpha", valued.price().at(equity), Style.RATIO, "The price of risk at a value of K");
        return new Required(
                valued,
                equity,
                steps.step(
                        "Required flow C*",
                        valued.riskFree().minus(valued.growth()).times(equity).plus(alpha.times(volatility)),
                        Style.AMOUNT,
                        "(r − g) × K + alpha × σ"));
    }

    public LiveResult markup(ReportedTest test, Firm firm, ContractMarkup method) {
        Required required = required(test, firm, method.equity(), method.volatility());
        int year = test.year();
        Formula interest = input("Interest", method.interest(), () -> figures.of(firm, Field.INTEREST_EXPENSE, year));
        Formula profit = steps.step(
                "Required operating profit",
                required.flow()
                        .plus(required.valued().growth().times(required.equity()))
                        .over(Formula.ONE.minus(required.valued().taxRate()))
                        .plus(interest),
                Style.AMOUNT,
                "(C* + g × K) / (1 − tax rate) + interest");
        Formula actual =
                steps.step("Actual operating profit", figures.of(firm, Field.OPERATING_PROFIT, year), Style.AMOUNT, "");
        Formula costs = figures.of(firm, Field.REVENUE, year).minus(actual);
        steps.step(
                "Required mark-up",
                profit.over(
                        firm.figure(Field.PASS_THROUGH_COSTS, year).isPresent()
                                ? costs.minus(figures.of(firm, Field.PASS_THROUGH_COSTS, year))
                                : costs),
                Style.PERCENT,
                "Required operating profit / costs");
        return LiveResult.ofAdjustment(
                steps.step("Adjustment", profit.minus(actual), Style.AMOUNT, "Required less actual operating profit"));
    }

    /** Writes the figures of a contract mark-up from comparables, and returns what turns a return on equity into a mark-up. */
    UnaryOperator<Formula> asMarkup(ReportedTest test, Firm firm, EquityMarkup markup, IndicatorSheet indicators) {
        int year = test.year();
        steps.begin(test, "Mark-up = (return on equity × K / (1 − tax rate) + interest) / costs");
        Formula equity = input("Equity K", markup.equity(), () -> figures.of(firm, Field.EQUITY, year));
        Formula taxRate = steps.step(
                "Tax rate",
                valuations.cells(report.valuer().valueAt(firm, year)).taxRate(),
                Style.PERCENT,
                "From the Valuations sheet");
        Formula interest = input("Interest", markup.interest(), () -> figures.of(firm, Field.INTEREST_EXPENSE, year));
        Formula costs = steps.step(
                "Costs",
                indicators.base(Indicator.NET_COST_PLUS.formula().orElseThrow(), firm, year),
                Style.AMOUNT,
                "The base of the net cost-plus mark-up");
        return roe -> roe.times(equity)
                .over(Formula.ONE.minus(taxRate))
                .plus(interest)
                .over(costs);
    }

    public LiveResult split(ReportedTest test, Field profit) {
        steps.begin(test, "Each party gets its first claim, then its part of the residual");
        List<ProfitSplit.Share> parties =
                test.finding(ProfitSplit.class).orElseThrow().shares();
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
        Formula residual = steps.step(
                "Residual",
                new CellRange(actual).sum().minus(new CellRange(claims).sum()),
                Style.AMOUNT,
                "Combined profit less the first claims");
        List<Formula> adjustments = new ArrayList<>();
        for (int i = 0; i < parties.size(); i++) {
            adjustments.add(steps.step(
                    "Adjustment of " + parties.get(i).claim().party(),
                    claims.get(i)
                            .plus(keys.get(i).over(new CellRange(keys).sum()).times(residual))
                            .minus(actual.get(i)),
                    Style.AMOUNT,
                    "First claim + key × residual − profit"));
        }
        return LiveResult.ofAdjustment(adjustments.get(0));
    }

    private List<Formula> stored(
            List<ProfitSplit.Share> parties, String label, ToDoubleFunction<ProfitSplit.Share> figure, Style style) {
        return parties.stream()
                .map(party -> steps.given(label + party.claim().party(), figure.applyAsDouble(party), style, "As run"))
                .toList();
    }

    private Formula input(String label, OptionalDouble given, Supplier<Formula> own) {
        return given.isPresent()
                ? steps.given(label, given.getAsDouble(), Style.GIVEN_AMOUNT, "Given in the study")
                : steps.step(label, own.get(), Style.AMOUNT, "The firm's own");
    }
}
