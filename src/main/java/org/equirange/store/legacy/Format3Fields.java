package org.equirange.store.legacy;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.panel.StoredPanel;

/** The attributes and fields that a run of format 3 or earlier could not read. */
public final class Format3Fields {
    private static final int FIRST_FIELDS = 36;

    private Format3Fields() {}

    /** The keys of those for which only one of two runs read a column, as after an upgrade. */
    public static Set<String> readByOnlyOne(StoredPanel one, StoredPanel other) {
        Set<String> first = one.keysRead();
        Set<String> second = other.keysRead();
        return Stream.concat(
                        Attribute.ALL.stream().skip(FirmCodec.FIRST_ATTRIBUTES).map(Attribute::key),
                        Field.ALL.stream().skip(FIRST_FIELDS).map(Field::key))
                .filter(key -> first.contains(key) != second.contains(key))
                .collect(Collectors.toSet());
    }
}
