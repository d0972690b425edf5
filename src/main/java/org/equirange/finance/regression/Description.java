package org.equirange.finance.regression;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Percentile;

/** The descriptive statistics of a regression's sample, with a summary for each variable in order. */
public record Description(long n, List<Summary> variables) {
    /**
     * One variable. The deviation is the sample's, and the quartiles are of type 7.
     *
     * @param correlations Pearson's, with each variable in order; empty where either does not vary
     */
    public record Summary(
            String name,
            double mean,
            double deviation,
            double min,
            double lower,
            double median,
            double upper,
            double max,
            List<OptionalDouble> correlations) {}

    /** Describes the rows after winsorising; under two have no summaries. It holds one variable's values at a time. */
    public static Description of(List<String> names, double winsorise, Consumer<Consumer<Observation>> rows) {
        long n = Regression.count(rows);
        if (n < 2) {
            return new Description(n, List.of());
        }
        int width = names.size();
        List<Interval> limits = Tails.limits(rows, n, width, winsorise);
        double[] means = new double[width];
        double[][] products = new double[width][width];
        AtomicLong seen = new AtomicLong();
        // Welford's updates, which keep the digits of a variable with a large mean.
        rows.accept(row -> {
            double count = (double) seen.incrementAndGet();
            double[] gaps = new double[width];
            Arrays.setAll(gaps, i -> Tails.clamp(row.value(i), limits.get(i)) - means[i]);
            for (int i = 0; i < width; i++) {
                means[i] += gaps[i] / count;
                for (int j = 0; j < width; j++) {
                    products[i][j] += gaps[i] * gaps[j] * (count - 1) / count;
                }
            }
        });
        IntFunction<Summary> summary = i -> {
            Doubles values = new Doubles();
            rows.accept(row -> values.add(Tails.clamp(row.value(i), limits.get(i))));
            double[] sorted = values.sorted();
            return new Summary(
                    names.get(i),
                    means[i],
                    Math.sqrt(products[i][i] / (double) (n - 1)),
                    sorted[0],
                    Percentile.TYPE_7.of(sorted, 0.25),
                    Percentile.median(sorted),
                    Percentile.TYPE_7.of(sorted, 0.75),
                    sorted[sorted.length - 1],
                    IntStream.range(0, width)
                            .mapToObj(j -> correlation(products, i, j))
                            .toList());
        };
        return new Description(n, IntStream.range(0, width).mapToObj(summary).toList());
    }

    private static OptionalDouble correlation(double[][] products, int i, int j) {
        double scale = Math.sqrt(products[i][i]) * Math.sqrt(products[j][j]);
        return scale > 0 ? OptionalDouble.of(i == j ? 1 : products[i][j] / scale) : OptionalDouble.empty();
    }
}
