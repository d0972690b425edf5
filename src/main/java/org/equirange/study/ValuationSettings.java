package org.equirange.study;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.equirange.finance.beta.Betas;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.crosscheck.Terms;
import org.equirange.finance.lutz.Edition;
import org.equirange.finance.lutz.Shocks;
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
        int usualFewest = Math.min(years, DEFAULT.window().minYears());
        Window window = new Window(
                years,
                section.get("min_years", String.valueOf(usualFewest)).whole(2, years),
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
        Value growth = rate(section, "growth", DEFAULT.growth());
        OptionalDouble below = growth.isSection()
                ? OptionalDouble.of(growth.section().readAll(ValuationSettings::belowRiskFree))
                : OptionalDouble.empty();
        boolean implied = below.isEmpty() && growth.text().equalsIgnoreCase("implied");
        double taxRate = rate(section, "tax_rate", DEFAULT.taxRate()).rate(0, LARGEST_RATE);
        double premium =
                rate(section, "market_premium", DEFAULT.marketPremium()).rate(0, 1);
        Choice<Alpha> alpha = choice(section, "alpha", Alpha.AUTO, Alpha.GIVEN, 0, 1000);
        Choice<Leverage> leverage = choice(section, "leverage", Leverage.MARKET, Leverage.GIVEN, 0, 1000);
        Shocks shocks = section.choice("shocks", DEFAULT.shocks());
        if (implied && alpha.mode() == Alpha.IMPLIED) {
            throw section.refuse(
                    "growth and alpha cannot both be implied, because one market cap gives only one of them. Set one of the two.");
        }
        if (implied && shocks != Shocks.TRANSITORY) {
            throw section.refuse(
                    "growth: implied solves Lutz's equation (7), which is for transitory shocks. Set a growth rate, or shocks: transitory.");
        }
        Assumptions assumptions = new Assumptions(
                year.looksNumeric()
                        ? OptionalInt.of(year.year())
                        : year.lookUp(Map.of("latest", OptionalInt.empty(), "all", OptionalInt.empty())),
                window,
                general,
                byCurrency,
                implied || below.isPresent() ? DEFAULT.growth() : signedRate(growth),
                taxRate,
                premium,
                alpha,
                leverage,
                shocks,
                section.get("industry_digits", String.valueOf(DEFAULT.industryDigits()))
                        .whole(1, 10),
                choice(section, "correlation", Correlation.PRICES, Correlation.GIVEN, -1, 1),
                section.find("market_volatility").stream()
                        .mapToDouble(value -> value.rate(0.0001, 10))
                        .findAny(),
                implied,
                section.find("debt_beta")
                        .map(value -> debtBeta(value, section, premium))
                        .orElse(0.0),
                below,
                year.text().equalsIgnoreCase("all") ? Assumptions.PeerYear.SAME : Assumptions.PeerYear.THEIR_OWN,
                Edition.SECOND);
        checkMarketData(section, assumptions, inputs);
        return assumptions;
    }

    /** From the least spread that equation (7) is divided by. */
    private static double belowRiskFree(Section growth) {
        growth.checkKeys(List.of("below_risk_free"));
        return growth.require("below_risk_free", "Write growth: {below_risk_free: 2.5%}, or give a rate.")
                .rate(0.001, 0.5);
    }

    /** A number, or {@code spread} for the beta that the debt's spread implies. */
    private static double debtBeta(Value value, Section section, double marketPremium) {
        if (value.looksNumeric()) {
            return value.number(0, 10);
        }
        double spread = value.lookUp(Map.of(
                "spread",
                section.find("debt_spread").map(given -> given.rate(0, 1)).orElse(Terms.DEFAULT.debtSpread())));
        if (marketPremium == 0) {
            throw section.refuse("debt_beta: spread divides by the market premium. Set a market_premium above 0.");
        }
        return Betas.debtBeta(spread, marketPremium);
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
