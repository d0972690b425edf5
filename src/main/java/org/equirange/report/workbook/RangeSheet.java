package org.equirange.report.workbook;

import static org.equirange.report.xlsx.Formula.BLANK;
import static org.equirange.report.xlsx.Formula.ONE;
import static org.equirange.report.xlsx.Formula.ZERO;
import static org.equirange.report.xlsx.Formula.when;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.equirange.document.Words;
import org.equirange.finance.stats.Percentile;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.xlsx.CellRange;
import org.equirange.report.xlsx.Formula;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Worksheet;

/** Each live test from its comparables' values to its range, verdict and adjustment. */
final class RangeSheet {

    private final Working steps = new Working(
            "Ranges",
            "Ranges, verdicts and adjustments",
            "Each test reads the counted values of the Comparables sheet. x(k) is the k-th smallest of them. The ends are inside the range.");
    private final FigureSheet figures;

    RangeSheet(FigureSheet figures) {
        this.figures = figures;
    }

    static Style style(Indicator indicator) {
        return indicator == Indicator.BERRY_RATIO ? Style.RATIO : Style.PERCENT;
    }

    Worksheet tab() {
        return steps.tab();
    }

    LiveResult add(ReportedTest test, Firm firm, ComparableSheet.Entries entries) {
        RangeMethod method = test.rangeMethod().orElseThrow();
        Rule rule = method.rule();
        Style style = style(method.indicator());
        steps.begin(test, Words.capital(rule.convention(rule.minComparables())) + ". " + rule.source());
        CellRange values = entries.overPeriod();
        Formula n = steps.step(
                "Comparables counted, n", values.count(), Style.WHOLE, "The rule needs " + rule.fewest() + ".");
        Formula tested = steps.step(
                "Tested value",
                entries.testedValue(),
                style,
                method.indicator()
                        .formula()
                        .map(formula -> formula.profit().key() + " / " + formula.baseLabel()
                                + (entries.judged().size() > 1
                                        ? ", " + method.averaging().key() + " over "
                                                + method.period(test.year()).label()
                                        : ", " + test.year()))
                        .orElse("From the Valuations sheet"));
        Formula lower = percentile("Lower", method, rule.lower(), values, n);
        Formula upper = percentile("Upper", method, rule.upper(), values, n);
        Formula few = n.below(Formula.of(rule.minComparables()));
        String ends = "The percentile";
        if (rule.fallback().isPresent()) {
            List<Formula> slack = slack(method, rule.fallback().get(), firm, entries, tested);
            lower = when(few, values.average().minus(slack.get(0)), lower);
            upper = when(few, values.average().plus(slack.get(1)), upper);
            ends += ", or with under " + rule.minComparables() + " comparables their mean with the tolerance";
        }
        Formula none = n.below(Formula.of(rule.fewest()));
        lower = steps.step("Lower end of the range", when(none, BLANK, lower), style, ends);
        Formula median = steps.step("Median", when(none, BLANK, values.median()), style, "");
        upper = steps.step("Upper end of the range", when(none, BLANK, upper), style, ends);
        Formula noise = Formula.of(1e-12).times(ONE.max(tested.abs()));
        Formula verdict = steps.step(
                "Verdict",
                when(
                        none.or(tested.is(BLANK)),
                        word(Verdict.NO_RANGE),
                        when(
                                tested.below(lower.minus(noise)),
                                word(Verdict.BELOW),
                                when(tested.above(upper.plus(noise)), word(Verdict.ABOVE), word(Verdict.WITHIN)))),
                Style.WORD,
                "A difference under 1E-12 is rounding, and counts as a tie.");
        IndicatorSheet.Annual year = entries.judged().get(test.year());
        return new LiveResult(
                n,
                lower,
                median,
                upper,
                tested,
                verdict,
                year == null ? BLANK : adjustment(method, target(method, entries, n), verdict, year));
    }

    private Formula percentile(String end, RangeMethod method, double fraction, CellRange values, Formula n) {
        Formula p = steps.given(end + " percentile, p", fraction, Style.GIVEN_PERCENT, "From the rule");
        Percentile type = method.rule().percentile();
        // Rounded, because 180 × 0.35 is not 63 in binary.
        Formula h = switch (type) {
            case TYPE_2 -> steps.step(end + " position, h", n.times(p).round(6), Style.RATIO, "n × p");
            case TYPE_6 ->
                steps.step(
                        end + " position, h",
                        n.plus(ONE).times(p).round(6).min(n).max(ONE),
                        Style.RATIO,
                        "(n + 1) × p, kept from 1 to n");
            case TYPE_7 ->
                steps.step(
                        end + " position, h", ONE.plus(n.minus(ONE).times(p)).round(6), Style.RATIO, "1 + (n − 1) × p");
        };
        Formula next = values.small(h.floor().plus(ONE).min(n));
        Formula value = type == Percentile.TYPE_2
                ? when(h.is(h.floor()), values.small(h.max(ONE)).plus(next).over(Formula.of(2)), next)
                : values.small(h.floor()).plus(h.minus(h.floor()).times(next.minus(values.small(h.floor()))));
        return steps.step(
                end + " percentile's value",
                when(n.is(ZERO), BLANK, value),
                style(method.indicator()),
                type == Percentile.TYPE_2
                        ? "The mean of x(h) and x(h + 1) if h is whole, else the next value up"
                        : "Interpolated at h");
    }

