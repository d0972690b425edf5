package org.equirange.read.fields;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.support.Resources;
import org.jspecify.annotations.Nullable;

/** Recognises headers through {@code headers.txt} and the user's own assignments. There is no fuzzy matching. */
public final class HeaderDictionary {
    /** The source of a meaning that the user assigned. */
    public static final String ASSIGNED = "panel.columns";

    private static final Map<String, Meaning> BUILT_IN = load();
    private static final int LONGEST_HEADER = 300;
    private static final Pattern TAXONOMY =
            Pattern.compile("(?i)^(us-?gaap|ifrs-?full|dei)[:_. ]|^annual(?=(?-i)[A-Z])");
    private static final Pattern RELATIVE = Pattern.compile(
            "(?i)(?:last avail(?:\\.|able)? ?(?:yr|year)\\.?|letztes verf\\S* jahr|dernière année disp\\S*|último año disp\\S*)\\s*$"
                    + "|(?:last avail\\S* )?(?:year|yr|jahr|année|año)\\s*[-−–]\\s*(\\d{1,2})\\s*$");
    private static final Pattern WORD = Pattern.compile("(?i)FY ?\\d{2,4}|[\\p{L}\\p{M}\\p{Sc}]+|\\d+|%");

    private final Map<String, Meaning> assigned = new HashMap<>();

    /** Takes the user's headers by the name of their role. */
    public HeaderDictionary(Map<String, String> columns) {
        columns.forEach((key, header) ->
                assigned.put(Texts.fold(header), new Meaning(Role.named(key).orElseThrow(), 0, ASSIGNED)));
    }

    /** Looks the header up whole, and then without the units and the year at its ends. */
    public Optional<Header> recognise(String text) {
        if (text.isEmpty() || text.length() > LONGEST_HEADER) {
            return Optional.empty();
        }
        String label = TAXONOMY.matcher(text.replaceAll("\\s+", " ")).replaceFirst("");
        Matcher relative = RELATIVE.matcher(label);
        OptionalInt yearsBack = OptionalInt.empty();
        if (relative.find() && relative.start() > 0) {
            yearsBack = OptionalInt.of(Integer.parseInt(requireNonNullElse(relative.group(1), "0")));
            label = label.substring(0, relative.start());
        }
        List<String> words = WORD.matcher(label)
                .results()
                .map(java.util.regex.MatchResult::group)
                .collect(Collectors.toCollection(ArrayList::new));
        boolean percent = words.removeIf("%"::equals);
        Unit unit = Unit.NONE;
        OptionalInt year = OptionalInt.empty();
        Meaning meaning = lookUp(words);
        while (meaning == null && words.size() > 1) {
            String last = words.get(words.size() - 1);
            Optional<Unit> more = Unit.ofWord(last);
            if (year.isEmpty() && Years.parse(last).isPresent()) {
                year = Years.parse(words.remove(words.size() - 1));
            } else if (more.isPresent()) {
                unit = unit.and(more.get());
                words.remove(words.size() - 1);
            } else if (year.isEmpty() && Years.parse(words.get(0)).isPresent()) {
                year = Years.parse(words.remove(0));
            } else {
                return Optional.empty();
            }
            meaning = lookUp(words);
        }
        if (meaning == null) {
            return Optional.empty();
        }
        if (meaning.source().equals(ASSIGNED) && unit.equals(Unit.NONE)) {
            unit = unitAtEnd(label);
        }
        boolean rate =
                meaning.role() instanceof Role.Figure figure && !figure.field().isAmount();
        boolean money = meaning.role() == Role.Marker.VALUE || (meaning.role() instanceof Role.Figure && !rate);
        // "Net income %" is a ratio, and "Name EUR" no name.
        if ((percent && !rate) || (!money && !unit.equals(Unit.NONE))) {
            return Optional.empty();
        }
        return Optional.of(new Header(text, meaning, percent ? Unit.PERCENT : unit, year, yearsBack));
    }

    /** The unit with which a label ends, as in "Items, in millions of USD". */
    public static Unit unitAtEnd(String label) {
        List<String> words = WORD.matcher(label)
                .results()
                .map(java.util.regex.MatchResult::group)
                .toList();
        Unit unit = Unit.NONE;
        for (int i = words.size() - 1; i >= 0 && Unit.ofWord(words.get(i)).isPresent(); i--) {
            unit = unit.and(Unit.ofWord(words.get(i)).orElseThrow());
        }
        return unit;
    }

    private @Nullable Meaning lookUp(List<String> words) {
        String folded = Texts.fold(String.join("", words));
        return assigned.getOrDefault(folded, BUILT_IN.get(folded));
    }

    private static Map<String, Meaning> load() {
        Map<String, Meaning> meanings = new HashMap<>();
        Role.ALL.forEach(role -> meanings.put(Texts.fold(role.key()), new Meaning(role, 1, "Equirange")));
        Role role = Role.Marker.FIRM_ID;
        int rank = 1;
        for (String line :
                Resources.text(HeaderDictionary.class, "headers.txt").lines().toList()) {
            if (line.startsWith("[")) {
                role = Role.named(line.substring(1, line.length() - 1)).orElseThrow();
                rank = 1;
            } else if (!line.isBlank() && !line.startsWith("#")) {
                int colon = line.indexOf(':');
                for (String header : line.substring(colon + 1).split("\\|", -1)) {
                    Meaning earlier = meanings.putIfAbsent(
                            Texts.fold(header), new Meaning(role, ++rank, line.substring(0, colon)));
                    if (earlier != null && !earlier.role().equals(role)) {
                        throw new IllegalStateException("headers.txt gives" + header + " two meanings");
                    }
                }
            }
        }
        return meanings;
    }
}
