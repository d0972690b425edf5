package org.equirange.finance.stats;

/**
 * The value at index ⌊n / 2⌋ of a sorted sample, counted from 0, and its two neighbours: all that the median needs, with
 * or without any one member.
 */
public record Middle(int n, double below, double at, double above) {
    /** Takes three or more ascending values. */
    public static Middle of(double[] sorted) {
        int at = sorted.length / 2;
        return new Middle(sorted.length, sorted[at - 1], sorted[at], sorted[at + 1]);
    }

    public double median() {
        return n % 2 == 1 ? at : (below + at) / 2;
    }

    /** The median of the others, for a member of the sample. */
    public double medianWithout(double own) {
        if (n % 2 == 0) {
            return own <= below ? at : below;
        }
        return ((own < at ? at : below) + (own > at ? at : above)) / 2;
    }
}