    /** How far the tested value moves when the controlled price rises, and falls, by the tolerance. */
    private List<Formula> slack(
            RangeMethod method, Rule.Tolerance tolerance, Firm firm, ComparableSheet.Entries entries, Formula tested) {
        Indicator.Formula formula = method.indicator().formula().orElse(null);
        if (formula == null) {
            return List.of(ZERO, ZERO);
        }
        Formula share = steps.given(
                "Tolerance",
                method.wholesale() ? tolerance.wholesale() : tolerance.usual(),
                Style.GIVEN_PERCENT,
                "A share of the controlled price");
        Map<IndicatorSheet.Annual, Formula> changes = new LinkedHashMap<>();
        entries.judged()
                .forEach((year, cells) -> changes.put(
                        cells,
                        steps.step(
                                "Tolerance in money, " + year,
                                share.times(price(method, formula, firm, year)),
                                Style.AMOUNT,
                                "Tolerance × " + method.controlled().key())));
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
            Formula moved = profits.stream()
                    .reduce(Formula::plus)
                    .orElseThrow()
                    .over(bases.stream().reduce(Formula::plus).orElseThrow());
            slack.add(steps.step(
                    "Tolerance " + (direction > 0 ? "below" : "above") + " the mean",
                    moved.minus(tested).abs(),
                    style(method.indicator()),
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

    private Formula target(RangeMethod method, ComparableSheet.Entries entries, Formula n) {
        Rule rule = method.rule();
        CellRange values = rule.targetFromTestedYear() ? entries.inYear() : entries.overPeriod();
        Formula count = rule.targetFromTestedYear()
                ? steps.step(
                        "Comparables with the tested year",
                        values.count(),
                        Style.WHOLE,
                        "This rule takes its target from that year alone.")
                : n;
        Formula point = switch (rule.target()) {
            case MEDIAN -> values.median();
            case MEAN -> values.average();
            case MIDPOINT ->
                percentile("Target: lower", method, rule.lower(), values, count)
                        .plus(percentile("Target: upper", method, rule.upper(), values, count))
                        .over(Formula.of(2));
        };
        boolean fallback = rule.fallback().isPresent();
        return steps.step(
                "Target",
                when(
                        count.is(ZERO),
                        BLANK,
                        fallback ? when(n.below(Formula.of(rule.minComparables())), values.average(), point) : point),
                style(method.indicator()),
                "The " + rule.target().key() + (rule.targetFromTestedYear() ? " of the tested year" : "")
                        + (fallback ? ", or the mean with under " + rule.minComparables() + " comparables" : ""));
    }

    private Formula adjustment(RangeMethod method, Formula target, Formula verdict, IndicatorSheet.Annual year) {
        int shift = method.indicator().baseShift(method.controlled());
        Formula profit = steps.step("Profit in the tested year", year.profit(), Style.AMOUNT, "");
        Formula base = steps.step("Base in the tested year", year.base(), Style.AMOUNT, "");
        Formula gap = target.times(base).minus(profit);
        Formula divisor = ONE.plus(-shift, target);
        Formula change = steps.step(
                "Change in profit that reaches the target",
                when(
                        target.is(BLANK),
                        BLANK,
                        shift == 0
                                ? gap
                                : when(base.plus(-shift, profit).times(divisor).above(ZERO), gap.over(divisor), BLANK)),
                Style.AMOUNT,
                shift == 0
                        ? "Target × base − profit"
                        : "(Target × base − profit) / (1 " + (shift > 0 ? "−" : "+")
                                + " target), as the base moves with the controlled "
                                + method.controlled().key());
        return steps.step(
                "Adjustment",
                when(
                        verdict.is(word(Verdict.WITHIN)),
                        ZERO,
                        when(
                                verdict.is(word(Verdict.NO_RANGE)).or(change.is(BLANK)),
                                BLANK,
                                when(verdict.is(word(Verdict.BELOW)), change.max(ZERO), change.min(ZERO)))),
                Style.AMOUNT,
                "That change, if the firm is outside the range and it moves the firm toward it");
    }

    private static Formula word(Verdict verdict) {
        return Formula.of(verdict.name());
    }
}
