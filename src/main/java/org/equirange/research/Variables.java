package org.equirange.research;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/** Turns a variable as typed into the way to read it: {@code x}, {@code x/y}, {@code log(x)} or {@code lag(x)}. */
final class Variables<T> {
    private static final Pattern CALL = Pattern.compile("(log|lag|)\\((.+)\\)");

    /** A figure of something in a year; empty where it is missing. */
    interface Variable<T> {
        OptionalDouble of(T subject, int year);
    }

    private final Map<String, Variable<T>> known;
    private final Set<String> used = new LinkedHashSet<>();
    private final List<List<String>> quotients = new ArrayList<>();
    private boolean lagged;

    Variables(Map<String, Variable<T>> known) {
        this.known = known;
    }

    /** The known names that have been asked for so far. */
    Set<String> used() {
        return used;
    }

    /** The two sides of each division so far, without any lag. */
    List<List<String>> quotients() {
        return quotients;
    }

    boolean has(String name) {
        return known.containsKey(name);
    }

    boolean hasLag() {
        return lagged;
    }

    Variable<T> parse(String text) {
        String name = text.strip();
        String key = known.containsKey(name) ? name : name.replace('-', '_');
        Variable<T> plain = known.get(key);
        if (plain != null) {
            used.add(key);
            return plain;
        }
        // The last division is done last: a/b/c is (a / b) / c.
        for (int i = name.length() - 1, depth = 0; i >= 0; i--) {
            depth += name.charAt(i) == ')' ? 1 : name.charAt(i) == '(' ? -1 : 0;
            if (depth == 0 && name.charAt(i) == '/') {
                Variable<T> top = parse(name.substring(0, i));
                Variable<T> bottom = parse(name.substring(i + 1));
                quotients.add(Stream.of(name.substring(0, i), name.substring(i + 1))
                        .map(side -> side.strip().replaceFirst("^lag\\((.+)\\)$", "$1"))
                        .toList());
                return (subject, year) -> finite(top.of(subject, year).orElse(Double.NaN)
                        / bottom.of(subject, year).orElse(Double.NaN));
            }
        }
        Matcher call = CALL.matcher(name);
        if (!call.matches()) {
            throw Refusal.usage("There is no variable " + name + ". " + Spelling.suggest(name, known.keySet()));
        }
        Variable<T> inner = parse(call.group(2));
        lagged |= call.group(1).equals("lag");
        return switch (call.group(1)) {
            case "lag" -> (subject, year) -> inner.of(subject, year - 1);
            case "log" ->
                (subject, year) -> finite(StrictMath.log(inner.of(subject, year).orElse(Double.NaN)));
            default -> inner;
        };
    }

    private static OptionalDouble finite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
