package org.equirange.pricing.range;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.pricing.search.RiskClass;

/**
 * How a test's comparables were matched on risk. Volatilities are in the unit of the comparables' indicator.
 *
 * @param all how many comparables the search found before matching
 * @param plain their range, under the test's rule
 * @param thirds the comparables with a volatility, from the calmest third, each with its quartiles by type 7
 */
public record RiskMatch(
        RiskClass risk,
        OptionalDouble testedVolatility,
        int all,
        Optional<Range> plain,
        Band matched,
        List<Band> thirds) {
    /** Comparables of consecutive ranks, with the least and the greatest volatility among them. */
    public record Band(int n, double calmest, double riskiest, Optional<Range> range) {}
}
