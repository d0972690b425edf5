package org.equirange.finance.nearest;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/**
 * All that the method knows of a firm, which leaves out its market cap.
 *
 * @param industry the whole code or label; "" for none
 * @param assets total assets, which are positive
 * @param traits those that the firm has
 */
public record Profile(String id, String industry, String currency, double assets, Map<Trait, Double> traits) {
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
