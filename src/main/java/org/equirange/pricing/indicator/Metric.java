package org.equirange.pricing.indicator;

import org.equirange.panel.Keyed;

/** What a range measures: a profit level indicator, or the price of a transaction. */
public interface Metric extends Keyed {
    /** How its values are written. */
    enum Notation {
        PERCENT,
        RATIO,
        AMOUNT
    }

    Notation notation();

    /** A value for people. */
    String show(double value);
}
