package org.equirange.read.options;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;

/**
 * One of the client's companies. Its files are entries of the panel whose options have {@link AccountsOptions}.
 *
 * @param also its identifiers in a vendor's export
 */
public record Entity(String id, Map<Attribute, String> attributes, List<String> also, List<TypedYear> figures) {
    /** Figures that are typed into the study, under a year or its last day. */
    public record TypedYear(String key, int year, Optional<LocalDate> end, Map<Field, Double> figures) {}
}
