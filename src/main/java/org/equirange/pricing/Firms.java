package org.equirange.pricing;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/** A repository of firms: a panel that may be too large for memory. */
public interface Firms {
    Optional<Firm> find(String id);

    /** The identifiers of the firms whose {@code group} is this, in order. */
    List<String> membersOf(String group);

    long count();

    /** Offers every firm once. */
    void scan(Consumer<Firm> each);

    /**
     * Offers every firm once, but need not load all of them. An outline is a firm with no years, and of its attributes only
     * the industry, the group and the segment. Where {@code inFull} is false of a firm's outline, that may be offered instead.
     */
    default void scan(Predicate<Firm> inFull, Consumer<Firm> each) {
        scan(each);
    }

    /** Whether some of a field's figures were multiplied by their file's unit, which never happens to a kept column. */
    default boolean isScaled(Field field) {
        return false;
    }

    /** A panel held in memory. */
    static Firms of(Collection<Firm> firms) {
        Map<String, Firm> byId = new LinkedHashMap<>();
        firms.forEach(firm -> byId.put(firm.id(), firm));
        return new Firms() {
            @Override
            public Optional<Firm> find(String id) {
                return Optional.ofNullable(byId.get(id));
            }

            @Override
            public List<String> membersOf(String group) {
                return byId.values().stream()
                        .filter(firm -> firm.text(Attribute.GROUP).equals(group))
                        .map(Firm::id)
                        .sorted()
                        .toList();
            }

            @Override
            public long count() {
                return byId.size();
            }

            @Override
            public void scan(Consumer<Firm> each) {
                byId.values().forEach(each);
            }
        };
    }
}
