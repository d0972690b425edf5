package org.equirange.finance.income;

import java.util.function.BiConsumer;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Caution;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;

/** The growing perpetuity. Rates are fractions a year. */
public final class Gordon {
    private static final double THIN_SPREAD = 0.01;

    /** Keeps 10% × 0.7 from counting as below 7%. */
    private static final double NOISE = 1e-12;

    private Gordon() {}

    /**
     * Next year's flow / (rate − growth), in the flow's money.
     *
     * @throws OutOfDomain unless the flow is positive and the sum converges
     */
    public static double value(double flow, double rate, double growth) {
        OutOfDomain.unless(flow > 0, "NEGATIVE_CASH_FLOW", "The cash flow is not positive.");
        OutOfDomain.unless(growth > -1, "GROWTH_OUT_OF_RANGE", "growth must be above -100%.");
        OutOfDomain.unless(rate - growth > NOISE, "GROWTH_TOO_HIGH", "Growth is not below the discount rate.");
        return flow / (rate - growth);
    }

    /** Warns where the value hangs on a thin spread. */
    public static Results check(double rate, double growth, Results results) {
        return rate - growth < THIN_SPREAD - NOISE ? results.warn(Caution.NEAR_GROWTH) : results;
    }

    static Results add(double flow, double rate, double growth, Results results) {
        return check(rate, growth, results.amount(CrossCheck.VALUE, value(flow, rate, growth)));
    }

    /** Adds the ratio of the equity value to each of these figures that is given: Ongkrutaraksa (2004), section 1.2. */
    static Results justify(Arguments in, Results results) {
        double value = results.get(CrossCheck.VALUE).orElseThrow();
        BiConsumer<String, String> ratio = (name, base) ->
                in.optional(base).ifPresent(figure -> results.number(name, value / OutOfDomain.positive(figure, base)));
        ratio.accept("price_book", "book_equity");
        ratio.accept("price_sales", "sales");
        ratio.accept("price_cash_flow", "cash_flow");
        return results;
    }
}
