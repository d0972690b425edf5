package org.equirange.pricing.search;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/** Limits that include their ends; either may be absent. */
public record Bounds(OptionalDouble min, OptionalDouble max) {
    boolean contains(double value) {
        return value >= min.orElse(value) - 1e-12 * Math.abs(value)
                && value <= max.orElse(value) + 1e-12 * Math.abs(value);
    }

    String label(DoubleFunction<String> show) {
        if (min.isPresent() && max.isPresent()) {
            return "from " + show.apply(min.getAsDouble()) + " to " + show.apply(max.getAsDouble());
        }
        return min.isPresent()
                ? "at least " + show.apply(min.getAsDouble())
                : "at most " + show.apply(max.orElseThrow());
    }
}
