package org.equirange.finance.beta;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.equirange.finance.model.Caution;
import org.equirange.finance.model.Results;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Ols;

/** Checks of a regression beta's precision and stability: Fernández (2013), sections 14 and 16. The thresholds are Equirange's. */
public final class BetaChecks {
    private static final double MAX_STANDARD_ERROR = 0.25;
    private static final double MAX_RATIO = 2;

    private BetaChecks() {}

    /** The slope over each run of {@code window} points, moved on by {@code step}. */
    public static double[] rolling(double[] market, double[] firm, int window, int step) {
        Doubles betas = new Doubles();
        for (int end = window; end <= market.length; end += step) {
            Ols.fit(Arrays.copyOfRange(market, end - window, end), Arrays.copyOfRange(firm, end - window, end))
                    .ifPresent(fit -> betas.add(fit.slope()));
        }
        return betas.toArray();
    }

    public static void precision(double standardError, Results results) {
        if (standardError > MAX_STANDARD_ERROR) {
            results.warn(Caution.IMPRECISE_BETA);
        }
    }

    public static void stability(double[] rolling, Results results) {
        if (rolling.length < 2) {
            return;
        }
        double high = DoubleStream.of(rolling).max().orElseThrow();
        double low = DoubleStream.of(rolling).min().orElseThrow();
        results.number("highest_beta", high).number("lowest_beta", low);
        if (high > 0 ? high > MAX_RATIO * low : low < MAX_RATIO * high) {
            results.warn(Caution.UNSTABLE_BETA);
        }
    }
}
