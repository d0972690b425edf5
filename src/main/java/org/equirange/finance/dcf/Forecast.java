package org.equirange.finance.dcf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.equirange.finance.model.OutOfDomain;

/**
 * Explicit years, of which the last is the first of a perpetuity.
 *
 * @param growth of every flow and balance after that year, a fraction a year
 */
public record Forecast(List<DcfYear> years, double growth) {
    /** Closer than this, a perpetuity is 0 / 0 to within rounding. */
    private static final double MIN_SPREAD = 1e-7;

    public Forecast {
        years = List.copyOf(years);
        OutOfDomain.unless(!years.isEmpty(), "TOO_FEW_YEARS", "A forecast needs a year.");
        OutOfDomain.unless(growth > -1, "GROWTH_OUT_OF_RANGE", "growth must be above -100%.");
    }

    public static Forecast perpetuity(DcfYear first, double growth) {
        return new Forecast(List.of(first), growth);
    }

    /** Continues explicit years for ever: profit before interest and the balance sheet grow, and the rates stay. */
    public static Forecast continued(List<DcfYear> explicit, double interestRate, double growth) {
        DcfYear last = explicit.get(explicit.size() - 1);
        double income = last.unleveredProfit() * (1 + growth)
                - last.closing().debt() * interestRate * (1 - last.costs().taxRate());
        List<DcfYear> years = new ArrayList<>(explicit);
        years.add(DcfYear.steady(last.closing(), income, interestRate, growth, last.costs()));
        return new Forecast(years, growth);
    }

    public int last() {
        return years.size() - 1;
    }

    public DcfYear year(int index) {
        return years.get(index);
    }

    /** The value at the start of each year of flows at year ends; empty where a rate leaves it undefined. */
    Optional<double[]> discount(IntToDoubleFunction flow, IntToDoubleFunction rate) {
        double[] values = new double[years.size()];
        for (int t = last(); t >= 0; t--) {
            double divisor = rate.applyAsDouble(t) + (t == last() ? -growth : 1);
            if (Double.isNaN(divisor) || Math.abs(divisor) < MIN_SPREAD) {
                return Optional.empty();
            }
            values[t] = (flow.applyAsDouble(t) + (t == last() ? 0 : values[t + 1])) / divisor;
        }
        return Optional.of(values);
    }
}
