package org.equirange.finance.dcf;

import java.util.Locale;
import org.equirange.panel.Keyed;

/** A discounted cash flow method: a way from a forecast to the value of equity. All must arrive at the same one. */
public enum Route implements Keyed {
    /** (9). */
    EQUITY_CASH_FLOW,
    /** (17). */
    FREE_CASH_FLOW,
    /** (22). */
    CAPITAL_CASH_FLOW,
    /** (25). */
    ADJUSTED_PRESENT_VALUE,
    /** (49). */
    ECONOMIC_PROFIT,
    /** (51). */
    EVA;

    private final String figure = "value_by_" + name().toLowerCase(Locale.ROOT);

    /** The name of its result. */
    String figure() {
        return figure;
    }
}
