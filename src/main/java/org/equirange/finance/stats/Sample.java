package org.equirange.finance.stats;

import org.hipparchus.stat.StatUtils;

/**
 * The mean and the sample standard deviation (n − 1) of two or more values, in the values' own unit.
 *
 * <p>Computed in two passes, which keeps the digits that a sum of squares loses on large, close values.
 */
public record Sample(int n, double mean, double standardDeviation) {
    public static Sample of(double... values) {
        if (values.length < 2) {
            throw new IllegalArgumentException("A standard deviation needs two values");
        }
        double mean = StatUtils.mean(values);
        return new Sample(values.length, mean, Math.sqrt(Math.max(0, StatUtils.variance(values, mean))));
    }

    /** The sample covariance (n − 1) of two series of equal length. */
    public static double covariance(double[] x, double[] y) {
        double meanX = StatUtils.mean(x);
        double meanY = StatUtils.mean(y);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += (x[i] - meanX) * (y[i] - meanY);
        }
        return sum / (x.length - 1);
    }
}
