package org.equirange.pricing.range;

/** An arm's-length range over {@code n} comparables, in the indicator's unit. */
public record Range(int n, double lower, double median, double upper) {
    /** Far below any reported digit, and far above the rounding noise that must not flip a tie. */
    private static final double NOISE = 1e-12;

    /** The ends are inside. */
    public Verdict place(double value) {
        double noise = NOISE * Math.max(1, Math.abs(value));
        return value < lower - noise ? Verdict.BELOW : value > upper + noise ? Verdict.ABOVE : Verdict.WITHIN;
    }

    /** The distance to the nearer end: positive inside the range, negative outside. */
    public double distance(double value) {
        return Math.min(value - lower, upper - value);
    }
}
