package org.equirange.study;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.support.SettingPath;

/**
 * A field of a form, whose text is one setting. The study's own parser checks it.
 *
 * @param name its name in a request
 * @param choices the label of each value, in order; none where any text may be typed
 * @param initial its value where the study does not have the setting
 * @param codes the attribute whose values in the data are offered to pick from
 */
public record FormField(
        Group group,
        String name,
        SettingPath setting,
        String label,
        String hint,
        Map<String, String> choices,
        String initial,
        Kind kind,
        Optional<Attribute> codes) {
    private static final Pattern GROUPED = Pattern.compile("-?[1-9]\\d{0,2}([,.' \\u00A0\\u202F’])\\d{3}(\\1\\d{3})*");
    private static final Pattern PAIR = Pattern.compile("\\s*([^:]+?)\\s*:\\s*([^:]+?)\\s*(?:[,;](?=[^,;:]+:)|$)");

    /** A titled part of a form. */
    public record Group(String title, String hint, Layout layout) {
        public static final Group TEST = new Group("What to test", "", Layout.OPEN);
        public static final Group OPTIONS = new Group("More about the test", "", Layout.FOLDED);
        public static final Group GIVEN_RANGE = new Group(
                "The given range", "Take it from the group's policy, a ruling or another study.", Layout.OPEN);
        public static final Group SCREENS = new Group("Screens", "Fill in a field to add its screen.", Layout.OPEN);
        public static final Group DOCUMENT = new Group("For the document", "", Layout.OPEN);
    }

    /** How a group is shown. */
    public enum Layout {
        OPEN,
        /** Closed until one of its fields has a value. */
        FOLDED,
        /** Its fields are those of item 0 of a list, and a form repeats them for each item. */
        ROWS,
        /** The screen draws its fields itself. */
        OWN
    }

    /** What is typed into a field. */
    public enum Kind {
        TEXT,
        /** Whole units of money, in which people type thousands separators. */
        AMOUNT,
        /** Paragraphs. */
        PROSE,
        /** Entries parted by commas, which become a list. */
        LIST,
        /** One value, or one for each of several keys, as in "2023: 4%, 2024: 5%". */
        PAIRS,
        /** A data file of the study's folder. */
        FILE,
        /** One of the study's entities, or another firm of its panel. */
        FIRM
    }

    /** A field for text. Its name is its setting's path within the section. */
    public static FormField of(Group group, SettingPath section, String name, String label, String hint) {
        SettingPath setting = section.resolve(SettingPath.of(name.split("\\.", -1)));
        return new FormField(group, name, setting, label, hint, Map.of(), "", Kind.TEXT, Optional.empty());
    }

    public FormField named(String other) {
        return new FormField(group, other, setting, label, hint, choices, initial, kind, codes);
    }

    /** The same field for a setting elsewhere. */
    public FormField at(SettingPath other) {
        return new FormField(group, name, other, label, hint, choices, initial, kind, codes);
    }

    public FormField withChoices(Map<String, String> labels, String first) {
        return new FormField(group, name, setting, label, hint, labels, first, kind, codes);
    }

    /** Takes values and their labels in turn. The value "" leaves the setting out. */
    public FormField among(String... valuesAndLabels) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (int i = 0; i < valuesAndLabels.length; i += 2) {
            labels.put(valuesAndLabels[i], valuesAndLabels[i + 1]);
        }
        return withChoices(labels, valuesAndLabels[0]);
    }

    public FormField as(Kind other) {
        return new FormField(group, name, setting, label, hint, choices, initial, other, codes);
    }

    public FormField asAmount() {
        return as(Kind.AMOUNT);
    }

    public FormField picking(Attribute attribute) {
        return new FormField(group, name, setting, label, hint, choices, initial, kind, Optional.of(attribute));
    }

    /** The field beside which a refusal of a setting belongs: the one that holds it, or else the first within it. */
    public static Optional<FormField> of(SettingPath refused, List<FormField> fields) {
        return fields.stream()
                .filter(field -> refused.startsWith(field.setting))
                .findFirst()
                .or(() ->
                        fields.stream().filter(field -> field.isPartOf(refused)).findFirst());
    }

    private boolean isPartOf(SettingPath section) {
        return setting.startsWith(section)
                && (("." + name).contains("." + section.last().name() + ".")
                        || name.equals(section.last().name())
                        || (group.layout() == Layout.ROWS && setting.parent().equals(section)));
    }

    /** The setting as a person would type it here. */
    public String read(StudyEditor study) {
        return study.get(setting).map(FormField::shown).orElse(initial).strip();
    }

    /** Sets what was typed, or takes the setting out if that is nothing. */
    public void write(String typed, StudyEditor study) {
        if (typed.isEmpty()) {
            study.clear(setting);
        } else {
            study.set(setting, value(typed));
        }
    }

    /** The setting's value for a text that is not empty. In an amount, 500.000 is not 500. */
    public Object value(String typed) {
        return switch (kind) {
            case AMOUNT -> GROUPED.matcher(typed).matches() ? typed.replaceAll("[^-\\d]", "") : typed;
            case LIST -> Stream.of(typed.split("[,;]", -1)).map(String::strip).toList();
            case PAIRS -> pairs(typed);
            default -> typed;
        };
    }

    /** Text that is not wholly such pairs stays as it is, for the study's parser to refuse. */
    private static Object pairs(String typed) {
        Map<String, String> pairs = new LinkedHashMap<>();
        Matcher pair = PAIR.matcher(typed);
        for (int at = 0; at < typed.length(); at = pair.end()) {
            if (!pair.region(at, typed.length()).lookingAt() || pairs.put(pair.group(1), pair.group(2)) != null) {
                return typed;
            }
        }
        return pairs;
    }

    private static String shown(Setting setting) {
        if (setting instanceof Setting.Keys section) {
            return section.keys().entrySet().stream()
                    .map(pair -> pair.getKey() + ": " + shown(pair.getValue()))
                    .collect(joining(", "));
        }
        return setting instanceof Setting.Items list
                ? list.items().stream()
                        .map(FormField::shown)
                        .map(entry -> entry.contains(",") ? "“" + entry + "”" : entry)
                        .collect(joining(", "))
                : ((Setting.Scalar) setting).text();
    }
}
