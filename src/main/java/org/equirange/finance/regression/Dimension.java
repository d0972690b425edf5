package org.equirange.finance.regression;

import org.equirange.panel.Keyed;

/** A way to group a panel's rows, for effects, clusters or separate regressions. */
public enum Dimension implements Keyed {
    FIRM,
    INDUSTRY,
    COUNTRY,
    YEAR
}
