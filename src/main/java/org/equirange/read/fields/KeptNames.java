package org.equirange.read.fields;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.equirange.read.values.Texts;
import org.jspecify.annotations.Nullable;

/** Finds the user's own columns, which {@code panel.keep} names, among a table's headers or items. */
public final class KeptNames {
    private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");

    private final List<Meaning> meanings = new ArrayList<>();
    private final Map<String, Meaning> exact = new HashMap<>();
    private final Map<String, Meaning> loose = new HashMap<>();
    private final Map<String, Meaning> stems = new HashMap<>();

    KeptNames(List<String> names) {
        for (String name : names) {
            Role role = new Role.Kept(name, meanings.size());
            Meaning meaning = new Meaning(role.key(), role, 0, "panel.keep", List.of());
            meanings.add(meaning);
            exact.put(spaced(name), meaning);
            loose.putIfAbsent(loosely(name), meaning);
            stems.putIfAbsent(Texts.fold(name), meaning);
        }
    }

    /**
     * By their positions. A name takes the header that is spelt as it is; or else one that differs in case, or has spaces
     * for underscores; or else those that add a year to it.
     */
    public Map<Integer, Header> among(List<String> headers, HeaderDictionary dictionary) {
        Map<Integer, Header> found = new TreeMap<>();
        List<Function<String, Optional<Header>>> ways = List.of(
                text -> undated(text, exact.get(spaced(text))),
                text -> undated(text, loose.get(loosely(text))),
                text -> dictionary.dated(text, stems));
        Set<Meaning> lacking = new HashSet<>(meanings);
        for (Function<String, Optional<Header>> way : ways) {
            for (int i = 0; i < headers.size() && !lacking.isEmpty(); i++) {
                int position = i;
                way.apply(headers.get(i))
                        .filter(header -> lacking.contains(header.meaning()))
                        .ifPresent(header -> found.putIfAbsent(position, header));
            }
            found.values().forEach(header -> lacking.remove(header.meaning()));
        }
        return found;
    }

    public boolean isEmpty() {
        return meanings.isEmpty();
    }

    /** For a table whose items run down the page. */
    public Optional<Header> ofItem(String text) {
        return undated(text, exact.getOrDefault(spaced(text), loose.get(loosely(text))));
    }

    private static Optional<Header> undated(String text, @Nullable Meaning meaning) {
        return Optional.ofNullable(meaning)
                .map(kept -> new Header(text, kept, Unit.NONE, OptionalInt.empty(), OptionalInt.empty()));
    }

    private static String spaced(String text) {
        return SPACES.matcher(text).replaceAll(" ").strip();
    }

    private static String loosely(String text) {
        return spaced(text).replace(' ', '_').toLowerCase(Locale.ROOT);
    }
}
