package org.equirange.pricing.search;

import java.util.OptionalDouble;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Sample;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;

/** A firm's risk: the sample standard deviation of its yearly indicator, in the indicator's unit. */
public final class Volatility {
    private Volatility() {}

    /** The window's years up to the firm's last year, and none after {@code until}. */
    public static Period period(Firm firm, int until, Window window) {
        int last = firm.years().stream()
                .mapToInt(FirmYear::year)
                .filter(year -> year <= until)
                .max()
                .orElse(until);
        return Period.endingIn(last, window.years());
    }

    /** Empty with fewer values in that period than the window needs. */
    public static OptionalDouble of(Firm firm, Indicator.Formula formula, int until, Window window) {
        Doubles values = new Doubles();
        period(firm, until, window)
                .years()
                .forEach(year -> formula.ratio(firm, year).ifPresent(ratio -> values.add(ratio.value())));
        return values.size() < window.minYears()
                ? OptionalDouble.empty()
                : OptionalDouble.of(Sample.of(values.toArray()).standardDeviation());
    }
}
