package org.equirange.read.fields;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Keyed;
import org.equirange.read.fields.Formula.Trait;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/** Reads a profile file line by line. */
final class ProfileParser {
    private static final List<String> OTHER_SECTIONS = List.of("ignored", "units", "keep", "prefer", "lines");
    private static final Map<String, Role> ROLES = Role.ALL.stream().collect(Collectors.toMap(Role::key, role -> role));
    private static final Map<String, Trait> TRAITS = byKey(Trait.values());
    private static final Map<String, Property> PROPERTIES = byKey(Property.values());
    private static final Pattern OPERATOR = Pattern.compile("(?= [-+] )");

    private static final Map<String, LineItem> ITEMS = byKey(LineItem.values());
    private static final Map<String, LineMeaning.Fit> FITS =
            byKey(new LineMeaning.Fit[] {LineMeaning.Fit.PART, LineMeaning.Fit.NEAR, LineMeaning.Fit.KIN});

    private final Profile profile;
    private Map<String, String> namedPatterns = Map.of();
    private String section = "";
    private int line;
    private int index;

    private final boolean shipped;

    ProfileParser(String name, boolean shipped) {
        this.shipped = shipped;
        profile = new Profile(name);
    }

    Profile parse(String text) {
        for (String raw : text.replace("\uFEFF", "").lines().toList()) {
            line++;
            String content = raw.strip();
            if (content.startsWith("[") && content.endsWith("]")) {
                section = content.substring(1, content.length() - 1).strip();
                if (!ROLES.containsKey(section) && !OTHER_SECTIONS.contains(section)) {
                    throw unknown(
                            section,
                            Stream.concat(ROLES.keySet().stream(), OTHER_SECTIONS.stream())
                                    .sorted()
                                    .toList());
                }
            } else if (!content.isEmpty() && !content.startsWith("#")) {
                int colon = content.indexOf(':');
                if (colon < 0) {
                    throw refuse("a colon is missing. Write it as \"seen: Header | Another header\".");
                }
                List<String> values = new ArrayList<>();
                for (String value : content.substring(colon + 1).split("\\|", -1)) {
                    values.add(value.strip());
                }
                read(content.substring(0, colon).strip(), values);
            }
        }
        return profile;
    }

    private void read(String label, List<String> values) {
        switch (section) {
            case "" -> readProperty(lookUp(PROPERTIES, label), values);
            case "units" -> values.forEach(word -> profile.units.put(word.toLowerCase(Locale.ROOT), unit(label)));
            case "lines" -> readPatterns(label, values);
            case "keep", "prefer" ->
                profile.filters.put(
                        Texts.fold(label),
                        new Profile.RowFilter(
                                section.equals("keep"),
                                values.stream().map(Texts::fold).collect(Collectors.toSet())));
            default -> {
                Set<Trait> traits = profile.isTaxonomy() ? EnumSet.of(Trait.TAG) : EnumSet.noneOf(Trait.class);
                for (String word : label.split(" ", -1)) {
                    traits.add(lookUp(TRAITS, word));
                }
                for (String formula : values) {
                    readFormula(formula, traits);
                }
            }
        }
    }

    private void readPatterns(String label, List<String> patterns) {
        if (label.startsWith("$")) {
            String pattern = String.join("/", patterns);
            check(new LinePattern(LineMeaning.UNKNOWN, pattern, namedPatterns));
            if (namedPatterns.containsKey(label)) {
                throw refuse(label + " is named twice. Keep one.");
            }
            namedPatterns = new HashMap<>(namedPatterns);
            namedPatterns.put(label, pattern);
            return;
        }
        String[] words = label.split(" ", 2);
        LineMeaning meaning = new LineMeaning(
                lookUp(ITEMS, words[0]), words.length > 1 ? lookUp(FITS, words[1]) : LineMeaning.Fit.EXACT);
        patterns.forEach(pattern -> profile.lines.add(check(new LinePattern(meaning, pattern, namedPatterns))));
    }

