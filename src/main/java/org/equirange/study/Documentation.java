package org.equirange.study;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.equirange.support.SettingPath;

/**
 * What the user wrote for the local files. All texts are Markdown.
 *
 * @param database the commercial database that was searched, and {@code release} its update
 * @param currency that of the amounts, where the panel names none
 * @param common the texts for every entity that has none of its own
 * @param settled the reason for each warning or alarm that a person has settled, by the point's key
 * @param wording what replaces standard sentences, by their keys
 */
public record Documentation(
        String client,
        String author,
        String database,
        String release,
        String currency,
        Entity common,
        Map<String, Entity> entities,
        Map<String, String> settled,
        Map<String, String> wording) {
    public static final String KEY = "documentation";
    public static final SettingPath PATH = SettingPath.of(KEY);
    public static final SettingPath SETTLED = PATH.key("settled");
    public static final Documentation NONE =
            new Documentation("", "", "", "", "", Entity.NONE, Map.of(), Map.of(), Map.of());

    /** Among a run's settings, this key marks a section that {@code --set} changed. */
    static final String OVERRIDDEN = "set_on_command_line";

    public Documentation {
        // Earlier releases did not store these.
        settled = requireNonNullElse(settled, Map.of());
        wording = requireNonNullElse(wording, Map.of());
    }

    /** When a final local file needs a part. */
    public enum Need {
        ALWAYS,
        /** Only some tests or data call for it. */
        SOMETIMES,
        NEVER
    }

    /** A text about an entity or its analysis. Runs store these names. */
    public enum Part {
        MANAGEMENT(Need.ALWAYS),
        BUSINESS(Need.ALWAYS),
        COMPETITORS(Need.ALWAYS),
        AGREEMENTS(Need.ALWAYS),
        RULINGS(Need.ALWAYS),
        METHOD(Need.ALWAYS),
        TESTED_PARTY(Need.SOMETIMES),
        INDICATOR(Need.SOMETIMES),
        PERIOD(Need.SOMETIMES),
        ASSUMPTIONS(Need.ALWAYS),
        SEARCH(Need.SOMETIMES),
        /** Where the interest rate of a working-capital adjustment comes from. */
        INTEREST_RATE(Need.SOMETIMES),
        /** How the entity meets the conditions of Amount B. */
        SCOPE(Need.SOMETIMES);

        private final Need need;

        Part(Need need) {
            this.need = need;
        }

        public Need need() {
            return need;
        }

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

    /** What was written for this entity alone. */
    public Entity own(String entity) {
        return entities.getOrDefault(entity, Entity.NONE);
    }

    /** The section of an entity's own texts. */
    public static SettingPath pathOf(String entity) {
        return PATH.key("entities").key(entity);
    }

    /** Whether a run with these settings took any of its documentation from the command line. */
    public static boolean isOverridden(Map<?, ?> settings) {
        return settings.get(KEY) instanceof Map<?, ?> section && section.containsKey(OVERRIDDEN);
    }

    /** Whether a text's setting names a file, and is not the text itself. */
    public static boolean namesFile(String setting) {
        return DocumentationSettings.FILE_NAME.matcher(setting.strip()).matches();
    }
}
