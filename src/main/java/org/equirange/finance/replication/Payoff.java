package org.equirange.finance.replication;

import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.stats.Normal;

/** The distribution of an uncertain amount or return, as far as risk measures need it. */
public interface Payoff {
    double mean();

    double standardDeviation();

    /** The root of the mean squared shortfall below the mean, where outcomes above it count as 0. */
    double semiDeviation();

    /** The outcome that the lowest {@code share} do not exceed. */
    double quantile(double share);

    /** The mean of the lowest {@code share} of outcomes. */
    double tailMean(double share);

    /** A normal distribution. */
    record Gaussian(double mean, double standardDeviation) implements Payoff {
        public Gaussian {
            OutOfDomain.notNegative(standardDeviation, "volatility");
        }

        @Override
        public double semiDeviation() {
            return standardDeviation / Math.sqrt(2);
        }

        @Override
        public double quantile(double share) {
            return mean + standardDeviation * Normal.quantile(share);
        }

        @Override
        public double tailMean(double share) {
            return mean - standardDeviation * Normal.density(Normal.quantile(share)) / share;
        }
    }
}
