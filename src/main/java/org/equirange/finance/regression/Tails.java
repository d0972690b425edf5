package org.equirange.finance.regression;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Percentile;

/** The lowest and highest values of a stream, which are enough for an outer percentile. */
final class Tails {
    private static final Interval UNLIMITED = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private final long n;
    private final double share;
    private final int kept;
    private final Set<Double> firstDistinct = new HashSet<>();
    private Doubles values = new Doubles();

    private Tails(long n, double share) {
        this.n = n;
        this.share = share;
        kept = (int) ((double) n * share) + 3;
    }

    /** The values to which each variable is pulled in. */
    static List<Interval> limits(Consumer<Consumer<Observation>> rows, long n, int width, double share) {
        if (share == 0) {
            return Collections.nCopies(width, UNLIMITED);
        }
        List<Tails> tails =
                Stream.generate(() -> new Tails(n, share)).limit(width).toList();
        rows.accept(row -> IntStream.range(0, width).forEach(i -> tails.get(i).add(row.value(i))));
        return tails.stream().map(Tails::limits).toList();
    }

    static double clamp(double value, Interval limits) {
        return Math.min(Math.max(value, limits.low()), limits.high());
    }

    private void add(double value) {
        if (firstDistinct.size() < 3) {
            firstDistinct.add(value + 0.0);
        }
        values.add(value);
        if (values.size() > 4L * kept + 1000) {
            double[] sorted = values.sorted();
            values = new Doubles();
            IntStream.range(0, sorted.length)
                    .filter(i -> i < kept || i >= sorted.length - kept)
                    .forEach(i -> values.add(sorted[i]));
        }
    }

    /** The percentiles, of type 7, at the share from each end. A dummy has no outliers, and would lose its rarer value. */
    private Interval limits() {
        if (firstDistinct.size() < 3) {
            return UNLIMITED;
        }
        double[] sorted = values.sorted();
        int all = Math.toIntExact(n);
        return new Interval(
                Percentile.TYPE_7.of(all, i -> sorted[i], share),
                Percentile.TYPE_7.of(all, i -> sorted[sorted.length - (all - i)], 1 - share));
    }
}
