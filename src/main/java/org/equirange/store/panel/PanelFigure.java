package org.equirange.store.panel;

import java.util.Locale;

/** A figure of which a snapshot stores the count and the median over its firms. */
public enum PanelFigure {
    ERP,
    ERP_PERMANENT,
    ALPHA,
    RISK_FREE,
    /** The CAPM cost of equity less the risk-free rate. */
    CAPM_PREMIUM,
    EXCESS_ROE,
    /** The excess return of the firms whose return on equity is under their required return. */
    ROE_SHORTFALL;

    /** Its name in {@code panel_totals}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
