package org.equirange.pricing.range;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Subject;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** The tested firm's side of a range test: the value that is judged, and the change in profit if it is outside. */
final class AdjustmentCalculator {
    /** The target and the change in the tested year's profit, with the sentence that states them. */
    record Result(OptionalDouble target, OptionalDouble change, Optional<Message> sentence) {}

    private final RangeMethod method;
    private final Firm firm;
    private final Period judged;
    private final RangeEvaluator evaluator;

    AdjustmentCalculator(RangeMethod method, Subject subject, Period period, IndicatorCalculator.Measurement measured) {
        this.method = method;
        firm = subject.firm();
        judged = method.testedOn() == RangeMethod.TestedOn.YEAR ? Period.endingIn(period.last(), 1) : period;
        double value = judged.length() == 1
                ? measured.byYear().getOrDefault(period.last(), measured.value())
                : measured.value();
        evaluator = new RangeEvaluator(method.rule(), value, slack(1, value), slack(-1, value));
    }

    RangeEvaluator evaluator() {
        return evaluator;
    }

    /** Takes the comparables' ascending values over the period, and in the tested year. */
    Result adjust(Range range, double[] overPeriod, double[] inYear) {
        Indicator indicator = method.indicator();
        Rule rule = method.rule();
        Verdict verdict = range.place(evaluator.testedValue());
        if (indicator.formula().isEmpty()) {
            return new Result(OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty());
        }
        if (verdict == Verdict.WITHIN) {
            return new Result(
                    OptionalDouble.empty(), OptionalDouble.of(0), Optional.of(MessageCode.NO_ADJUSTMENT.with()));
        }
        int year = judged.last();
        double[] sorted = rule.targetFromTestedYear() ? inYear : overPeriod;
        if (sorted.length == 0) {
            return new Result(
                    OptionalDouble.empty(), OptionalDouble.empty(), Optional.of(MessageCode.NO_TARGET.with(year)));
        }
        Rule.Target point = rule.targetFor(range.n());
        double target = rule.locate(point, sorted);
        String goal =
                (rule.targetFromTestedYear() ? "that year's " : "the ") + point.key() + " of " + indicator.show(target);
        Ratio actual = indicator.formula().get().ratio(firm, year).orElseThrow();
        OptionalDouble change = actual.changeTo(target, indicator.baseShift(method.controlled()));
        if (change.isEmpty()) {
            return new Result(
                    OptionalDouble.of(target),
                    change,
                    Optional.of(MessageCode.UNREACHABLE.with(method.controlled(), year, goal)));
        }
        if (verdict == Verdict.BELOW ? change.getAsDouble() <= 0 : change.getAsDouble() >= 0) {
            return new Result(
                    OptionalDouble.of(target),
                    OptionalDouble.of(0),
                    Optional.of(MessageCode.WRONG_WAY.with(year, indicator.show(actual.value()), goal)));
        }
        return new Result(
                OptionalDouble.of(target),
                change,
                Optional.of(MessageCode.ADJUST.with(
                        year,
                        (Figures.signed(change.getAsDouble()) + " " + firm.text(Attribute.CURRENCY)).strip(),
                        goal)));
    }

    /** How far the tested value moves when the controlled price moves by the fallback's tolerance. */
    private double slack(int direction, double value) {
        Indicator.Formula formula = method.indicator().formula().orElse(null);
        if (formula == null || method.rule().fallback().isEmpty()) {
            return 0;
        }
        Rule.Tolerance tolerance = method.rule().fallback().get();
        int baseShift = method.indicator().baseShift(method.controlled());
        List<Ratio> moved = new ArrayList<>();
        judged.years()
                .forEach(year -> formula.ratio(firm, year).ifPresent(ratio -> {
                    double change = direction
                            * (method.wholesale() ? tolerance.wholesale() : tolerance.usual())
                            * price(formula, year);
                    double base = ratio.base() + baseShift * change;
                    moved.add(base > 0 ? new Ratio(ratio.profit() + change, base) : ratio);
                }));
        return Math.abs(method.averaging().of(moved) - value);
    }

    /** The controlled side's amount, or 0 where the accounts do not give it. */
    private double price(Indicator.Formula formula, int year) {
        OptionalDouble revenue = firm.figure(Field.REVENUE, year);
        OptionalDouble profit =
                firm.figure(formula.profit() == Field.GROSS_PROFIT ? Field.GROSS_PROFIT : Field.OPERATING_PROFIT, year);
        if (method.controlled() == Side.REVENUE) {
            return revenue.orElse(0);
        }
        return revenue.isPresent() && profit.isPresent() ? revenue.getAsDouble() - profit.getAsDouble() : 0;
    }
}
