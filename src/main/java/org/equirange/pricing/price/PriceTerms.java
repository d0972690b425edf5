package org.equirange.pricing.price;

import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Rule;

/**
 * What a study says of any transaction.
 *
 * @param title "" if it has none
 * @param counterparty "" if none is named
 * @param currency that of the price and the base; "" for the tested party's
 * @param side always given with a price
 * @param target in place of the rule's
 * @param targetValue a target that is typed as a price
 * @param given a range in place of one that the rule draws
 * @param wholesale whether a rule's tolerance for wholesale trade applies
 */
public record PriceTerms(
        PriceMetric metric,
        String title,
        String counterparty,
        String currency,
        OptionalDouble price,
        Optional<PriceSide> side,
        Rule rule,
        boolean byCountry,
        Optional<Rule.Target> target,
        OptionalDouble targetValue,
        Optional<Range> given,
        boolean wholesale) {
    public PriceTerms {
        if (price.isPresent() && side.isEmpty()) {
            throw new IllegalArgumentException("A price needs a side");
        }
    }

    public boolean is(PriceSide which) {
        return side.equals(Optional.of(which));
    }

    /** The transaction's currency; "" if neither the study nor the panel says. */
    public String currencyOf(Firm tested) {
        return currency.isEmpty() ? tested.text(Attribute.CURRENCY) : currency;
    }

    /** The share of the price by which the rule's fallback lets the mean be missed. */
    public double tolerance() {
        return rule.fallback()
                .map(known -> wholesale ? known.wholesale() : known.usual())
                .orElse(0.0);
    }
}
