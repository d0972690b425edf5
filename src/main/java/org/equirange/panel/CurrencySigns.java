package org.equirange.panel;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The currency that stands with a number, as in €4 or 5 USD. */
public final class CurrencySigns {
    private static final Pattern SIGN = Pattern.compile("\\p{Sc}|\\b[A-Z]{3}\\b");
    private static final Map<String, String> CODES = Map.of("€", "EUR", "£", "GBP", "₹", "INR");

    private CurrencySigns() {}

    /** Its code, or the sign itself where several currencies share that; "" for none. */
    public static String in(String number) {
        Matcher sign = SIGN.matcher(number);
        return sign.find() ? CODES.getOrDefault(sign.group(), sign.group()) : "";
    }

    /** Whether two codes or signs cannot be one currency. A dollar or yen sign rules out only the currencies that never use it. */
    public static boolean differ(String one, String other) {
        if (one.isEmpty() || other.isEmpty() || one.length() == other.length()) {
            return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
        }
        String code = one.length() > other.length() ? one : other;
        return CODES.containsValue(code) || code.equals("CHF");
    }
}
