package org.equirange.finance.replication;

import java.util.Arrays;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.stats.Sample;

/** Equally likely outcomes. The deviations of a sample divide by n − 1, and those of a whole distribution by n. */
public final class Outcomes implements Payoff {
    private final double[] sorted;
    private final Sample sample;

    private final int divisor;

    /** A sample, observed or simulated. */
    public Outcomes(double... outcomes) {
        this(outcomes, outcomes.length - 1);
    }

    /** Outcomes that are the whole distribution, as in (8) of Gleissner and Wolfrum. */
    public static Outcomes distribution(double... outcomes) {
        return new Outcomes(outcomes, outcomes.length);
    }

    private Outcomes(double[] outcomes, int divisor) {
        this.divisor = divisor;
        OutOfDomain.unless(outcomes.length >= 2, "TOO_FEW_POINTS", "A distribution needs two outcomes.");
        sorted = outcomes.clone();
        Arrays.sort(sorted);
        sample = Sample.of(sorted);
    }

    @Override
    public double mean() {
        return sample.mean();
    }

    @Override
    public double standardDeviation() {
        return sample.standardDeviation() * Math.sqrt((sorted.length - 1.0) / divisor);
    }

    @Override
    public double semiDeviation() {
        double squares = 0;
        for (int i = 0; i < sorted.length && sorted[i] < mean(); i++) {
            squares += (sorted[i] - mean()) * (sorted[i] - mean());
        }
        return Math.sqrt(squares / divisor);
    }

    /** Shortfalls are taken as shares of the largest, so that a high order cannot overflow. */
    @Override
    public double lowerDeviation(double order) {
        double largest = mean() - sorted[0];
        double sum = 0;
        for (int i = 0; i < sorted.length && sorted[i] < mean(); i++) {
            sum += StrictMath.pow((mean() - sorted[i]) / largest, order);
        }
        return sum == 0 ? 0 : largest * StrictMath.pow(sum / divisor, 1 / order);
    }

    @Override
    public double quantile(double share) {
        return sorted[edge(share)];
    }

    /** The outcome on the tail's edge counts for the part of it that lies inside. */
    @Override
    public double tailMean(double share) {
        int edge = edge(share);
        double shortfall = 0;
        for (int i = 0; i < edge; i++) {
            shortfall += sorted[edge] - sorted[i];
        }
        return sorted[edge] - shortfall / (share * sorted.length);
    }

    /** The allowance keeps 100 × (1 − 0.95) from rounding up to 6. */
    private int edge(double share) {
        return Math.max(0, (int) Math.ceil(share * sorted.length - 1e-7) - 1);
    }
}
