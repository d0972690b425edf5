package org.equirange.study;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What the user wrote for the local files. All texts are Markdown.
 *
 * @param database the commercial database that was searched, and {@code release} its update
 * @param currency that of the amounts, where the panel names none
 * @param common the texts for every entity that has none of its own
 */
public record Documentation(
        String client,
        String author,
        String database,
        String release,
        String currency,
        Entity common,
        Map<String, Entity> entities) {
    public static final Documentation NONE = new Documentation("", "", "", "", "", Entity.NONE, Map.of());

    /** A text about an entity or its analysis. Runs store these names. */
    public enum Part {
        MANAGEMENT,
        BUSINESS,
        COMPETITORS,
        AGREEMENTS,
        RULINGS,
        METHOD,
        TESTED_PARTY,
        INDICATOR,
        PERIOD,
        ASSUMPTIONS,
        SEARCH,
        /** How the entity meets the conditions of Amount B. */
        SCOPE;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One category of controlled transactions. A text that was not given is "". */
    public record Transaction(String title, String description, String amounts, String functions) {}

    public record Entity(Map<Part, String> texts, List<Transaction> transactions) {
        static final Entity NONE = new Entity(Map.of(), List.of());
    }

    /** The entity's own text, else the common one, else "". */
    public String text(String entity, Part part) {
        return own(entity).texts().getOrDefault(part, common.texts().getOrDefault(part, ""));
    }

    public List<Transaction> transactions(String entity) {
        return own(entity).transactions().isEmpty()
                ? common.transactions()
                : own(entity).transactions();
    }

    private Entity own(String entity) {
        return entities.getOrDefault(entity, Entity.NONE);
    }
}
