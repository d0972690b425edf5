package org.equirange.finance.regression;

import java.util.stream.IntStream;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Percentile;

/** The lowest and highest values of a stream, which are enough for an outer percentile. */
final class Tails {
    private final long n;
    private final double share;
    private final int kept;
    private Doubles values = new Doubles();

    Tails(long n, double share) {
        this.n = n;
        this.share = share;
        kept = (int) ((double) n * share) + 3;
    }

    void add(double value) {
        values.add(value);
        if (values.size() > 4L * kept + 1000) {
            double[] sorted = values.sorted();
            values = new Doubles();
            IntStream.range(0, sorted.length)
                    .filter(i -> i < kept || i >= sorted.length - kept)
                    .forEach(i -> values.add(sorted[i]));
        }
    }

    /** The percentiles, of type 7, at the share from each end. */
    Interval limits() {
        double[] sorted = values.sorted();
        int all = Math.toIntExact(n);
        return new Interval(
                Percentile.TYPE_7.of(all, i -> sorted[i], share),
                Percentile.TYPE_7.of(all, i -> sorted[sorted.length - (all - i)], 1 - share));
    }
}
