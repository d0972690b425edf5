package org.equirange.study;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.Assumptions.Alpha;
import org.equirange.finance.valuation.Assumptions.Correlation;
import org.equirange.finance.valuation.Assumptions.Leverage;
import org.equirange.finance.valuation.Choice;
import org.equirange.panel.Figures;
import org.equirange.panel.Keyed;
import org.equirange.read.Limits;

/** Reads the {@code valuation} section. */
final class ValuationSettings {
    private static final Assumptions DEFAULT = Assumptions.DEFAULT;
    private static final String OTHER_CURRENCIES = "DEFAULT";
    private static final double LARGEST_RATE = 0.9999;

    private ValuationSettings() {}

    static Assumptions read(Section section, Inputs inputs) {
        Value year = section.get("year", "latest");
        int years =
                section.get("window", String.valueOf(DEFAULT.window().years())).whole(2, Limits.YEARS_PER_FIRM);
        Window window = new Window(
                years,
                section.get(
                                "min_years",
                                String.valueOf(Math.min(years, DEFAULT.window().minYears())))
                        .whole(2, years),
                section.choice("fcfe", DEFAULT.window().fcfe()),
                section.choice("rescale", DEFAULT.window().rescale()));
        Value riskFree = rate(section, "risk_free", DEFAULT.riskFree());
        Map<String, Double> byCurrency = new HashMap<>();
        if (riskFree.isSection()) {
            riskFree.section()
                    .each(ValuationSettings::signedRate)
                    .forEach((currency, rate) -> byCurrency.put(currency.toUpperCase(Locale.ROOT), rate));
        }
        double general = riskFree.isSection()
                ? requireNonNullElse(byCurrency.remove(OTHER_CURRENCIES), DEFAULT.riskFree())
                : signedRate(riskFree);
        Assumptions assumptions = new Assumptions(
                year.looksNumeric()
                        ? OptionalInt.of(year.year())
                        : year.lookUp(Map.of("latest", OptionalInt.empty(), "all", OptionalInt.empty())),
                window,
                general,
                byCurrency,
                signedRate(rate(section, "growth", DEFAULT.growth())),
                rate(section, "tax_rate", DEFAULT.taxRate()).rate(0, LARGEST_RATE),
                rate(section, "market_premium", DEFAULT.marketPremium()).rate(0, 1),
                choice(section, "alpha", Alpha.AUTO, Alpha.GIVEN, 0, 1000),
                choice(section, "leverage", Leverage.MARKET, Leverage.GIVEN, 0, 1000),
                section.choice("shocks", DEFAULT.shocks()),
                section.get("industry_digits", String.valueOf(DEFAULT.industryDigits()))
                        .whole(1, 10),
                choice(section, "correlation", Correlation.PRICES, Correlation.GIVEN, -1, 1),
                section.find("market_volatility").stream()
                        .mapToDouble(value -> value.rate(0.0001, 10))
                        .findAny());
        checkMarketData(section, assumptions, inputs);
        return assumptions;
    }

    private static void checkMarketData(Section section, Assumptions assumptions, Inputs inputs) {
        Correlation correlation = assumptions.correlation().mode();
        boolean returns = inputs.returns().isGiven();
        if (!returns && (inputs.prices().isGiven() || correlation == Correlation.ACCOUNTING)) {
            throw section.refuse("a beta needs the market's returns to regress on. Set market.returns.");
        }
        boolean hasCorrelation =
                correlation != Correlation.PRICES || inputs.prices().isGiven();
        if (assumptions.alpha().mode() == Alpha.MARKET
                && !(hasCorrelation
                        && (returns || assumptions.marketVolatility().isPresent()))) {
            throw section.refuse(
                    "alpha: market needs market.returns and market.prices, or else valuation.correlation and valuation.market_volatility.");
        }
    }

    private static Value rate(Section section, String key, double fallback) {
        return section.get(key, Figures.number(fallback * 100) + "%");
    }

    private static double signedRate(Value value) {
        return value.rate(-LARGEST_RATE, LARGEST_RATE);
    }

    private static <M extends Enum<M> & Keyed> Choice<M> choice(
            Section section, String key, M fallback, M given, double min, double max) {
        Value value = section.get(key, fallback.key());
        return value.looksNumeric()
                ? new Choice<>(given, value.number(min, max))
                : Choice.of(value.choice(Stream.of(given.getDeclaringClass().getEnumConstants())
                        .filter(mode -> !mode.equals(given))
                        .toList()));
    }
}
