package org.equirange.finance.dcf;

import java.util.Locale;
import org.equirange.panel.Keyed;

/** A way from a forecast to the value of equity. All must arrive at the same one. Equations are those of Fernández (2013). */
public enum Route implements Keyed {
    /** Equation (9). */
    EQUITY_CASH_FLOW,
    /** Equation (17). */
    FREE_CASH_FLOW,
    /** Equation (22). */
    CAPITAL_CASH_FLOW,
    /** Equation (25). */
    ADJUSTED_PRESENT_VALUE,
    /** Equation (49). */
    ECONOMIC_PROFIT,
    /** Equation (51). */
    EVA;

    private final String figure = "value_by_" + name().toLowerCase(Locale.ROOT);

    /** The name of its result. */
    String figure() {
        return figure;
    }
}
