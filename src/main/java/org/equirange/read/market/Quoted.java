package org.equirange.read.market;

import org.equirange.panel.Keyed;

/** What a market file's numbers are. */
public enum Quoted implements Keyed {
    /** Prices or index levels. */
    LEVELS,
    /** Returns or yields, where 0.01 is one percent. */
    FRACTIONS,
    /** Returns or yields, where 1 is one percent. */
    PERCENT
}
