package org.equirange.read.fields;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a header says about its amounts.
 *
 * @param exponent the power of ten that turns a cell into whole units
 * @param currency an ISO code, or ""
 */
public record Unit(int exponent, String currency) {
    public static final Unit NONE = new Unit(0, "");
    static final Unit PERCENT = new Unit(-2, "");

    private static final Set<String> CURRENCIES = java.util.Currency.getAvailableCurrencies().stream()
            .map(java.util.Currency::getCurrencyCode)
            .filter(code -> !Set.of(
                            "ALL", "TOP", "TRY", "PEN", "CUP", "BAM", "MAD", "SOS", "MOP", "BOB", "GEL", "ROL", "SIT")
                    .contains(code))
            .collect(Collectors.toUnmodifiableSet());
    private static final Pattern SCALE = Pattern.compile(
            "(th|k|t|tsd|thousands?|tausend|milliers|miles|000s?)|(m|mm|mn|mil|mill|mio|millions?|millionen|millones)|(b|bn|mrd|billions?|milliarden|milliards)");
    private static final Set<String> FILLERS =
            Set.of("in", "of", "en", "de", "d", "s", "$", "us$", "lcu", "dollars", "amounts");
    private static final Map<String, String> SIGNS = Map.of("€", "EUR", "euro", "EUR", "euros", "EUR", "£", "GBP");

    /** The unit in a word such as "th", "EUR", "TEUR" or "USDm"; empty for any other word. */
    static Optional<Unit> ofWord(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        if (FILLERS.contains(lower)) {
            return Optional.of(NONE);
        }
        Optional<Unit> alone =
                currency(lower).or(() -> lower.equals("t") || lower.equals("b") ? Optional.empty() : scale(lower));
        for (int i = 1; i < lower.length() && alone.isEmpty(); i++) {
            String left = lower.substring(0, i);
            String right = lower.substring(i);
            alone = scale(left)
                    .flatMap(scale -> currency(right).map(scale::and))
                    .or(() -> currency(left).flatMap(money -> scale(right).map(money::and)));
        }
        return alone;
    }

    public static boolean isCurrency(String code) {
        return CURRENCIES.contains(code);
    }

    /** This unit, completed by what another says. */
    public Unit and(Unit other) {
        return new Unit(exponent != 0 ? exponent : other.exponent, currency.isEmpty() ? other.currency : currency);
    }

    /** In words, such as "thousands EUR"; "" for none. */
    public String label() {
        return (Map.of(-2, "percent", 3, "thousands", 6, "millions", 9, "billions")
                                .getOrDefault(exponent, "") + " " + currency)
                .strip();
    }

    private static Optional<Unit> scale(String word) {
        Matcher scale = SCALE.matcher(word);
        return scale.matches()
                ? Optional.of(new Unit(scale.group(1) != null ? 3 : scale.group(2) != null ? 6 : 9, ""))
                : Optional.empty();
    }

    private static Optional<Unit> currency(String word) {
        String code = SIGNS.getOrDefault(word, word.toUpperCase(Locale.ROOT));
        return word.equals("$")
                ? Optional.of(NONE)
                : isCurrency(code) ? Optional.of(new Unit(0, code)) : Optional.empty();
    }
}
