package org.equirange.panel;

import java.time.YearMonth;
import java.util.OptionalDouble;

/**
 * What is known about the capital market.
 *
 * @param returns the market's monthly simple returns, as fractions
 * @param yields the risk-free yield at each month's last observation, as a fraction a year
 */
public record Market(MonthlySeries returns, MonthlySeries yields, ExchangeRates exchangeRates) {
    public static final Market NONE = new Market(MonthlySeries.EMPTY, MonthlySeries.EMPTY);

    /** A market without exchange rates. */
    public Market(MonthlySeries returns, MonthlySeries yields) {
        this(returns, yields, ExchangeRates.NONE);
    }

    /** The last yield observed in a calendar year. */
    public OptionalDouble yieldAtEndOf(int year) {
        for (int month = 12; month >= 1 && !yields.isEmpty(); month--) {
            OptionalDouble rate = yields.at(YearMonth.of(year, month));
            if (rate.isPresent()) {
                return rate;
            }
        }
        return OptionalDouble.empty();
    }
}
