package org.equirange.pricing.indicator;

import java.util.OptionalDouble;

/** A profit over a positive base, both in money. */
public record Ratio(double profit, double base) {
    public Ratio {
        if (Double.isNaN(base) || base <= 0) {
            throw new IllegalArgumentException("The base must be positive");
        }
    }

    public double value() {
        return profit / base;
    }

    /**
     * The change in profit that brings the ratio to a target, where the base moves by {@code baseShift} for each unit of
     * it; empty where none leaves a positive base.
     */
    public OptionalDouble changeTo(double target, int baseShift) {
        double change = (target * base - profit) / (1 - target * baseShift);
        return Double.isFinite(change) && base + baseShift * change > 0
                ? OptionalDouble.of(change)
                : OptionalDouble.empty();
    }
}
