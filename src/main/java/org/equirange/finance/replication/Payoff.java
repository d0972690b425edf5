package org.equirange.finance.replication;

import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.stats.Normal;
import org.hipparchus.special.Gamma;

/** The distribution of an uncertain amount or return, as far as risk measures need it. */
public interface Payoff {
    double mean();

    double standardDeviation();

    /** The root of the mean squared shortfall below the mean, where outcomes above it count as 0. */
    double semiDeviation();

    /**
     * The lower partial moment of a positive order k about the mean, as its k-th root: E[max(0, mean − X)^k]^(1 / k). It
     * is in the payoff's own unit. Order 1 is the expected shortfall below the mean, and order 2 the semi-deviation.
     */
    default double lowerDeviation(double order) {
        OutOfDomain.unless(order == 2, "ORDER_OUT_OF_RANGE", "This payoff has a lower partial moment of order 2 only.");
        return semiDeviation();
    }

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

        /** The moment is σ^k 2^(k / 2) Γ((k + 1) / 2) / (2 √π). */
        @Override
        public double lowerDeviation(double order) {
            double logarithm = Gamma.logGamma((order + 1) / 2) - StrictMath.log(2 * Math.sqrt(Math.PI));
            return standardDeviation * Math.sqrt(2) * StrictMath.exp(logarithm / order);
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
