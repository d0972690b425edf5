package org.equirange.method.range.workbook;

import static org.equirange.document.xlsx.Formula.BLANK;
import static org.equirange.document.xlsx.Formula.ONE;
import static org.equirange.document.xlsx.Formula.ZERO;
import static org.equirange.document.xlsx.Formula.when;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.document.Strings;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.range.YearsUsed;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.FigureSheet;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.RateSheet;
import org.equirange.report.workbook.Working;
import org.equirange.study.Calculation;

/** Each live test from its comparables' values to its range, verdict and adjustment. */
final class RangeSheet {

    private final Working steps = new Working(
            new Working.Heading(
                    "Ranges",
                    "Ranges, verdicts and adjustments",
                    "Each test reads the counted values of the Comparables sheet. x(k) is the k-th smallest of them. The ends are inside the range."));
    private final FigureSheet figures;

    private final Calculation calculation;

    RangeSheet(FigureSheet figures, Calculation calculation) {
        this.calculation = calculation;
        this.figures = figures;
    }

    Worksheet sheet() {
        return steps.sheet();
    }

    LiveResult add(ReportedTest test, Firm firm, ComparableSheet.Values counted) {
        RangeMethod method = test.method(RangeMethod.class);
        Rule rule = method.rule();
        Optional<Range> given = method.options().given();
        steps.begin(
                test,
                given.isPresent()
                        ? "The range is given in the study"
                        : Strings.capital(rule.convention(rule.minComparables())) + ". " + rule.source());
        String needed = "The rule needs " + rule.fewest() + ".";
        Formula n = given.isPresent()
                ? BLANK
                : steps.step(
                        "Comparables counted, n", new CellRange(counted.overPeriod()).count(), Style.WHOLE, needed);
        String years = counted.judged().size() > 1
                ? method.averaging().key() + " over "
                        + new YearsUsed(List.copyOf(counted.judged().keySet())).label()
                : String.valueOf(test.year());
        String how = method.indicator()
                .formula()
                .map(formula -> formula.profit().key() + " / " + formula.baseLabel(firm, test.year()) + ", " + years)
                .orElse("From the Valuations sheet");
        Formula tested = steps.step("Tested value", counted.testedValue(), LiveResult.style(method.indicator()), how);
        AdjustmentSteps.Ends ends =
                given.map(range -> given(range, method)).orElseGet(() -> drawn(method, firm, counted, n, tested));
        if (!counted.plain().isEmpty()) {
            CellRange plain = new CellRange(counted.plain());
            Formula all = steps.step(
                    "Plain range: comparables", plain.count(), Style.WHOLE, "Before matching on risk, for comparison");
            percentile(steps, "Plain lower", method, rule.lower(), plain, all);
            percentile(steps, "Plain upper", method, rule.upper(), plain, all);
        }
        Formula lacking = ends.lower().is(BLANK).or(tested.is(BLANK));
        Formula place = LiveResult.place(tested, ends.floor(), ends.upper());
        Formula verdict = steps.step(
                "Verdict",
                when(lacking, Formula.of(Verdict.NO_RANGE.name()), place),
                Style.WORD,
                (ends.floor().equals(ends.lower()) ? "" : "A value under the median is below. ")
                        + "A difference under 1E-12 is rounding, and counts as a tie.");
        Formula adjustment = counted.judged().containsKey(test.year())
                ? new AdjustmentSteps(steps, calculation, test.year(), method, counted, ends, n, verdict).write()
                : BLANK;
        return new LiveResult(n, ends.lower(), ends.median(), ends.upper(), tested, verdict, adjustment);
    }

    /** Adds the price change and the counterparty's entry to the test that was added last. */
    void trueUp(ReportedTest test, Formula adjustment, Optional<OutlookSheet.Months> months, RateSheet rates) {
        RangeMethod method = test.method(RangeMethod.class);
        RangeFinding found = test.found(RangeFinding.class);
        Formula change = adjustment.orZero();
        if (found.adjustmentBeforeTax().isPresent()) {
            double kept = found.adjustment().orElseThrow()
                    / found.adjustmentBeforeTax().getAsDouble();
            Formula rate = steps.given("Tax rate", 1 - kept, Style.GIVEN_PERCENT, "The firm's rate in the tested year");
            String how = "The adjustment after tax / (1 − tax rate)";
            change = steps.step("Adjustment before tax", change.over(ONE.minus(rate)), Style.AMOUNT, how);
        }
        if (months.isPresent() && found.trueUp().orElseThrow().priceChange().isPresent()) {
            boolean costs = method.controlled() == Side.COSTS;
            String label = (costs ? "Cost of goods" : "Revenue") + " of the months left";
            Formula rest = months.get().left(costs ? Field.COGS : Field.REVENUE);
            Formula left = steps.step(label, rest, Style.AMOUNT, "From the Outlook sheet");
            String how = "The change in the controlled prices of those months that yields the adjustment";
            steps.step("Price change", ZERO.plus(costs ? -1 : 1, change.over(left)), Style.PERCENT, how);
        }
        if (!method.options().counterparty().isEmpty()) {
            String how = method.options().counterparty() + " takes the opposite amount";
            Formula opposite = steps.step("Adjustment of the counterparty", ZERO.minus(change), Style.AMOUNT, how);
            found.counterpartyRate()
                    .ifPresent(rate -> steps.step(
                            "The same in " + rate.to(),
                            opposite.times(rates.of(rate)),
                            Style.AMOUNT,
                            "At the rate on the Rates sheet"));
        }
    }

