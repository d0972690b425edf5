package org.equirange.finance.nearest;

import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/**
 * All that the method knows of a firm, which leaves out its market cap.
 *
 * @param industry the whole code or label; "" for none
 * @param assets total assets, which are positive
 * @param traits those that the firm has
 * @param sizeCurrency that of {@link Trait#LOG_ASSETS}, the only trait that depends on one
 */
public record Profile(
        String id, String industry, String currency, double assets, Map<Trait, Double> traits, String sizeCurrency) {
    public Profile(String id, String industry, String currency, double assets, Map<Trait, Double> traits) {
        this(id, industry, currency, assets, traits, currency);
    }

    /** This profile with its size in another currency, at the closing rates of a day. Without a rate it stays as it is. */
    public Profile sizedIn(String other, ExchangeRates rates, LocalDate day) {
        Conversion rate = rates.balance(currency, other, day).orElse(null);
        if (rate == null || other.equals(currency)) {
            return this;
        }
        Map<Trait, Double> sized = new EnumMap<>(traits);
        sized.put(Trait.LOG_ASSETS, StrictMath.log(rate.apply(assets)));
        return new Profile(id, industry, currency, assets, Collections.unmodifiableMap(sized), other);
    }

    /** The logarithm of total assets in {@code sizeCurrency}. */
    double size() {
        return traits.getOrDefault(Trait.LOG_ASSETS, StrictMath.log(assets));
    }

    /** Empty for a firm without positive total assets in this year. */
    public static Optional<Profile> of(Firm firm, int year) {
        double assets = firm.figure(Field.TOTAL_ASSETS, year).orElse(0);
        if (assets <= 0) {
            return Optional.empty();
        }
        Map<Trait, Double> traits = new EnumMap<>(Trait.class);
        Trait.ALL.forEach(trait -> trait.of(firm, year).ifPresent(value -> traits.put(trait, value)));
        return Optional.of(new Profile(
                firm.id(),
                firm.text(Attribute.INDUSTRY, year),
                firm.text(Attribute.CURRENCY),
                assets,
                Collections.unmodifiableMap(traits)));
    }
}
