package org.equirange.report.model;

import java.util.Map;
import org.equirange.document.Words;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.reward.CoEntrepreneurs;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.ResidualSplit;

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
    private static final Map<String, String> METHODS = Map.of(
            MarketReturn.KEY,
            "Market return on equity",
            ContractMarkup.KEY,
            "Contract manufacturer's mark-up",
            CoEntrepreneurs.KEY,
            "Split among co-entrepreneurs",
            ResidualSplit.KEY,
            "Residual profit split");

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

    public static String method(String key) {
        return METHODS.getOrDefault(key, key);
    }

    /** A step of a search, which is stored under the keys of its setting. */
    public static String screen(String stored, Indicator indicator) {
        if (stored.startsWith("no " + indicator.key() + " ")) {
            return "No " + indicator(indicator)
                    + stored.substring(3 + indicator.key().length());
        }
        int colon = stored.indexOf(':');
        String key = stored.substring(0, Math.max(0, colon));
        String rest = stored.substring(key.length());
        return Words.capital(SCREENS.getOrDefault(key, key.replace('_', ' '))
                + (key.equals("ratios") ? rest.replace('_', ' ') : rest));
    }
}
