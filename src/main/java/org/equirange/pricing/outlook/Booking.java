package org.equirange.pricing.outlook;

import java.time.YearMonth;
import java.util.Map;
import org.equirange.panel.Field;

/**
 * A tested party's figures for a month or a quarter.
 *
 * @param firmId "" in a file that holds only the tested party
 * @param last the period's last month
 * @param months 1 or 3
 * @param figures its flows, and its balances at its end
 * @param currency "" where the file does not say
 * @param numbered whether it was named as Q1 to Q4, which is clear only where the fiscal year is the calendar year
 */
public record Booking(
        String firmId,
        YearMonth last,
        int months,
        boolean actual,
        Map<Field, Double> figures,
        String currency,
        boolean numbered) {
    public Booking {
        figures = Map.copyOf(figures);
    }

    YearMonth first() {
        return last.minusMonths(months - 1L);
    }
}
