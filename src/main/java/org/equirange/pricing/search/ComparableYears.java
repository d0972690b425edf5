package org.equirange.pricing.search;

import java.util.OptionalInt;

/**
 * Where the comparables' years end, and how many the screens look at.
 *
 * @param last a fixed last year; empty for the tested year, or for the latest
 * @param latest whether to end in the latest year that at least half of the industry's candidates have
 * @param screenYears the window of all screens; empty for the test's own period
 */
public record ComparableYears(OptionalInt last, boolean latest, OptionalInt screenYears) {
    public static final ComparableYears AS_TESTED =
            new ComparableYears(OptionalInt.empty(), false, OptionalInt.empty());
}
