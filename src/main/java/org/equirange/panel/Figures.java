package org.equirange.panel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Number formatting for sentences. Files and the database always hold full precision. */
public final class Figures {
    private static final MathContext FOUR_DIGITS = new MathContext(4, RoundingMode.HALF_UP);

    private Figures() {}

    /** An amount with thousands separators, in whole units from 10,000 up. */
    public static String amount(double amount) {
        double size = Math.abs(amount);
        if (size > 0 && size < 1) {
            return number(amount);
        }
        return grouped(BigDecimal.valueOf(amount)
                .setScale(size >= 10_000 ? 0 : 2, RoundingMode.HALF_UP)
                .stripTrailingZeros());
    }

    /** An amount with its sign, as an adjustment is written. */
    public static String signed(double amount) {
        return (amount > 0 ? "+" : "") + amount(amount);
    }

    /** A fraction as a percentage to two decimals, or two digits where it is smaller. */
    public static String percent(double fraction) {
        BigDecimal percent = BigDecimal.valueOf(fraction).movePointRight(2);
        boolean tiny = fraction != 0 && Math.abs(fraction) < 0.001 && Math.abs(fraction) > 1e-9;
        return grouped(tiny ? percent.round(new MathContext(2)) : percent.setScale(2, RoundingMode.HALF_UP)) + "%";
    }

    /** A plain number to four significant digits. */
    public static String number(double number) {
        return BigDecimal.valueOf(number)
                .round(FOUR_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** An exchange rate to six significant digits. */
    public static String rate(double rate) {
        return BigDecimal.valueOf(rate)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A count with its noun: "1 firm", "1,200 firms". */
    public static String count(long count, String noun) {
        return amount((double) count) + " " + noun + (count == 1 ? "" : "s");
    }

    private static String grouped(BigDecimal number) {
        StringBuilder text = new StringBuilder(number.toPlainString());
        int point = text.indexOf(".");
        for (int i = (point < 0 ? text.length() : point) - 3; i > (number.signum() < 0 ? 1 : 0); i -= 3) {
            text.insert(i, ',');
        }
        return text.toString();
    }

    /** An amount with its currency, where that is known. */
    public static String money(double amount, String currency) {
        return (amount(amount) + " " + currency).strip();
    }

    /** As {@link #money}, with its sign. */
    public static String signed(double amount, String currency) {
        return (signed(amount) + " " + currency).strip();
    }
}
