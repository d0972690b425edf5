package org.equirange.pricing.price;

import org.equirange.panel.Keyed;

/** The tested party's side of a transaction. */
public enum PriceSide implements Keyed {
    PAYS,
    RECEIVES;

    /** What the party gains, for each unit of the base, if the price moves to a target. */
    public double gain(double price, double target) {
        return this == PAYS ? price - target : target - price;
    }
}
