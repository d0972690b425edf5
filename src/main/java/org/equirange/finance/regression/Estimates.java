package org.equirange.finance.regression;

import java.util.List;
import java.util.OptionalDouble;

/** A regression's coefficients, or the reason why it has none. */
public sealed interface Estimates {
    /** One coefficient; the p-value is two-sided, and empty for an exact fit. */
    record Coefficient(String name, double estimate, double error, OptionalDouble pValue) {}

    /** With effects, R² is that of what they leave. */
    record Fitted(long n, List<Coefficient> coefficients, double rSquared, List<String> warnings)
            implements Estimates {}

    /** No estimates, with the cause. */
    record Refused(String reason) implements Estimates {}
}
