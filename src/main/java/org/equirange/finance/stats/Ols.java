package org.equirange.finance.stats;

import java.util.Optional;

/**
 * The least-squares line y = intercept + slope × x.
 *
 * @param correlation Pearson's ρ; 0 where y does not vary
 */
public record Ols(int n, double slope, double slopeError, double intercept, double interceptError, double correlation) {
    /** Fits the line on centred data; empty with under three points, or where x does not vary. */
    public static Optional<Ols> fit(double[] x, double[] y) {
        int n = x.length;
        if (n != y.length) {
            throw new IllegalArgumentException("x and y differ in length");
        }
        if (n < 3) {
            return Optional.empty();
        }
        Sample xs = Sample.of(x);
        Sample ys = Sample.of(y);
        if (xs.standardDeviation() <= 1e-14 * Math.abs(xs.mean())) {
            return Optional.empty();
        }
        double varianceX = Sample.covariance(x, x);
        double slope = Sample.covariance(x, y) / varianceX;
        // Summing the residuals themselves stays accurate when R² is near 1.
        double squares = 0;
        for (int i = 0; i < n; i++) {
            double residual = (y[i] - ys.mean()) - slope * (x[i] - xs.mean());
            squares += residual * residual;
        }
        double noise = squares / (n - 2);
        double sumXx = varianceX * (n - 1);
        double correlation = ys.standardDeviation() == 0 ? 0 : slope * xs.standardDeviation() / ys.standardDeviation();
        return Optional.of(new Ols(
                n,
                slope,
                Math.sqrt(noise / sumXx),
                ys.mean() - slope * xs.mean(),
                Math.sqrt(noise * (1.0 / n + xs.mean() * xs.mean() / sumXx)),
                correlation));
    }

    public double rSquared() {
        return correlation * correlation;
    }
}
