package org.equirange.finance.simulation;

import java.util.stream.DoubleStream;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.stats.Normal;

/** One plan line's distribution, as a rising function of a standard normal score. Scores carry the dependence. */
public interface Marginal {
    /** The line's amount, in money. */
    double at(double score);

    static Marginal normal(double mean, double sd) {
        OutOfDomain.notNegative(sd, "sd");
        return score -> mean + sd * score;
    }

    /** The mean and the standard deviation are those of the amount, not of its logarithm. */
    static Marginal lognormal(double mean, double sd) {
        double variation = OutOfDomain.notNegative(sd, "sd") / OutOfDomain.positive(mean, "mean");
        double spread = Math.sqrt(StrictMath.log1p(variation * variation));
        return score -> mean * StrictMath.exp(spread * (score - spread / 2));
    }

    static Marginal uniform(double min, double max) {
        OutOfDomain.unless(min <= max, "BOUNDS_OUT_OF_ORDER", "min cannot be above max.");
        return score -> min + (max - min) * Normal.cdf(score);
    }

    static Marginal triangular(double min, double mode, double max) {
        OutOfDomain.unless(
                min <= mode && mode <= max && min < max,
                "BOUNDS_OUT_OF_ORDER",
                "min, mode and max must be in that order.");
        var triangle = new org.hipparchus.distribution.continuous.TriangularDistribution(min, mode, max);
        return score -> triangle.inverseCumulativeProbability(Normal.cdf(score));
    }

    /** Nothing, or with this probability a loss. The rarer the score, the larger the loss. */
    static Marginal event(double probability, Marginal loss) {
        OutOfDomain.within(probability, 0, 1, "probability");
        return score -> {
            double rarity = Normal.cdf(-score);
            return rarity < probability
                    ? loss.at(-Normal.quantile(Math.min(Math.max(rarity / probability, 1e-15), 1 - 1e-15)))
                    : 0;
        };
    }

    /** One of the past amounts, each as likely as any other. */
    static Marginal history(double... amounts) {
        double[] sorted = DoubleStream.of(amounts).sorted().toArray();
        return score -> sorted[Math.min(sorted.length - 1, (int) (Normal.cdf(score) * sorted.length))];
    }
}
