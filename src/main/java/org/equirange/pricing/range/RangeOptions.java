package org.equirange.pricing.range;

import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.pricing.outlook.YearInProgress;

/**
 * What a range test may have beyond a rule and a search.
 *
 * @param given a range that stands in for the search, such as that of an advance pricing agreement
 * @param target the point to adjust to, which wins over the rule's
 * @param targetValue the same, as a value of the indicator
 * @param outlook the tested party's months, if the tested year is still in progress
 * @param counterparty who takes the opposite of an adjustment; "" for nobody named
 * @param byCountry whether the rule was picked by the tested firm's country
 * @param markup what turns the comparables' returns on equity into mark-ups, for a contract mark-up
 */
public record RangeOptions(
        Optional<Range> given,
        Optional<Rule.Target> target,
        OptionalDouble targetValue,
        Optional<YearInProgress> outlook,
        String counterparty,
        boolean byCountry,
        Optional<EquityMarkup> markup) {
    public RangeOptions(
            Optional<Range> given,
            Optional<Rule.Target> target,
            OptionalDouble targetValue,
            Optional<YearInProgress> outlook,
            String counterparty,
            boolean byCountry) {
        this(given, target, targetValue, outlook, counterparty, byCountry, Optional.empty());
    }

    public static final RangeOptions NONE =
            new RangeOptions(Optional.empty(), Optional.empty(), OptionalDouble.empty(), Optional.empty(), "", false);
}
