package org.equirange.research;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.finance.regression.Dimension;
import org.equirange.panel.Countries;
import org.equirange.panel.Quantities;
import org.equirange.research.Variables.Variable;
import org.equirange.support.Refusal;

/** A condition of {@code --where}, such as {@code net_income>0} or {@code industry!=60,61}. A row that lacks its variable fails it. */
final class Filter<T> {
    private static final Pattern CONDITION = Pattern.compile("(.+?)(<=|>=|!=|==|<|>|=)(.+)");
    private static final List<Dimension> LABELS = List.of(Dimension.INDUSTRY, Dimension.COUNTRY);

    private final String text;
    private final RowSource<T> source;
    private final String relation;
    private final Optional<Dimension> dimension;
    private final BiPredicate<T, Integer> test;

    /** The labels named that no row has had so far. */
    private final Set<String> unmatched = new LinkedHashSet<>();

    Filter(String text, RowSource<T> source) {
        this.text = text;
        this.source = source;
        Matcher parts = CONDITION.matcher(text);
        if (!parts.matches()) {
            throw refuse("Write a screen as a variable, one of < <= = != >= >, and a number.");
        }
        String name = parts.group(1).strip();
        relation = parts.group(2);
        Optional<Dimension> label = LABELS.stream()
                .filter(known -> known.key().equalsIgnoreCase(name))
                .findAny();
        boolean ordered = relation.contains("<") || relation.contains(">");
        if (label.isPresent() && ordered && !source.variables().has(name)) {
            throw refuse("Compare it by = or != with one or more codes, as in industry!=60,61.");
        }
        dimension = label.filter(any -> !ordered);
        test = dimension.isPresent() ? ofLabels(dimension.get(), parts.group(3)) : ofNumber(name, parts.group(3));
    }

    Optional<Dimension> dimension() {
        return dimension;
    }

    boolean passes(T subject, int year) {
        return test.test(subject, year);
    }

    /** A mistyped code after != would otherwise keep every row without a word. */
    Optional<String> warning() {
        return dimension
                .filter(any -> !unmatched.isEmpty())
                .map(known -> "--where " + text + ": no row has the " + known.key() + " "
                        + String.join(" or ", unmatched) + ".");
    }

    private BiPredicate<T, Integer> ofNumber(String name, String number) {
        Variable<T> variable = source.variables().parse(name);
        String allowed = relation.equals("!=") ? "<>" : relation;
        try {
            double bound = Quantities.number(number.strip());
            return (subject, year) -> variable.of(subject, year).stream()
                    .anyMatch(value -> allowed.contains(value < bound ? "<" : value > bound ? ">" : "="));
        } catch (IllegalArgumentException e) {
            throw refuse(String.valueOf(e.getMessage()));
        }
    }

    private BiPredicate<T, Integer> ofLabels(Dimension of, String list) {
        // A label may itself hold a comma, so the whole list is tried as one too.
        String whole = list.strip();
        List<String> named = Stream.of(list.split(",", -1)).map(String::strip).toList();
        if (named.contains("")) {
            throw refuse("The list has an empty entry.");
        }
        unmatched.addAll(named);
        Map<String, Boolean> verdicts = new HashMap<>();
        return (subject, year) -> {
            String own = source.text(subject, year, of);
            return !own.isEmpty()
                    && relation.equals("!=")
                            != verdicts.computeIfAbsent(own, label -> {
                                List<String> matched = named.stream()
                                        .filter(name -> whole.equalsIgnoreCase(label) || matches(of, label, name))
                                        .toList();
                                matched.forEach(unmatched::remove);
                                return !matched.isEmpty();
                            });
        };
    }

    private boolean matches(Dimension of, String label, String name) {
        return of == Dimension.INDUSTRY
                ? source.isIndustry(label, name)
                : label.equalsIgnoreCase(name)
                        || (Countries.code(label).isPresent()
                                && Countries.code(label).equals(Countries.code(name)));
    }

    private Refusal refuse(String complaint) {
        return Refusal.usage("--where " + text + ": " + complaint);
    }
}
