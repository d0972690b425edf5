package org.equirange.panel;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How one segment's amounts, such as shared costs, are spread over a firm's other segments.
 *
 * @param segment the segment that is spread
 * @param by the allocation key, a field of the other segments; empty where the shares are given
 * @param shares each receiving segment's fraction, by its name; empty where a field decides
 */
public record Allocation(String segment, Optional<Field> by, Map<String, Double> shares) {
    public Allocation {
        shares = Collections.unmodifiableMap(new TreeMap<>(shares));
        if (by.isPresent() != shares.isEmpty()) {
            throw new IllegalArgumentException("An allocation goes either by a field or by given shares");
        }
    }

    /** The key's field, or "given shares". */
    public String basis() {
        return by.map(Field::key).orElse("given shares");
    }
}
