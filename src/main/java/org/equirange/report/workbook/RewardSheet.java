package org.equirange.report.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.reward.CoEntrepreneurs;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.ResidualSplit;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.xlsx.CellRange;
import org.equirange.report.xlsx.Formula;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Worksheet;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;

/** The tests that need no comparables: market return, contract mark-up and profit splits. */
final class RewardSheet {
    private record Required(ValuationSheet.ValuationCells valued, Formula equity, Formula flow) {}

    private final Working steps = new Working(
            "Rewards",
            "Market returns, mark-ups and profit splits",
            "These tests need no comparables. r is the risk-free rate and g is growth, both from the Valuations sheet.");
    private final ReportModel report;
    private final FigureSheet figures;
    private final ValuationSheet valuations;

    RewardSheet(ReportModel report, FigureSheet figures, ValuationSheet valuations) {
        this.report = report;
        this.figures = figures;
        this.valuations = valuations;
    }

    Worksheet tab() {
        return steps.tab();
    }

    /** Writes a test that did not fail, and returns its adjustment; empty for a method that has no formulas here. */
    Optional<Formula> add(ReportedTest exhibit, Firm firm) {
        Method method = exhibit.method();
        if (method instanceof MarketReturn test) {
            Required required = required(exhibit, firm, test.equity(), OptionalDouble.empty());
            steps.step(
                    "Cash flow less the required flow",
                    required.valued().flow().minus(required.flow()),
                    Style.AMOUNT,
                    "C − C*");
            return Optional.of(Formula.BLANK);
        }
        if (method instanceof ContractMarkup test) {
            return Optional.of(markup(exhibit, firm, test));
        }
        if (method instanceof CoEntrepreneurs test) {
            return Optional.of(split(exhibit, test.profit()));
        }
        return method instanceof ResidualSplit test ? Optional.of(split(exhibit, test.profit())) : Optional.empty();
    }

    private Required required(
            ReportedTest exhibit, Firm firm, OptionalDouble givenEquity, OptionalDouble givenVolatility) {
        steps.begin(exhibit, "Derived from equations (5) and (7) of Lutz (2012)");
        ValuationSheet.ValuationCells valued = valuations.cells(report.valuer().valueAt(firm, exhibit.year()));
        Formula equity = input("Equity K", givenEquity, () -> figures.of(firm, Field.EQUITY, exhibit.year()));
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

    private Formula markup(ReportedTest exhibit, Firm firm, ContractMarkup test) {
        Required required = required(exhibit, firm, test.equity(), test.volatility());
        int year = exhibit.year();
        Formula interest = input("Interest", test.interest(), () -> figures.of(firm, Field.INTEREST_EXPENSE, year));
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
        steps.step(
                "Required mark-up",
                profit.over(figures.of(firm, Field.REVENUE, year).minus(actual)),
                Style.PERCENT,
                "Required operating profit / costs");
        return steps.step("Adjustment", profit.minus(actual), Style.AMOUNT, "Required less actual operating profit");
    }

    private Formula split(ReportedTest exhibit, Field profit) {
        steps.begin(exhibit, "Each party gets its first claim, then its part of the residual");
        List<Row> parties = report.rows(TestTables.SPLITS, exhibit);
        List<Formula> actual = parties.stream()
                .map(party -> steps.step(
                        "Profit of " + party.text("firm_id"),
                        figures.of(report.firm(party.text("firm_id")).orElseThrow(), profit, exhibit.year()),
                        Style.AMOUNT,
                        profit.key()))
                .toList();
        List<Formula> claims = stored(parties, "First claim of ", "first_claim", Style.GIVEN_AMOUNT);
        List<Formula> keys = stored(parties, "Key of ", "residual_key", Style.GIVEN_PERCENT);
        Formula residual = steps.step(
                "Residual",
                new CellRange(actual).sum().minus(new CellRange(claims).sum()),
                Style.AMOUNT,
                "Combined profit less the first claims");
        List<Formula> adjustments = new ArrayList<>();
        for (int i = 0; i < parties.size(); i++) {
            adjustments.add(steps.step(
                    "Adjustment of " + parties.get(i).text("firm_id"),
                    claims.get(i)
                            .plus(keys.get(i).over(new CellRange(keys).sum()).times(residual))
                            .minus(actual.get(i)),
                    Style.AMOUNT,
                    "First claim + key × residual − profit"));
        }
        return adjustments.get(0);
    }

    private List<Formula> stored(List<Row> parties, String label, String column, Style style) {
        return parties.stream()
                .map(party -> steps.given(label + party.text("firm_id"), party.require(column), style, "As run"))
                .toList();
    }

    private Formula input(String label, OptionalDouble given, Supplier<Formula> own) {
        return given.isPresent()
                ? steps.given(label, given.getAsDouble(), Style.GIVEN_AMOUNT, "Given in the study")
                : steps.step(label, own.get(), Style.AMOUNT, "The firm's own");
    }
}
