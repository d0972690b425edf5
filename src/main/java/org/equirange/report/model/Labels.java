package org.equirange.report.model;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.equirange.document.Words;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.Verdict;

/** Names for readers who have not seen a study file. */
public final class Labels {
    private static final Map<String, String> RULES = Map.of(
            "us",
            "US",
            "us-full",
            "US full-range",
            "oecd",
            "OECD",
            "india",
            "Indian",
            "germany",
            "German",
            "mexico",
            "Mexican",
            "malaysia",
            "Malaysian",
            "vietnam",
            "Vietnamese",
            "canada",
            "Canadian");

    private static final Map<String, String> SCREENS = Map.of(
            "exclude_words",
            "Excluded words",
            "include_words",
            "Required words",
            "min_years",
            "Years of data, at least",
            "max_loss_years",
            "Years of losses, at most",
            "ratios",
            "Ratio");

    private Labels() {}

    public static String indicator(Indicator indicator) {
        return switch (indicator) {
            case NET_COST_PLUS -> "net cost-plus mark-up";
            case GROSS_MARKUP -> "gross mark-up";
            case BERRY_RATIO -> "Berry ratio";
            case RISK_ADJUSTED_ROE -> "risk-adjusted return on equity";
            case ERP -> "equity risk premium";
            default -> indicator.key().replace('-', ' ');
        };
    }

    /** A user's own rule keeps its name. */
    public static String rule(String name) {
        return RULES.getOrDefault(name, name);
    }

    /** An argument of a message, with a name where it has the key of an indicator, a rule, a setting or a field. */
    static String argument(String placeholder, String key) {
        return switch (placeholder) {
            case "indicator" ->
                Stream.of(Indicator.values())
                        .filter(known -> known.key().equals(key))
                        .findAny()
                        .map(Labels::indicator)
                        .orElse(key);
            case "rule" -> rule(key);
            case "setting" -> SCREENS.getOrDefault(key, key.replace('_', ' '));
            case "fields" -> key.replace('_', ' ');
            default -> key;
        };
    }

    public static String verdict(Verdict verdict) {
        return Words.capital(verdict.name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }
}
