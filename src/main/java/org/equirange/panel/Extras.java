package org.equirange.panel;

import java.util.List;
import java.util.Map;

/**
 * What a firm's year has beside its fields.
 *
 * @param attributes those that were other in this year than the firm's own, which are the latest; "" where it had none yet
 * @param kept the user's own columns by name, which hold finite numbers; a blank is left out
 * @param outdated whether the firm's accounts end with this year, long before the panel's: see {@link UsualLastYear}
 */
public record Extras(Map<Attribute, String> attributes, Map<String, Double> kept, boolean outdated) {
    /** The attributes that the reader takes year by year. The label of an industry goes with its code. */
    public static final List<Attribute> DATED = List.of(Attribute.NAME, Attribute.INDUSTRY, Attribute.COUNTRY);

    public static final Extras NONE = new Extras(Map.of(), Map.of(), false);

    public Extras {
        attributes = Map.copyOf(attributes);
        kept = Map.copyOf(kept);
        kept.forEach((name, figure) -> {
            if (!Double.isFinite(figure)) {
                throw new IllegalArgumentException(name + " must be finite, not " + figure);
            }
        });
    }
}
