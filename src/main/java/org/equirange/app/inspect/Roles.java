package org.equirange.app.inspect;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.equirange.document.Strings;
import org.equirange.panel.Attribute;
import org.equirange.read.fields.Role;
import org.equirange.report.model.Vocabulary;

/** What a column can hold, in a user's words. */
public final class Roles {
    private static final Map<String, String> LABELS = new LinkedHashMap<>();

    static {
        LABELS.put("firm_id", "Company's identifier");
        LABELS.put("year", "Fiscal year");
        LABELS.put("period_end", "Last day of the period");
        LABELS.put("last_year", "Last available year");
        LABELS.put("period", "Kind of period");
        LABELS.put("months", "Months in the period");
        LABELS.put("item", "Name of the figure");
        LABELS.put("value", "Amount of the figure");
        LABELS.put("unit", "Unit");
        Attribute.ALL.stream()
                .filter(attribute -> attribute != Attribute.COGS_BASIS)
                .forEach(attribute -> LABELS.put(attribute.key(), words(attribute.key())));
        LABELS.putAll(Vocabulary.labels(field -> true));
    }

    private Roles() {}

    /** By key: first what places a row, then the texts, then the figures. */
    public static Map<String, String> labels() {
        return Collections.unmodifiableMap(LABELS);
    }

    public static String label(String key) {
        boolean isIdentifier = Role.named(key).filter(Role.KEYS::contains).isPresent();
        return LABELS.getOrDefault(key, isIdentifier ? "Identifier" : words(key));
    }

    public static boolean isKey(String word) {
        return Role.named(word).isPresent();
    }

    private static String words(String key) {
        return Strings.capital(key.replace('_', ' '));
    }
}
