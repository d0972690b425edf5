package org.equirange.finance.cashflow;

import java.util.OptionalDouble;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/** Net income / opening equity, as a fraction. */
public final class ReturnOnEquity {
    private ReturnOnEquity() {}

    /** One year's return; empty unless opening equity is positive. */
    public static OptionalDouble of(Firm firm, int year) {
        OptionalDouble income = firm.figure(Field.NET_INCOME, year);
        double opening = firm.figure(Field.EQUITY, year - 1).orElse(0);
        return income.isPresent() && opening > 0
                ? OptionalDouble.of(income.getAsDouble() / opening)
                : OptionalDouble.empty();
    }
}
