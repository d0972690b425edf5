package org.equirange.pricing.indicator;

import org.equirange.panel.Keyed;

/** The controlled transaction: the side of the tested firm's accounts that is priced within the group, and so moves with an adjustment. */
public enum Side implements Keyed {
    COSTS,
    REVENUE
}
