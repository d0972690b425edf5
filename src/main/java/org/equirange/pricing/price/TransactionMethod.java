package org.equirange.pricing.price;

import org.equirange.pricing.Method;

/** A test of one transaction's price. */
public interface TransactionMethod extends Method {
    PriceTerms terms();

    @Override
    default boolean givesVerdict() {
        return terms().price().isPresent();
    }
}
