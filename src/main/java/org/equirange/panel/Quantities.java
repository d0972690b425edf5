package org.equirange.panel;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;

/** The parser of numbers that are typed into settings. A refusal is an {@link IllegalArgumentException} that gives the remedy. */
public final class Quantities {
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");

    private Quantities() {}

    /** A number, where a percent sign divides by 100. */
    public static double number(String text) {
        boolean percent = text.endsWith("%");
        String digits =
                (percent ? text.substring(0, text.length() - 1) : text).strip().replace("_", "");
        if (!NUMBER.matcher(digits).matches()) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not a number. Write it with a decimal point and no thousands separator.");
        }
        double number = new BigDecimal(digits).movePointLeft(percent ? 2 : 0).doubleValue();
        if (number != 0 && (Math.abs(number) > 1e30 || Math.abs(number) < 1e-30)) {
            throw new IllegalArgumentException(text + " is out of all proportion. Check its exponent.");
        }
        return number;
    }

    /** A rate as a fraction, from 4.5% or 0.045. */
    public static double rate(String text) {
        double rate = number(text);
        if (!text.endsWith("%") && Math.abs(rate) >= 1) {
            throw new IllegalArgumentException(
                    text + " is ambiguous as a rate. Write " + text + "% or " + Figures.number(rate / 100) + ".");
        }
        return rate;
    }

    public static long whole(String text) {
        if (!text.matches("[-+]?\\d{1,18}")) {
            throw new IllegalArgumentException("\"" + text + "\" is not a whole number.");
        }
        return Long.parseLong(text);
    }

    /** A flag, from true, false, yes or no in any case. */
    public static boolean flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw new IllegalArgumentException("write true or false.");
        };
    }
}
