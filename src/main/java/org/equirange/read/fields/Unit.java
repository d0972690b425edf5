package org.equirange.read.fields;

import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.equirange.panel.Figures;

/**
 * What a header, a title or a cell says about amounts.
 *
 * @param exponent the power of ten that turns a cell into whole units
 * @param currency an ISO code, or ""
 */
public record Unit(int exponent, String currency) {
    public static final Unit NONE = new Unit(0, "");
    static final Unit PERCENT = new Unit(-2, "");

    /** The names of scales in settings and profiles, with their powers of ten. */
    public static final Map<String, Integer> SCALES =
            new TreeMap<>(Map.of("units", 0, "thousands", 3, "lakh", 5, "millions", 6, "crore", 7, "billions", 9));

    static final Map<String, String> MINOR_CURRENCIES =
            Map.of("GBp", "GBX", "GBX", "GBX", "GBx", "GBX", "pence", "GBX", "ZAc", "ZAC", "ILa", "ILA", "USd", "USX");

    /** Each of those is a hundredth of this. */
    private static final Map<String, String> MAJOR_CURRENCIES =
            Map.of("GBX", "GBP", "ZAC", "ZAR", "ILA", "ILS", "USX", "USD");

    private static final Set<String> CURRENCIES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());

    public static boolean isCurrency(String code) {
        return CURRENCIES.contains(code);
    }

    /** A cell's currency in upper case. Pence and cents, as in GBp, get the codes that exchanges give them. */
    public static String currencyCode(String cell) {
        return MINOR_CURRENCIES.getOrDefault(cell, cell.toUpperCase(Locale.ROOT));
    }

    /** The currency of which a code such as GBX is a hundredth. */
    public static Optional<String> majorOf(String code) {
        return Optional.ofNullable(MAJOR_CURRENCIES.get(code));
    }

    /** The power of ten that a number is, if it is one. */
    public static OptionalInt exponentOf(double number) {
        int exponent = (int) Math.round(Math.log10(number));
        return exponent >= 0 && exponent <= 12 && Math.pow(10, exponent) == number
                ? OptionalInt.of(exponent)
                : OptionalInt.empty();
    }

    /** This unit, completed by what another says. */
    public Unit and(Unit other) {
        return new Unit(exponent != 0 ? exponent : other.exponent, currency.isEmpty() ? other.currency : currency);
    }

    /** In words, such as "thousands EUR"; "" for none. */
    public String label() {
        String scale = exponent == 0
                ? ""
                : SCALES.entrySet().stream()
                        .filter(named -> named.getValue() == exponent)
                        .map(Map.Entry::getKey)
                        .findAny()
                        .orElse(exponent < 0 ? "percent" : Figures.amount(Math.pow(10, exponent)));
        return (scale + " " + currency).strip();
    }
}
