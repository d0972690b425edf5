package org.equirange.finance.valuation;

import java.util.Optional;
import org.equirange.finance.regression.Estimates;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Middle;
import org.equirange.finance.stats.Percentile;

/**
 * A price of risk estimated from the panel, with its sample and its 95% interval.
 *
 * @param industry "" for the whole panel
 * @param middle for an implied α, the middle of its sample, from which any one firm can be left out
 * @param largestShare for a slope, the most that one firm holds of the variation in volatility
 */
public record AlphaEstimate(
        FirmAlpha.Basis basis,
        String industry,
        int n,
        double alpha,
        Interval interval,
        Optional<Middle> middle,
        Optional<Double> largestShare) {
    private static final double Z = 1.959963984540054;

    /** The median of ascending values, with the interval that their ranks give. */
    static AlphaEstimate implied(String industry, double[] sorted) {
        int n = sorted.length;
        int outside = Math.max(0, (int) Math.floor((n - Z * Math.sqrt(n)) / 2) - 1);
        return new AlphaEstimate(
                FirmAlpha.Basis.IMPLIED,
                industry,
                n,
                Percentile.median(sorted),
                new Interval(sorted[outside], sorted[n - 1 - outside]),
                Optional.of(Middle.of(sorted)),
                Optional.empty());
    }

    static AlphaEstimate regression(Estimates.Fitted fit) {
        Estimates.Coefficient slope = fit.coefficients().get(0);
        return new AlphaEstimate(
                FirmAlpha.Basis.REGRESSION,
                "",
                Math.toIntExact(fit.n()),
                slope.estimate(),
                new Interval(slope.estimate() - Z * slope.error(), slope.estimate() + Z * slope.error()),
                Optional.empty(),
                Optional.of(fit.largestShare()));
    }

    /** The median of the others, for a firm whose own implied α is in the sample. */
    AlphaEstimate without(double own) {
        double others = middle.orElseThrow().medianWithout(own);
        return new AlphaEstimate(basis, industry, n - 1, others, interval, Optional.empty(), largestShare);
    }

    boolean restsOnOneFirm() {
        return Estimates.restsOnOneRow(n, largestShare.orElse(0.0));
    }
}
