package org.equirange.read.fields;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;

/** What a column can be: a figure, a firm's attribute, or something that says which firm, year or item is meant. */
public sealed interface Role {
    List<Role> ALL = Stream.of(
                    Stream.of(Marker.values()),
                    Attribute.ALL.stream().map(Text::new),
                    Field.ALL.stream().map(Figure::new))
            .<Role>flatMap(roles -> roles)
            .filter(role -> role != Marker.FILTER)
            .toList();

    Role COUNTRY = new Text(Attribute.COUNTRY);

    /** What can identify a firm, best first. */
    List<Role> KEYS = List.of(
            Marker.FIRM_ID,
            Marker.GVKEY,
            Marker.BVD_ID,
            new Text(Attribute.TICKER),
            Marker.CIK,
            Marker.SIMFIN_ID,
            Marker.ISIN,
            Marker.PERMNO,
            Marker.OTHER_KEY,
            new Text(Attribute.NAME));

    /** The name that the dictionary and {@code panel.columns} use. */
    String key();

    /** Static, since with a default method the first use of a {@link Marker} would build {@link #ALL} before the markers exist. */
    static Optional<Field> fieldOf(Role role) {
        return role instanceof Figure figure ? Optional.of(figure.field()) : Optional.empty();
    }

    static Optional<Role> named(String key) {
        return ALL.stream().filter(role -> role.key().equals(key)).findAny();
    }

    /** A number of a firm and year. */
    record Figure(Field field) implements Role {
        @Override
        public String key() {
            return field.key();
        }
    }

    /** A text about a firm. */
    record Text(Attribute attribute) implements Role {
        @Override
        public String key() {
            return attribute.key();
        }
    }

    /** One of the user's own columns of numbers, with its place in {@code panel.keep}. */
    record Kept(String name, int index) implements Role {
        @Override
        public String key() {
            return "kept " + name;
        }
    }

    /** A column that places the figures. {@code FORMAT} is Compustat's INDL or FS; {@code LAST_YEAR} anchors relative years. */
    enum Marker implements Role {
        FIRM_ID,
        GVKEY,
        BVD_ID,
        CIK,
        SIMFIN_ID,
        ISIN,
        PERMNO,
        OTHER_KEY,
        YEAR,
        PERIOD_END,
        PERIOD_START,
        PERIOD,
        /** A column that may call a row an estimate, and otherwise says nothing of its period. */
        SCENARIO,
        QUARTERS,
        MONTHS,
        WEEKS,
        FORM,
        FILING_DATE,
        FORMAT,
        LAST_YEAR,
        ITEM,
        VALUE,
        UNIT,
        /** The currency of the share price and the market cap. */
        QUOTE_CURRENCY,
        /** A column by which a profile keeps or prefers rows. */
        FILTER;

        @Override
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
