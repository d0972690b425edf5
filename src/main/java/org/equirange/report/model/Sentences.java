package org.equirange.report.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.document.Table;
import org.equirange.panel.Figures;
import org.equirange.pricing.message.MessageCode;
import org.equirange.support.Refusal;
import org.equirange.support.Resources;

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

    /** Sentences are asked for deep inside each method's chapters, so a study's own apply to the thread that writes. */
    private static final ThreadLocal<Map<String, Template>> IN_FORCE = ThreadLocal.withInitial(() -> TEMPLATES);

    /** Any term may be given other words, whether or not the standard wording lists it. */
    private static final Pattern TERM = Pattern.compile("(term|field|screen)\\.[\\w-]+");

    private static final String CONDITIONS = ".conditions";

    private Sentences() {}

    /** The standard wording as text, for users to copy. */
    public static String standard() {
        return Resources.text(Sentences.class, "/org/equirange/report/sentences.properties");
    }

    /** Does some work with a study's own wording in place of the standard sentences of the same keys. */
    public static <T> T with(Map<String, String> wording, Supplier<T> work) {
        Map<String, Template> before = IN_FORCE.get();
        Map<String, Template> own = new HashMap<>(TEMPLATES);
        wording.forEach((key, words) -> own.put(key, replacement(key, words)));
        IN_FORCE.set(own);
        try {
            return work.get();
        } finally {
            IN_FORCE.set(before);
        }
    }

    /** The key under which a study's wording may replace a message of the calculation. */
    static String keyOf(MessageCode code) {
        return "message." + code.name().toLowerCase(Locale.ROOT);
    }

    private static Template replacement(String key, String words) {
        Template standard = Optional.ofNullable(TEMPLATES.get(key))
                .or(() -> Stream.of(MessageCode.values())
                        .filter(code -> keyOf(code).equals(key))
                        .map(code -> new Template(code.placeholders(), List.of(code.template())))
                        .findAny())
                .or(() -> Optional.of(new Template(List.of(), List.of(key)))
                        .filter(any -> TERM.matcher(key).matches()))
                .orElseThrow(
                        () -> refuse(key, "there is no such sentence. \"equirange document --wording\" lists them."));
        List<String> items = List.of(words.split(" \\| ", -1));
        int parts = standard.items().size();
        if (words.isEmpty() || (items.size() != parts && !key.endsWith(CONDITIONS))) {
            throw refuse(
                    key,
                    parts == 1
                            ? "give it one text, without \" | \"."
                            : "give it " + parts + " parts, with \" | \" between them.");
        }
        FACT.matcher(words)
                .results()
                .filter(fact -> !standard.facts().contains(fact.group(1)))
                .findFirst()
                .ifPresent(fact -> {
                    throw refuse(
                            key,
                            "it has no fact " + fact.group() + ". "
                                    + (standard.facts().isEmpty()
                                            ? "Take it out."
                                            : "Its facts are " + String.join(", ", standard.facts()) + "."));
                });
        return new Template(standard.facts(), items);
    }

    private static Refusal refuse(String key, String complaint) {
        return Refusal.usage("The file that documentation.wording names, at " + key + ": " + complaint);
    }

    public static boolean has(String key) {
        return IN_FORCE.get().containsKey(key);
    }

    public static String phrase(String key, Object... facts) {
        return items(key, facts).get(0);
    }

    /** The items of a list. A fact is put in as it is, whatever braces or bars it has. */
    public static List<String> items(String key, Object... facts) {
        Template template = requireNonNull(IN_FORCE.get().get(key), key);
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
