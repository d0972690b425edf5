package org.equirange.finance.crosscheck;

import java.util.OptionalDouble;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Keyed;

/** A ratio of market cap to a figure of the accounts. */
public enum Multiple implements Keyed {
    PRICE_EARNINGS(Field.NET_INCOME),
    PRICE_BOOK(Field.EQUITY),
    PRICE_SALES(Field.REVENUE),
    PRICE_CASH_FLOW(Field.OPERATING_CASH_FLOW);

    private final Field base;

    Multiple(Field base) {
        this.base = base;
    }

    public Field base() {
        return base;
    }

    /** A firm's own ratio; empty unless both its parts are positive. */
    public OptionalDouble of(Firm firm, int year) {
        double price = firm.figure(Field.MARKET_CAP, year).orElse(0);
        double figure = firm.figure(base, year).orElse(0);
        return price > 0 && figure > 0 && Double.isFinite(price / figure)
                ? OptionalDouble.of(price / figure)
                : OptionalDouble.empty();
    }
}
