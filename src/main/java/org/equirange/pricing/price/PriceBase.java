package org.equirange.pricing.price;

import java.util.OptionalDouble;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Subject;

/**
 * What a price is multiplied by: a quantity, the revenue under a licence, or a principal for a part of a year.
 *
 * @param currency that of the product
 * @param lack why there is no amount; else ""
 */
public record PriceBase(OptionalDouble amount, String currency, String lack) {
    public static PriceBase of(double amount, String currency) {
        return new PriceBase(OptionalDouble.of(amount), currency, "");
    }

    public static PriceBase lacking(String currency, String lack) {
        return new PriceBase(OptionalDouble.empty(), currency, lack);
    }

    /** The tested year's revenue of the party that pays a royalty. */
    public static PriceBase revenueOfPayer(PriceTerms terms, Subject subject) {
        String own = terms.currencyOf(subject.firm());
        Firm payer = terms.is(PriceSide.PAYS)
                ? subject.firm()
                : subject.panel().find(terms.counterparty()).orElse(null);
        if (payer == null) {
            return lacking(own, "give base, or name a licensee of the panel under counterparty");
        }
        OptionalDouble revenue = payer.figure(Field.REVENUE, subject.year());
        String currency = payer.text(Attribute.CURRENCY);
        return revenue.orElse(-1) < 0
                ? lacking(own, payer.id() + " has no revenue for " + subject.year() + ", so give base")
                : of(revenue.getAsDouble(), currency.isEmpty() ? own : currency);
    }
}
