package org.equirange.finance.stats;

import java.util.function.IntToDoubleFunction;
import org.equirange.panel.Keyed;

/** A convention for percentiles, numbered as in Hyndman and Fan (1996). */
public enum Percentile implements Keyed {
    /** With h = n p: the mean of x(h) and x(h + 1) if h is whole, else x(⌈h⌉). */
    TYPE_2("type 2 (US regulations)"),
    /** Interpolates at (n + 1) p, or takes the nearer end where that lies outside the values. */
    TYPE_6("type 6 (Excel's QUARTILE.EXC)"),
    /** Interpolates at 1 + (n − 1) p. */
    TYPE_7("type 7 (Excel's QUARTILE.INC)");

    /** Positions are counted in millionths, because 180 × 0.35 is not 63 in binary. */
    private static final long WHOLE = 1_000_000;

    private final String label;

    Percentile(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** The percentile at fraction {@code p} (to six decimals) of one or more values in ascending order. */
    public double of(double[] sorted, double p) {
        return of(sorted.length, i -> sorted[i], p);
    }

    /** As above, for {@code n} ascending values given by their index from 0. */
    public double of(int n, IntToDoubleFunction sorted, double p) {
        if (n < 1 || Double.isNaN(p) || p < 0 || p > 1) {
            throw new IllegalArgumentException("A percentile needs a value and a fraction from 0 to 1");
        }
        long share = Math.round(p * WHOLE);
        long position = switch (this) {
            case TYPE_2 -> n * share;
            case TYPE_6 -> (n + 1L) * share;
            case TYPE_7 -> WHOLE + (n - 1L) * share;
        };
        int rank = (int) (position / WHOLE);
        long fraction = position % WHOLE;
        double below = sorted.applyAsDouble(Math.min(Math.max(rank, 1), n) - 1);
        double above = sorted.applyAsDouble(Math.min(rank + 1, n) - 1);
        if (this == TYPE_2) {
            return fraction == 0 ? (below + above) / 2 : above;
        }
        return below + (above - below) * ((double) fraction / WHOLE);
    }

    /** The median of ascending values, on which all conventions agree. */
    public static double median(double[] sorted) {
        return TYPE_2.of(sorted, 0.5);
    }
}