    /** A shipped pattern is compiled when a statement first needs it, so that a panel does not wait for them all. */
    private LinePattern check(LinePattern pattern) {
        try {
            if (!shipped) {
                pattern.compile();
            }
            return pattern;
        } catch (IllegalArgumentException e) {
            throw refuse(e.getMessage() + ". Mend the pattern.");
        }
    }

    private void readProperty(Property property, List<String> values) {
        if (property == Property.CASH_FLOW_HEADINGS || property == Property.OTHER_HEADINGS) {
            // Under the title of an income statement, the lines of a balance sheet are read too.
            readPatterns(
                    (property == Property.CASH_FLOW_HEADINGS ? LineItem.CASH_FLOW_STATEMENT : LineItem.INCOME_STATEMENT)
                            .key(),
                    values.stream().map(LinePattern::words).toList());
        }
        String value = values.get(0);
        String expected = switch (property) {
            case ORDER -> value.matches("\\d{1,2}") ? "" : "a number from 0 to 99";
            case KIND -> value.matches("language|vendor") ? "" : "language or vendor";
            case UNIT -> Unit.SCALES.containsKey(value) ? "" : "one of " + String.join(", ", Unit.SCALES.keySet());
            case CURRENCY -> Unit.isCurrency(value) ? "" : "a code such as EUR";
            case YEAR_END -> value.matches("(0[1-9]|1[0-2])-[0-3]\\d") ? "" : "a day such as 12-31";
            case PERMANENT_KEY ->
                ROLES.containsKey(value) && Role.KEYS.contains(ROLES.get(value)) ? "" : "a key such as other_key";
            default -> values.contains("") ? "a list without an empty entry" : "";
        };
        if (!expected.isEmpty()) {
            throw refuse(property.key() + " must be " + expected + ".");
        }
        profile.properties.computeIfAbsent(property, key -> new ArrayList<>()).addAll(values);
    }

    private void readFormula(String text, Set<Trait> traits) {
        Optional<Role> role = Optional.ofNullable(ROLES.get(section));
        int at = text.indexOf(" @ ");
        String formula = at < 0 ? text : text.substring(0, at);
        String beside = at < 0 ? "" : Texts.fold(text.substring(at));
        boolean sum = traits.contains(Trait.SUM);
        if (sum && !(role.orElse(null) instanceof Role.Figure)) {
            throw refuse("only a figure can be a sum.");
        }
        List<String> terms = sum ? List.of(OPERATOR.split(formula, -1)) : List.of(formula);
        int required = 0;
        for (String term : terms) {
            required += sum && term.endsWith("?") ? 0 : 1;
        }
        index++;
        for (String term : terms) {
            String key = Texts.fold(term);
            if (key.isEmpty()) {
                throw refuse("a header is empty. Remove the extra bar.");
            }
            int sign = sum && term.startsWith(" - ") ? -1 : 1;
            boolean isRequired = !(sum && term.endsWith("?"));
            Profile.Entry entry = new Profile.Entry(role, formula, index, traits, beside, sign, isRequired, required);
            profile.entries.computeIfAbsent(key, header -> new ArrayList<>(1)).add(entry);
        }
    }

    /** A scale by its name or as a number, a currency, or both. */
    private Unit unit(String label) {
        Unit unit = Unit.NONE;
        for (String word : label.split(" ", -1)) {
            unit = unit.and(
                    Unit.isCurrency(word)
                            ? new Unit(0, word)
                            : new Unit(word.matches("10{1,12}") ? word.length() - 1 : lookUp(Unit.SCALES, word), ""));
        }
        return unit;
    }

    private <T> T lookUp(Map<String, T> known, String word) {
        T found = known.get(word);
        if (found == null) {
            throw unknown(word, known.keySet());
        }
        return found;
    }

    private Refusal unknown(String word, Collection<String> known) {
        return refuse("\"" + word + "\" is not known. " + Spelling.suggest(word, known));
    }

    private Refusal refuse(String complaint) {
        return Refusal.usage(profile.name() + ", line " + line + ": " + complaint);
    }

    private static <K extends Keyed> Map<String, K> byKey(K[] constants) {
        Map<String, K> byKey = new LinkedHashMap<>();
        for (K constant : constants) {
            byKey.put(constant.key(), constant);
        }
        return byKey;
    }
}
