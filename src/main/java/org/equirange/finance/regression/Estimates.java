package org.equirange.finance.regression;

import java.util.List;
import java.util.OptionalDouble;

/** A regression's coefficients, or the reason why it has none. */
public sealed interface Estimates {
    /** One coefficient; the p-value is two-sided, and empty for an exact fit. */
    record Coefficient(String name, double estimate, double error, OptionalDouble pValue) {}

    /** With effects, R² is that of what they leave. */
    record Fitted(long n, List<Coefficient> coefficients, double rSquared, double largestShare, List<String> warnings)
            implements Estimates {}

    /** No estimates, with the cause. */
    record Refused(String reason) implements Estimates {}

    /**
     * Whether a slope and its standard error say more about one outlier than about the sample.
     *
     * @param largestShare the most that one of the rows holds of a regressor's sum of squares
     */
    static boolean restsOnOneRow(long n, double largestShare) {
        return n >= 30 && largestShare > 0.4;
    }
}
