package org.equirange.finance.blend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.finance.stats.Percentile;

/**
 * A geometric mean of methods, each first scaled by its median error. A method without a value drops out, and the
 * others' weights grow in proportion.
 *
 * @param offsets by method, the median of ln(market cap / value)
 */
public record Weights(List<Double> offsets, List<Double> weights) {
    private static final int STEPS = 20;
    /** Lets a method that was never chosen stand in where the chosen ones have no value. */
    private static final double RESERVE = 1e-3;

    private static final int FEWEST = 5;

    /** A listed firm's values by method and its market cap, all as logarithms. */
    public record Case(List<OptionalDouble> values, double marketCap) {}

    /** Adds, twenty times, a twentieth of the weight to whichever method most lowers the absolute error. */
    static Weights fit(List<Case> cases, int methods) {
        double[] offsets = new double[methods];
        double[] weights = new double[methods];
        double[][] errors = new double[methods][cases.size()];
        double[] sums = new double[cases.size()];
        double[] masses = new double[cases.size()];
        ObjDoubleConsumer<Integer> add = (method, weight) -> {
            weights[method] += weight;
            for (int i = 0; i < sums.length; i++) {
                if (!Double.isNaN(errors[method][i])) {
                    sums[i] += weight * errors[method][i];
                    masses[i] += weight;
                }
            }
        };
        List<Integer> usable = new ArrayList<>();
        for (int m = 0; m < methods; m++) {
            int method = m;
            Arrays.setAll(
                    errors[m],
                    i -> cases.get(i).values().get(method).orElse(Double.NaN)
                            - cases.get(i).marketCap());
            double[] known =
                    DoubleStream.of(errors[m]).filter(Double::isFinite).sorted().toArray();
            if (known.length >= FEWEST) {
                offsets[m] = -Percentile.median(known);
                Arrays.setAll(errors[m], i -> errors[method][i] + offsets[method]);
                add.accept(m, RESERVE);
                usable.add(m);
            }
        }
        for (int step = 0; step < STEPS && !usable.isEmpty(); step++) {
            double[] losses = usable.stream()
                    .mapToDouble(method -> lossWith(errors[method], sums, masses))
                    .toArray();
            add.accept(
                    usable.get(IntStream.range(0, losses.length)
                            .boxed()
                            .min(Comparator.comparingDouble(i -> losses[i]))
                            .orElseThrow()),
                    1);
        }
        double total = Math.max(RESERVE, DoubleStream.of(weights).sum());
        return new Weights(
                DoubleStream.of(offsets).boxed().toList(),
                DoubleStream.of(weights).map(weight -> weight / total).boxed().toList());
    }

    private static double lossWith(double[] errors, double[] sums, double[] masses) {
        double loss = 0;
        for (int i = 0; i < errors.length; i++) {
            if (masses[i] > 0) {
                loss += Math.abs(
                        Double.isNaN(errors[i]) ? sums[i] / masses[i] : (sums[i] + errors[i]) / (masses[i] + 1));
            }
        }
        return loss;
    }

    /** The logarithm of the blended value; empty where no weighted method has one. */
    OptionalDouble apply(List<OptionalDouble> values) {
        double sum = 0;
        double mass = 0;
        for (int m = 0; m < values.size(); m++) {
            if (values.get(m).isPresent()) {
                sum += weights.get(m) * (values.get(m).getAsDouble() + offsets.get(m));
                mass += weights.get(m);
            }
        }
        return mass > 0 ? OptionalDouble.of(sum / mass) : OptionalDouble.empty();
    }
}
