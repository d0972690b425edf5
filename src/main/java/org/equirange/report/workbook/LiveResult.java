package org.equirange.report.workbook;

import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.pricing.indicator.Metric;
import org.equirange.pricing.range.Verdict;

/** The cells that hold a test's result as formulas; {@link Formula#BLANK} for what its method does not give. */
public record LiveResult(
        Formula n, Formula lower, Formula median, Formula upper, Formula tested, Formula verdict, Formula adjustment) {
    public static LiveResult ofAdjustment(Formula adjustment) {
        return new LiveResult(
                Formula.BLANK, Formula.BLANK, Formula.BLANK, Formula.BLANK, Formula.BLANK, Formula.BLANK, adjustment);
    }

    public static Style style(Metric metric) {
        return switch (metric.notation()) {
            case PERCENT -> Style.PERCENT;
            case RATIO -> Style.RATIO;
            case AMOUNT -> Style.AMOUNT;
        };
    }

    /** The style of a value that is typed in. */
    public static Style givenStyle(Metric metric) {
        return switch (metric.notation()) {
            case PERCENT -> Style.GIVEN_PERCENT;
            case RATIO -> Style.GIVEN_RATIO;
            case AMOUNT -> Style.GIVEN_AMOUNT;
        };
    }

    /** The verdict on a value, given the lowest and the highest that are inside the range. */
    public static Formula place(Formula tested, Formula floor, Formula upper) {
        Formula noise = Formula.of(1e-12).times(Formula.ONE.max(tested.abs()));
        Formula notBelow = Formula.when(
                tested.above(upper.plus(noise)), Formula.of(Verdict.ABOVE.name()), Formula.of(Verdict.WITHIN.name()));
        return Formula.when(tested.below(floor.minus(noise)), Formula.of(Verdict.BELOW.name()), notBelow);
    }
}
