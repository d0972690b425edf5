package org.equirange.finance.stats;

/** Two ends, in the unit of what they bound. */
public record Interval(double low, double high) {
    /** The interval that holds the middle {@code share} of ascending values. */
    public static Interval central(double[] sorted, double share) {
        return new Interval(
                Percentile.TYPE_7.of(sorted, (1 - share) / 2), Percentile.TYPE_7.of(sorted, (1 + share) / 2));
    }
}
