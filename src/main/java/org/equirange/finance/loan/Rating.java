package org.equirange.finance.loan;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A long-term credit rating, on the scale that S&amp;P, Fitch and Moody's share.
 *
 * @param notch 0 for AAA or Aaa, 9 for BBB- or Baa3, and 21 for a default
 */
public record Rating(int notch) {
    private static final List<String> SCALE =
            List.of("AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D".split(" ", -1));
    private static final List<String> MOODYS =
            List.of("AAA AA1 AA2 AA3 A1 A2 A3 BAA1 BAA2 BAA3 BA1 BA2 BA3 B1 B2 B3 CAA1 CAA2 CAA3 CA".split(" ", -1));
    private static final Map<String, String> OTHER_SPELLINGS =
            Map.of("BAA", "BBB", "BA", "BB", "CAA", "CCC", "SD", "D", "RD", "D");

    /** What agencies and vendors put around a rating: provisional, unsolicited, expected, structured, a watch or an outlook. */
    private static final Pattern MARKS = Pattern.compile(
            "\\([^)]*\\)|/?\\*[-+]?|(?<=[-+\\dABC])\\s?(?:U|E|SF|PI)\\b|[/ ](?:STABLE|POSITIVE|NEGATIVE)\\b");

    public Rating {
        if (notch < 0 || notch >= SCALE.size()) {
            throw new IllegalArgumentException("The scale runs from AAA to D.");
        }
    }

    /** Reads a rating of any of the three agencies. Several, as in "Baa1/BBB+", must agree. */
    public static Optional<Rating> parse(String text) {
        String plain = text.length() > 60 ? "" : text.toUpperCase(Locale.ROOT).replaceAll("[−–—]", "-");
        List<Integer> notches = Stream.of(MARKS.matcher(plain).replaceAll("").split("/", -1))
                .map(part -> part.replaceAll("\\s", ""))
                .filter(part -> !Set.of("NR", "WR").contains(part))
                .map(Rating::notchOf)
                .distinct()
                .toList();
        return notches.size() == 1 && notches.get(0) >= 0 ? Optional.of(new Rating(notches.get(0))) : Optional.empty();
    }

    private static int notchOf(String word) {
        if (MOODYS.contains(word)) {
            return MOODYS.indexOf(word);
        }
        // Index providers write BBB1 for BBB+.
        String signed = word.matches("(BBB|BB|CCC)[123]")
                ? word.replace('1', '+').replace("2", "").replace('3', '-')
                : word;
        return SCALE.indexOf(OTHER_SPELLINGS.getOrDefault(signed, signed));
    }

    /** The rating so many notches worse. */
    public Rating below(int notches) {
        return new Rating(notch + notches);
    }

    /** As S&amp;P and Fitch write it. */
    public String label() {
        return SCALE.get(notch);
    }
}
