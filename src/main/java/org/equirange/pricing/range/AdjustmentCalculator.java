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
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** The tested firm's side of a range test: the value that is judged, and the change in profit if it is outside. */
final class AdjustmentCalculator {
    /** The target and the change in the tested year's profit, with the sentence that states them and any warning. */
    record Result(
            OptionalDouble target,
            OptionalDouble change,
            OptionalDouble beforeTax,
            Optional<Message> sentence,
            Optional<Message> caution) {
        /** Where there is no range, or the indicator is never adjusted. */
        static final Result NONE = new Result(
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                Optional.empty(),
                Optional.empty());

        Result(OptionalDouble target, OptionalDouble change, Message sentence) {
            this(target, change, OptionalDouble.empty(), Optional.of(sentence), Optional.empty());
        }

        Result warning(Message warning) {
            return new Result(target, change, beforeTax, sentence, Optional.of(warning));
        }
    }

    /**
     * The comparables' ascending values.
     *
     * @param inYear those of their last year, which is {@code year}
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Values(double[] overPeriod, double[] inYear, int year) {}

    /** A value of the indicator to adjust to, and its name in a sentence. */
    private record Goal(double value, String name) {}

    private final RangeMethod method;
    private final Subject subject;
    private final Firm firm;
    private final Period judged;
    private final RangeEvaluator evaluator;

    AdjustmentCalculator(RangeMethod method, Subject subject, IndicatorCalculator.Measurement measured) {
        this.method = method;
        this.subject = subject;
        firm = subject.firm();
        judged = method.judged(subject.year());
        double value = judged.length() == 1
                ? measured.byYear().getOrDefault(judged.last(), measured.value())
                : measured.value();
        evaluator = new RangeEvaluator(method.rule(), value, slack(1, value), slack(-1, value));
    }

    RangeEvaluator evaluator() {
        return evaluator;
    }

    /** {@code comparables} is empty for a given range. */
    Result adjust(Range range, Optional<Values> comparables) {
        Verdict verdict = range.place(evaluator.testedValue());
        if (method.indicator().formula().isEmpty()) {
            return Result.NONE;
        }
        if (verdict == Verdict.WITHIN) {
            return new Result(OptionalDouble.empty(), OptionalDouble.of(0), MessageCode.NO_ADJUSTMENT.with());
        }
        if (method.options().targetValue().isPresent()) {
            return reachChosen(new Goal(method.options().targetValue().getAsDouble(), "the target"), range);
        }
        Rule.Target point = method.options().target().orElse(method.rule().targetFor(range.n()));
        if (point.isEnd()) {
            String name = point == Rule.Target.NEAREST ? "the nearer end" : "the " + point.key() + " end";
            return reachChosen(new Goal(range.end(point, evaluator.testedValue()), name), range);
        }
        if (comparables.isEmpty()) {
            return reach(
                    point == Rule.Target.MIDPOINT
                            ? new Goal((range.lower() + range.upper()) / 2, "the midpoint")
                            : new Goal(range.median(), "the median"),
                    range);
        }
        Values values = comparables.get();
        // One early filer must not set the target for all.
        boolean thin = 2 * values.inYear().length < range.n();
        if (method.rule().targetFromTestedYear() && !thin) {
            String whose = values.year() == judged.last() ? "that year's " : "the comparables' " + values.year() + " ";
            return reach(new Goal(method.rule().locate(point, values.inYear()), whose + point.key()), range);
        }
        Result result = reach(new Goal(method.rule().locate(point, values.overPeriod()), "the " + point.key()), range);
        return method.rule().targetFromTestedYear()
                ? result.warning(MessageCode.TARGET_YEAR_THIN.with(values.inYear().length, range.n(), values.year()))
                : result;
    }

    /** A typed target may lie outside a drawn range, and so does the lower end where the rule requires the median. */
    private Result reachChosen(Goal goal, Range range) {
        Indicator indicator = method.indicator();
        Result result = reach(goal, range);
        return range.place(goal.value()).isOutside()
                ? result.warning(MessageCode.TARGET_OUTSIDE.with(
                        indicator.show(goal.value()), indicator.show(range.floor()), indicator.show(range.upper())))
                : result;
    }

    private Result reach(Goal goal, Range range) {
        Indicator indicator = method.indicator();
        int year = judged.last();
        boolean below = range.place(evaluator.testedValue()) == Verdict.BELOW;
        Ratio actual = indicator.formula().orElseThrow().ratio(firm, year).orElseThrow();
        int shift = indicator.baseShift(method.controlled());
        double target = goal.value();
        String words = goal.name() + " of " + indicator.show(target);
        OptionalDouble change = actual.changeTo(target, shift);
        if (change.isEmpty()) {
            return new Result(
                    OptionalDouble.of(target), change, MessageCode.UNREACHABLE.with(method.controlled(), year, words));
        }
        if (below ? change.getAsDouble() <= 0 : change.getAsDouble() >= 0) {
            return new Result(
                    OptionalDouble.of(target),
                    OptionalDouble.of(0),
                    MessageCode.WRONG_WAY.with(year, indicator.show(actual.value()), words));
        }
        double farEnd = below ? range.upper() : range.floor();
        OptionalDouble limit = method.rule().targetFromTestedYear() && judged.length() > 1
                ? changeThatAverages(farEnd, actual, shift)
                : OptionalDouble.empty();
        if (limit.isPresent()
                && Math.abs(limit.getAsDouble()) < Math.abs(change.getAsDouble())
                && limit.getAsDouble() > 0 == below) {
            // 26 CFR 1.482-1(f)(2)(iii)(D): the average must not leave the range on its other side.
            change = limit;
            target = (actual.profit() + limit.getAsDouble()) / (actual.base() + shift * limit.getAsDouble());
            words = indicator.show(target) + ", short of " + words
                    + ", since the average then meets the range's other end of " + indicator.show(farEnd);
        }
        String currency = firm.text(Attribute.CURRENCY);
        String amount = Figures.signed(change.getAsDouble(), currency);
        if (!indicator.isAfterTax()) {
            return new Result(OptionalDouble.of(target), change, MessageCode.ADJUST.with(year, amount, words));
        }
        double taxRate = subject.valuation().rates().taxRate();
        double beforeTax = change.getAsDouble() / (1 - taxRate);
        return new Result(
                OptionalDouble.of(target),
                change,
                OptionalDouble.of(beforeTax),
                Optional.of(MessageCode.ADJUST_AFTER_TAX.with(
                        year, amount, words, Figures.signed(beforeTax, currency), Figures.percent(taxRate))),
                Optional.empty());
    }

    /** The change in the tested year's profit that brings the average of the judged years to a value. */
    private OptionalDouble changeThatAverages(double value, Ratio actual, int shift) {
        List<Ratio> years = judged.years()
                .mapToObj(year -> method.indicator().formula().orElseThrow().ratio(firm, year))
                .flatMap(Optional::stream)
                .toList();
        if (method.averaging() == Averaging.POOLED) {
            double profits = years.stream().mapToDouble(Ratio::profit).sum();
            return new Ratio(profits, years.stream().mapToDouble(Ratio::base).sum()).changeTo(value, shift);
        }
        double gap = value - method.averaging().of(years);
        return actual.changeTo(actual.value() + years.size() * gap, shift);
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
