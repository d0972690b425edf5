package org.equirange.pricing.indicator;

import java.util.List;
import org.equirange.panel.Keyed;

/** How several years become one figure. */
public enum Averaging implements Keyed {
    /** Σ profit / Σ base. */
    POOLED,
    /** The mean of the yearly ratios. */
    SIMPLE;

    /** The average of one or more years. */
    public double of(List<Ratio> years) {
        double profits = 0;
        double bases = 0;
        for (Ratio year : years) {
            profits += this == POOLED ? year.profit() : year.value();
            bases += this == POOLED ? year.base() : 1;
        }
        return profits / bases;
    }
}
