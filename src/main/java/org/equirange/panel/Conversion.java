package org.equirange.panel;

/**
 * How amounts of one period go from one currency to another, with all that a reader needs to check it.
 *
 * @param period the days of a mean; for closing rates, only its last day counts
 * @param base the currency in which both rates are quoted
 * @param fromRate the units of {@code from} for one unit of the base
 * @param toRate the units of {@code to} for one unit of the base
 */
public record Conversion(
        String from, String to, Basis basis, DateRange period, String base, double fromRate, double toRate) {
    /** Which rates are taken. */
    public enum Basis implements Keyed {
        /** Each currency's mean over the period. */
        AVERAGE,
        /** Each currency's last rate on or before the period's end. */
        CLOSING,
        /** One rate for all periods, as a study types it. */
        GIVEN
    }

    /** At a rate that holds in every period: the price of one unit of {@code from} in {@code to}. */
    public static Conversion given(String from, String to, DateRange period, double price) {
        return new Conversion(from, to, Basis.GIVEN, period, from, 1, price);
    }

    /** The price of one unit of {@code from} in {@code to}. */
    public double rate() {
        return toRate / fromRate;
    }

    public double apply(double amount) {
        return amount * rate();
    }

    /** The same rates in the other direction. */
    public Conversion inverse() {
        return new Conversion(to, from, basis, period, base, toRate, fromRate);
    }

    /** Such as "1.05305 USD per EUR, from the mean rates of 2022-01-01 to 2022-12-31". */
    public String describe() {
        return Figures.rate(rate()) + " " + to + " per " + from + ", "
                + switch (basis) {
                    case AVERAGE -> "from the mean rates of " + period.label();
                    case CLOSING -> "from the last rates up to " + period.last();
                    case GIVEN -> "as the study gives it";
                };
    }
}
