package org.equirange.read.fields;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A pattern over the words of a caption. It has words, {@code word*} and {@code *word} for any ending or start, {@code *} for
 * any words, {@code (a/b)} for a choice, {@code [a/b]} for an optional one, {@code +} after either for a repeat, and
 * {@code $name} for a pattern that the profile has named. What follows {@code but} must not match.
 */
final class LinePattern {
    private static final Pattern TOKEN = Pattern.compile("[()\\[\\]/+]|[^\\s()\\[\\]/+]+");
    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}*]+");
    private static final Pattern MARKS = Pattern.compile("\\p{M}|['’`]s\\b");
    private static final Pattern UMLAUT = Pattern.compile("([aou])e");

    /**
     * A part of a pattern as a regular expression.
     *
     * @param needs any text that it matches holds one of these, which is quicker to test; empty if nothing is certain
     */
    private record Piece(String regex, Set<String> needs) {
        int selectivity() {
            return needs.isEmpty()
                    ? 0
                    : 100 * needs.stream().mapToInt(String::length).min().orElse(0) / (3 + needs.size());
        }
    }

    final LineMeaning meaning;
    private final String source;
    private final Map<String, String> names;
    private Set<String> needs = Set.of();
    private @Nullable Pattern regex;

    LinePattern(LineMeaning meaning, String source, Map<String, String> names) {
        this.meaning = meaning;
        this.source = source;
        this.names = names;
    }

    /** A text's words in lower case, each followed by a space, without accents, digits and punctuation. */
    static String words(String text) {
        String plain = MARKS.matcher(
                        Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("")
                .replace("ß", "ss")
                .replace("&", " and ")
                .replace("%", " percent ");
        // German is also typed with ae, oe and ue.
        String words = NOT_A_WORD
                .matcher(UMLAUT.matcher(plain).replaceAll("$1"))
                .replaceAll(" ")
                .strip();
        return words.isEmpty() ? "" : words + " ";
    }

    /** Takes what {@link #words} gave. */
    synchronized boolean matches(String words) {
        Pattern compiled = regex == null ? compile() : regex;
        for (String word : needs) {
            if (words.contains(word)) {
                return compiled.matcher(words).matches();
            }
        }
        return needs.isEmpty() && compiled.matcher(words).matches();
    }

    /** Throws IllegalArgumentException for a pattern that is not well formed. */
    synchronized Pattern compile() {
        String[] sides = source.split(" but ", 2);
        Piece wanted = parse(sides[0]);
        needs = wanted.needs();
        regex = Pattern.compile((sides.length > 1 ? "(?!" + parse(sides[1]).regex() + "$)" : "") + wanted.regex());
        return regex;
    }

    private Piece parse(String text) {
        Deque<String> tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
        Piece piece = choice(tokens);
        if (!tokens.isEmpty()) {
            throw new IllegalArgumentException("a bracket closes that did not open");
        }
        return piece;
    }

    private Piece choice(Deque<String> tokens) {
        List<Piece> options = new ArrayList<>(List.of(sequence(tokens)));
        while ("/".equals(tokens.peek())) {
            tokens.pop();
            options.add(sequence(tokens));
        }
        return new Piece(
                options.stream().map(Piece::regex).collect(joining("|", "(?:", ")")),
                options.stream().anyMatch(option -> option.needs().isEmpty())
                        ? Set.of()
                        : options.stream()
                                .flatMap(option -> option.needs().stream())
                                .collect(Collectors.toSet()));
    }

    private Piece sequence(Deque<String> tokens) {
        List<Piece> pieces = new ArrayList<>();
        while (!tokens.isEmpty() && !Set.of("/", ")", "]").contains(tokens.peek())) {
            String token = tokens.pop();
            pieces.add(token.equals("(") || token.equals("[") ? group(token.equals("["), tokens) : word(token));
        }
        return new Piece(
                pieces.stream().map(Piece::regex).collect(joining()),
                pieces.stream()
                        .max(Comparator.comparingInt(Piece::selectivity))
                        .map(Piece::needs)
                        .orElse(Set.of()));
    }

    private Piece group(boolean optional, Deque<String> tokens) {
        Piece inner = choice(tokens);
        if (!(optional ? "]" : ")").equals(tokens.poll())) {
            throw new IllegalArgumentException("a bracket does not close");
        }
        boolean repeats = "+".equals(tokens.peek());
        if (repeats) {
            tokens.pop();
        }
        return new Piece(
                inner.regex() + "{" + (optional ? 0 : 1) + "," + (repeats ? 6 : 1) + "}",
                optional ? Set.of() : inner.needs());
    }

    private Piece word(String token) {
        if (token.startsWith("$")) {
            // A name is known only to the patterns below it, so none can refer to itself.
            return parse(Optional.ofNullable(names.get(token))
                    .orElseThrow(() -> new IllegalArgumentException(token + " is not named above")));
        }
        String word = words(token);
        return token.equals("*")
                ? new Piece("(?:[^ ]++ )*", Set.of())
                : new Piece(
                        word.replace("*", "[^ ]*"), Set.of(word.replace("*", "").strip()));
    }
}
