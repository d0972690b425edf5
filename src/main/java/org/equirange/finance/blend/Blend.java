package org.equirange.finance.blend;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Interval;

/**
 * Weights fitted on listed firms, with the spread of their errors out of sample.
 *
 * @param errors the middle 80% of ln(market cap / blended value), each from weights fitted without that firm
 */
public record Blend(int n, Weights weights, Interval errors) {
    public static final int FOLDS = 5;
    /** Fewer listed firms say nothing about a tenth percentile. */
    public static final int FEWEST = 20;

    /** A blended value and its 80% interval, in money. */
    public record Value(double value, Interval interval) {}

    /** Which fold a firm is in. It depends on the identifier alone, so it is the same in every run. */
    public static int fold(String firmId) {
        return (int) (((firmId.hashCode() * 0x9E3779B97F4A7C15L) >>> 33) % FOLDS);
    }

    /** Empty with too few cases that any method values. */
    public static Optional<Blend> fit(List<Weights.Case> cases, int methods) {
        Doubles errors = new Doubles();
        for (int fold = 0; fold < FOLDS; fold++) {
            int held = fold;
            Weights others = Weights.fit(
                    IntStream.range(0, cases.size())
                            .filter(i -> i % FOLDS != held)
                            .mapToObj(cases::get)
                            .toList(),
                    methods);
            for (int i = fold; i < cases.size(); i += FOLDS) {
                Weights.Case firm = cases.get(i);
                others.apply(firm.values()).ifPresent(value -> errors.add(firm.marketCap() - value));
            }
        }
        return errors.size() < FEWEST
                ? Optional.empty()
                : Optional.of(
                        new Blend(errors.size(), Weights.fit(cases, methods), Interval.central(errors.sorted(), 0.8)));
    }

    /** Takes a firm's values by method, as logarithms. */
    public Optional<Value> value(List<OptionalDouble> values) {
        return weights.apply(values).stream()
                .mapToObj(log -> new Value(
                        StrictMath.exp(log),
                        new Interval(StrictMath.exp(log + errors.low()), StrictMath.exp(log + errors.high()))))
                .findAny();
    }
}
