package org.equirange.panel;

import java.util.Locale;

/** A constant that users name in settings and read in results. */
public interface Keyed {
    String name();

    /** The constant as users write it, such as {@code steady-state}. */
    default String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
