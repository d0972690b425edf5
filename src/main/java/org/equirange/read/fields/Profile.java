package org.equirange.read.fields;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.equirange.panel.Keyed;

/** What one vendor or language calls things, as a profile file says it. docs/profiles.md describes the file. */
public final class Profile {
    /** The settings before a file's first section. Each is a list. */
    public enum Property implements Keyed {
        SOURCE,
        KIND,
        ORDER,
        EXTENDS,
        MARKS,
        PREFIX,
        UNIT,
        CURRENCY,
        YEAR_END,
        SHEET,
        SKIP_SHEETS,
        PERMANENT_KEY,
        MISSING,
        WRITTEN_NEGATIVE,
        NOISE,
        UNIT_LEADS,
        PERIOD_WORDS,
        LATEST_YEAR,
        EARLIER_YEAR,
        TOTALS,
        STATISTICS,
        WHOLE_FIRM,
        POPULATIONS,
        CASH_FLOW_HEADINGS,
        OTHER_HEADINGS,

        SERIES_DATE,
        SERIES_ISSUE,
        SERIES_ADJUSTED_PRICE,
        SERIES_RETURN,
        SERIES_PERCENT_RETURN,
        SERIES_PRICE,
        SERIES_RAW_PRICE,
        SERIES_PRICE_FACTOR,
        SERIES_INDEX_RETURN,
        SERIES_INDEX,
        SERIES_YIELD,
        SERIES_MISSING,
        SERIES_AVERAGED;

        @Override
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One mention of a header.
     *
     * @param role empty for a header that is not to be read
     * @param index the place of its formula in the file
     * @param beside a folded header that the table must also have for this to hold; or ""
     * @param required how many terms its formula requires
     */
    record Entry(
            Optional<Role> role,
            String formula,
            int index,
            Set<Formula.Trait> traits,
            String beside,
            int sign,
            boolean isRequired,
            int required) {}

    /**
     * A test of the rows by one column.
     *
     * @param strict whether a row with another value is dropped; otherwise it only loses to one that has such a value
     * @param values folded; "" is an empty cell
     */
    public record RowFilter(boolean strict, Set<String> values) {}

    private static final int USERS_ORDER = 0;

    final Map<Property, List<String>> properties = new EnumMap<>(Property.class);
    final Map<String, List<Entry>> entries = new HashMap<>();
    final Map<String, Unit> units = new HashMap<>();
    final Map<String, RowFilter> filters = new HashMap<>();
    final List<LinePattern> lines = new ArrayList<>();
    private final String name;

    Profile(String name) {
        this.name = name;
    }

    /** Reads a profile file. A mistake in it is refused with the name and the line. */
    public static Profile parse(String name, String text) {
        return new ProfileParser(name, false).parse(text);
    }

    /** The name that {@code profile:} takes. */
    public String name() {
        return name;
    }

    /** The vendor or language in words. */
    public String source() {
        return first(Property.SOURCE).orElse(name);
    }

    public List<String> all(Property property) {
        return properties.getOrDefault(property, List.of());
    }

    Optional<String> first(Property property) {
        return all(property).stream().findFirst();
    }

    int order() {
        return first(Property.ORDER).map(Integer::parseInt).orElse(USERS_ORDER);
    }

    boolean isLanguage() {
        return all(Property.KIND).contains("language");
    }

    boolean isTaxonomy() {
        return properties.containsKey(Property.PREFIX);
    }
}