    private AdjustmentSteps.Ends given(Range range, RangeMethod method) {
        Style style = LiveResult.givenStyle(method.indicator());
        Formula lower = steps.given("Lower end of the range", range.lower(), style, "");
        Formula median = steps.given("Median", range.median(), style, "");
        Formula upper = steps.given("Upper end of the range", range.upper(), style, "");
        return new AdjustmentSteps.Ends(lower, median, upper, lower);
    }

    private AdjustmentSteps.Ends drawn(
            RangeMethod method, Firm firm, ComparableSheet.Values counted, Formula n, Formula tested) {
        Rule rule = method.rule();
        Style style = LiveResult.style(method.indicator());
        CellRange values = new CellRange(counted.overPeriod());
        Formula lower = percentile(steps, "Lower", method, rule.lower(), values, n);
        Formula upper = percentile(steps, "Upper", method, rule.upper(), values, n);
        Formula few = n.below(Formula.of(rule.minComparables()));
        String how = "The percentile";
        if (rule.fallback().isPresent()) {
            List<Formula> slack = slack(method, rule.fallback().get(), firm, counted, tested);
            lower = when(few, values.average().minus(slack.get(0)), lower);
            upper = when(few, values.average().plus(slack.get(1)), upper);
            how += ", or with under " + rule.minComparables() + " comparables their mean with the tolerance";
        }
        Formula none = n.below(Formula.of(rule.fewest()));
        lower = steps.step("Lower end of the range", when(none, BLANK, lower), style, how);
        Formula median = steps.step("Median", when(none, BLANK, values.median()), style);
        upper = steps.step("Upper end of the range", when(none, BLANK, upper), style, how);
        return new AdjustmentSteps.Ends(
                lower, median, upper, rule.practice().medianTrigger() ? when(few, lower, median) : lower);
    }

    static Formula percentile(
            Working steps, String end, RangeMethod method, double fraction, CellRange values, Formula n) {
        return steps.percentile(
                end, method.rule().percentile(), fraction, values, n, LiveResult.style(method.indicator()));
    }

    /** How far the tested value moves when the controlled price rises, and falls, by the tolerance. */
    private List<Formula> slack(
            RangeMethod method, Rule.Tolerance tolerance, Firm firm, ComparableSheet.Values counted, Formula tested) {
        Indicator.Formula formula = method.indicator().formula().orElse(null);
        if (formula == null) {
            return List.of(ZERO, ZERO);
        }
        double size = method.wholesale() ? tolerance.wholesale() : tolerance.usual();
        Formula share = steps.given("Tolerance", size, Style.GIVEN_PERCENT, "A share of the controlled price");
        String how = "Tolerance × " + method.controlled().key();
        Map<IndicatorSheet.Annual, Formula> changes = new LinkedHashMap<>();
        counted.judged().forEach((year, cells) -> {
            Formula amount = share.times(price(method, formula, firm, year));
            changes.put(cells, steps.step("Tolerance in money, " + year, amount, Style.AMOUNT, how));
        });
        int shift = method.indicator().baseShift(method.controlled());
        List<Formula> slack = new ArrayList<>();
        for (int direction : new int[] {1, -1}) {
            List<Formula> profits = new ArrayList<>();
            List<Formula> bases = new ArrayList<>();
            changes.forEach((year, full) -> {
                Formula change =
                        shift * direction >= 0 ? full : when(year.base().above(full), full, ZERO);
                Formula profit = year.profit().plus(direction, change);
                Formula base = year.base().plus(shift * direction, change);
                profits.add(method.averaging() == Averaging.POOLED ? profit : profit.over(base));
                bases.add(method.averaging() == Averaging.POOLED ? base : ONE);
            });
            Formula total = profits.stream().reduce(Formula::plus).orElseThrow();
            Formula moved = total.over(bases.stream().reduce(Formula::plus).orElseThrow());
            slack.add(steps.step(
                    "Tolerance " + (direction > 0 ? "below" : "above") + " the mean",
                    moved.minus(tested).abs(),
                    LiveResult.style(method.indicator()),
                    "How far the tested value moves when profit " + (direction > 0 ? "rises" : "falls")
                            + " by the tolerance"));
        }
        return slack;
    }

    private Formula price(RangeMethod method, Indicator.Formula formula, Firm firm, int year) {
        Field profit = formula.profit() == Field.GROSS_PROFIT ? Field.GROSS_PROFIT : Field.OPERATING_PROFIT;
        boolean costs = method.controlled() == Side.COSTS;
        if (firm.figure(Field.REVENUE, year).isEmpty()
                || (costs && firm.figure(profit, year).isEmpty())) {
            return ZERO;
        }
        Formula revenue = figures.of(firm, Field.REVENUE, year);
        return costs ? revenue.minus(figures.of(firm, profit, year)) : revenue;
    }
}
