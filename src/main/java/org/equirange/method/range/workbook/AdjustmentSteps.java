package org.equirange.method.range.workbook;

import static java.util.Objects.requireNonNull;
import static org.equirange.document.xlsx.Formula.BLANK;
import static org.equirange.document.xlsx.Formula.ONE;
import static org.equirange.document.xlsx.Formula.ZERO;
import static org.equirange.document.xlsx.Formula.when;

import java.util.List;
import java.util.function.Function;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.Working;
import org.equirange.study.Calculation;

/** The rows of a range test that lead from its verdict to its target and its adjustment. */
record AdjustmentSteps(
        Working steps,
        Calculation calculation,
        int testedYear,
        RangeMethod method,
        ComparableSheet.Values cells,
        Ends ends,
        Formula n,
        Formula verdict) {
    /** A range's cells; {@code floor} is the lowest value that is inside. */
    record Ends(Formula lower, Formula median, Formula upper, Formula floor) {}

    Formula write() {

        IndicatorSheet.Annual year = requireNonNull(cells.judged().get(testedYear));
        Formula target = target();
        Formula profit = steps.step("Profit in the tested year", year.profit(), Style.AMOUNT, "");
        Formula base = steps.step("Base in the tested year", year.base(), Style.AMOUNT, "");
        int shift = method.indicator().baseShift(method.controlled());
        Formula change = steps.step(
                "Change in profit that reaches the target",
                when(target.is(BLANK), BLANK, changeTo(target, profit, base)),
                Style.AMOUNT,
                shift == 0
                        ? "Target × base − profit"
                        : "(Target × base − profit) / (1 " + (shift > 0 ? "−" : "+")
                                + " target), as the base moves with the controlled "
                                + method.controlled().key());
        Formula below = verdict.is(Verdict.BELOW.name());
        Formula up = change.max(ZERO);
        Formula down = change.min(ZERO);
        boolean limited = method.rule().targetFromTestedYear()
                && method.judged(testedYear).length() > 1
                && calculation != Calculation.V1;
        if (limited) {
            Formula limit = limit(when(below, ends.upper(), ends.floor()), year);
            up = when(limit.orZero().above(ZERO), up.min(limit), up);
            down = when(limit.orZero().below(ZERO), down.max(limit), down);
        }
        Formula outside = when(verdict.is(Verdict.NO_RANGE.name()).or(change.is(BLANK)), BLANK, when(below, up, down));
        return steps.step(
                "Adjustment",
                when(verdict.is(Verdict.WITHIN.name()), ZERO, outside),
                Style.AMOUNT,
                "That change, if the firm is outside the range and it moves the firm toward it"
                        + (limited ? ", up to the limit" : ""));
    }

    private Formula limit(Formula farEnd, IndicatorSheet.Annual year) {
        List<IndicatorSheet.Annual> years = List.copyOf(cells.judged().values());
        Function<Function<IndicatorSheet.Annual, Formula>, Formula> sum =
                column -> new CellRange(years.stream().map(column).toList()).sum();
        Formula limit = method.averaging() == Averaging.POOLED
                ? changeTo(farEnd, sum.apply(IndicatorSheet.Annual::profit), sum.apply(IndicatorSheet.Annual::base))
                : changeTo(
                        year.ratio()
                                .plus(Formula.of(years.size()).times(farEnd))
                                .minus(sum.apply(IndicatorSheet.Annual::ratio)),
                        year.profit(),
                        year.base());
        String how = "The change at which the average meets the range's other end";
        return steps.step(
                "Limit of the change", when(verdict.is(Verdict.NO_RANGE.name()), BLANK, limit), Style.AMOUNT, how);
    }

    /** Blank where no change leaves a positive base. */
    private Formula changeTo(Formula target, Formula profit, Formula base) {
        int shift = method.indicator().baseShift(method.controlled());
        Formula gap = target.times(base).minus(profit);
        Formula divisor = ONE.plus(-shift, target);
        return shift == 0 ? gap : when(base.plus(-shift, profit).times(divisor).above(ZERO), gap.over(divisor), BLANK);
    }

    private Formula target() {

        Rule rule = method.rule();
        Style style = LiveResult.style(method.indicator());
        if (method.options().targetValue().isPresent()) {
            Style given = style == Style.RATIO ? Style.GIVEN_RATIO : Style.GIVEN_PERCENT;
            return steps.given("Target", method.options().targetValue().getAsDouble(), given, "Given in the study");
        }
        Rule.Target point = method.options().target().orElse(rule.target());
        String name = "The " + point.key() + (point.isEnd() ? " end" : "");
        if (method.options().given().isPresent()) {
            Formula middle = point == Rule.Target.MIDPOINT ? ends.lower().mean(ends.upper()) : ends.median();
            return steps.step("Target", point.isEnd() ? end(point) : middle, style, name);
        }
        boolean fallback =
                rule.fallback().isPresent() && method.options().target().isEmpty();
        Formula target = locate(point, fallback, new CellRange(cells.overPeriod()), n, "Target");
        if (rule.targetFromTestedYear()) {
            CellRange inYear = new CellRange(cells.inYear());
            String proviso = "This rule takes its target from that year alone, if half of them have it.";
            Formula count = steps.step("Comparables with their last year", inYear.count(), Style.WHOLE, proviso);
            Formula ofYear = locate(point, fallback, inYear, count, "Target of the year");
            target = calculation == Calculation.V1
                    ? when(count.is(ZERO), BLANK, ofYear)
                    : when(count.times(Formula.of(2)).below(n), target, ofYear);
        }
        String how = name
                + (rule.targetFromTestedYear() && !point.isEnd() ? " of the comparables' last year" : "")
                + (fallback ? ", or the mean with under " + rule.minComparables() + " comparables" : "");
        return steps.step("Target", when(n.is(ZERO), BLANK, target), style, how);
    }

    private Formula locate(Rule.Target point, boolean fallback, CellRange values, Formula count, String label) {
        Rule rule = method.rule();
        Formula located = switch (point) {
            case MEDIAN -> values.median();
            case MEAN -> values.average();
            case MIDPOINT ->
                RangeSheet.percentile(steps, label + ": lower", method, rule.lower(), values, count)
                        .mean(RangeSheet.percentile(steps, label + ": upper", method, rule.upper(), values, count));
            case LOWER, UPPER, NEAREST -> end(point);
        };
        return fallback ? when(n.below(Formula.of(rule.minComparables())), values.average(), located) : located;
    }

    private Formula end(Rule.Target point) {
        return switch (point) {
            case LOWER -> ends.lower();
            case UPPER -> ends.upper();
            default -> when(verdict.is(Verdict.BELOW.name()), ends.floor(), ends.upper());
        };
    }
}
