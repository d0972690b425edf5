package org.equirange.finance.lutz;

import org.equirange.panel.Keyed;

/** Whether a surprise in one year's cash flow passes or lasts. */
public enum Shocks implements Keyed {
    /** Return volatility is σ / V: the paper's equation (6). */
    TRANSITORY,
    /** Value moves with the flow, as in its (A.1.6), so return volatility is σ / C. Equirange's extension. */
    PERMANENT
}
