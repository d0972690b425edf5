package org.equirange.report.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.document.Table;
import org.equirange.panel.Figures;

/** The standard wording of the local file, from {@code sentences.properties}, which explains its own format. */
public final class Sentences {
    /** A line of the bundle: its items, and the names of the facts in the order in which the code gives them. */
    private record Template(List<String> facts, List<String> items) {}

    private static final Pattern FACT = Pattern.compile("\\{(\\w+)}");
    private static final Map<String, Template> TEMPLATES = new HashMap<>();

    static {
        ResourceBundle bundle = ResourceBundle.getBundle("org.equirange.report.sentences", Locale.ROOT);
        for (String key : bundle.keySet()) {
            List<String> names = List.of(key.split("\\)$|[(,]", 0));
            List<String> items = List.of(bundle.getString(key).split(" \\| ", -1));
            TEMPLATES.put(names.get(0), new Template(names.subList(1, names.size()), items));
        }
    }

    private Sentences() {}

    public static boolean has(String key) {
        return TEMPLATES.containsKey(key);
    }

    public static String phrase(String key, Object... facts) {
        return items(key, facts).get(0);
    }

    /** The items of a list. A fact is put in as it is, whatever braces or bars it has. */
    public static List<String> items(String key, Object... facts) {
        Template template = requireNonNull(TEMPLATES.get(key), key);
        if (facts.length != template.facts().size()) {
            throw new IllegalArgumentException(key + " takes " + template.facts());
        }
        return template.items().stream()
                .map(item -> FACT.matcher(item)
                        .replaceAll(fact ->
                                Matcher.quoteReplacement(facts[template.facts().indexOf(fact.group(1))].toString())))
                .toList();
    }

    /** An empty table with its caption and its column headings. */
    public static Table table(String key, Object... facts) {
        List<String> items = items(key, facts);
        return new Table(items.get(0), items.stream().skip(1).toArray(String[]::new));
    }

    /** A number with its noun in the singular or the plural. */
    public static String count(String key, long n) {
        return items(key, Figures.amount((double) n)).get(n == 1 ? 0 : 1);
    }

    /** Sentences as one paragraph, without the empty ones. */
    public static String paragraph(String... sentences) {
        return Stream.of(sentences).filter(sentence -> !sentence.isEmpty()).collect(joining(" "));
    }
}
