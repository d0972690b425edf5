package org.equirange.finance.blend;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Percentile;
import org.equirange.finance.stats.Seeds;
import org.equirange.panel.Keyed;
import org.hipparchus.util.MathArrays;

/** Weights fitted on some listed firms, with the spread of their errors out of sample. */
public record Blend(Weights weights, List<Spread> spreads) {
    /** Fewer listed firms say nothing about a tenth percentile. */
    public static final int FEWEST = 20;

    private static final int SPLITS = 10;
    private static final int SEED = 1;
    private static final double TAIL = 0.1;

    /** How much of the weight a firm's values carry. Loss-makers have few values, and miss by much more. */
    public enum Support implements Keyed {
        BROAD,
        THIN;

        static Support of(Weights.Mean mean) {
            return mean.support() > 0.6 ? BROAD : THIN;
        }
    }

    /** The middle 80% of ln(market cap / blend) over {@code n} firms, each under weights fitted without it. */
    public record Spread(Support support, int n, Interval errors) {}

    /** A blended value and its 80% interval, in money, with the errors that the interval comes from. */
    public record Value(double value, Interval interval, Spread spread) {}

    /**
     * Splits the cases in half at random, ten times, and averages the weights fitted on each half, which steadies them. A
     * case's error comes from the halves that it is not in. Empty with too few cases that any method values.
     */
    public static Optional<Blend> fit(List<Weights.Case> cases, List<String> methods) {
        List<Weights> halves = new ArrayList<>();
        List<List<Weights>> without =
                cases.stream().<List<Weights>>map(firm -> new ArrayList<>()).toList();
        for (int split = 0; split < SPLITS; split++) {
            int[] order = IntStream.range(0, cases.size()).toArray();
            MathArrays.shuffle(order, Seeds.stream(SEED, split));
            for (int half = 0; half < 2; half++) {
                int held = half;
                Weights fitted = Weights.fit(
                        IntStream.range(0, order.length)
                                .filter(i -> i % 2 != held)
                                .mapToObj(i -> cases.get(order[i]))
                                .toList(),
                        methods);
                halves.add(fitted);
                for (int i = held; i < order.length; i += 2) {
                    without.get(order[i]).add(fitted);
                }
            }
        }
        Doubles all = new Doubles();
        Map<Support, Doubles> bySupport = new EnumMap<>(Support.class);
        for (int i = 0; i < cases.size(); i++) {
            Weights.Case firm = cases.get(i);
            Weights.average(without.get(i), methods).apply(firm.values()).ifPresent(mean -> {
                all.add(firm.marketCap() - mean.value());
                bySupport
                        .computeIfAbsent(Support.of(mean), key -> new Doubles())
                        .add(firm.marketCap() - mean.value());
            });
        }
        if (all.size() < FEWEST) {
            return Optional.empty();
        }
        return Optional.of(new Blend(
                Weights.average(halves, methods),
                Stream.of(Support.values())
                        .map(support -> {
                            Doubles own = bySupport.getOrDefault(support, all);
                            return spread(support, (own.size() < FEWEST ? all : own).sorted());
                        })
                        .toList()));
    }

    /** A new error falls below rank k of n with probability k / (n + 1), which is what type 6 assumes. */
    private static Spread spread(Support support, double[] sorted) {
        return new Spread(
                support,
                sorted.length,
                new Interval(Percentile.TYPE_6.of(sorted, TAIL), Percentile.TYPE_6.of(sorted, 1 - TAIL)));
    }

    /** Takes the logarithms of a firm's values by method. */
    public Optional<Value> value(Map<String, Double> values) {
        return weights.apply(values).map(mean -> {
            Spread spread = spreads.stream()
                    .filter(known -> known.support() == Support.of(mean))
                    .findAny()
                    .orElseThrow();
            return new Value(
                    StrictMath.exp(mean.value()),
                    new Interval(
                            StrictMath.exp(mean.value() + spread.errors().low()),
                            StrictMath.exp(mean.value() + spread.errors().high())),
                    spread);
        });
    }
}
