package org.equirange.finance.stats;

import org.hipparchus.special.Erf;

/** The standard normal distribution. */
public final class Normal {
    private static final double ROOT_2 = Math.sqrt(2);

    private Normal() {}

    /** N(x), through erfc so that the lower tail keeps its digits. */
    public static double cdf(double x) {
        return Erf.erfc(-x / ROOT_2) / 2;
    }

    /** The x with N(x) = p, for p strictly between 0 and 1. */
    public static double quantile(double p) {
        return ROOT_2 * Erf.erfInv(2 * p - 1);
    }

    public static double density(double x) {
        return StrictMath.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    }
}
