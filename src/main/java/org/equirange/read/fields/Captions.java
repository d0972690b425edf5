package org.equirange.read.fields;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what captions and titles mean, by the patterns of all profiles. */
public final class Captions {
    private static final int MAX_LENGTH = 250;
    /** Patterns with several wildcards take long on long texts, and no caption needs more words than these. */
    private static final int MAX_WORDS = 24;

    private static final int MAX_REMEMBERED = 20_000;

    /** Such as "1.", "IV -", "(a)", "A.1)" or an account's number. */
    private static final Pattern ENUMERATOR = Pattern.compile(
            "^(?:[-+=*•·]\\s*|\\(?(?:\\d+|[IVXivx]{1,4}|\\p{L})(?:\\.\\d+)*(?:[.)]+\\s*|\\s+[-–]\\s+)|(?:[IVX]{1,4}|[A-H])\\s+(?=\\p{Lu}\\p{L})|(?i:less|add|plus)\\b:?\\s*)+");

    private static final Pattern BRACKETS = Pattern.compile("\\([^()]*(?:\\([^()]*\\)[^()]*)*\\)?|\\[[^\\]]*]");
    private static final Pattern SPACED_LETTERS = Pattern.compile("(?:\\p{L} ){5,}");

    /**
     * A caption without what does not change its meaning.
     *
     * @param forms the texts to look up, from the fullest to the barest
     * @param isTotal whether it starts or ends with a word such as "total"
     * @param isBare whether it has no other word
     */
    public record Caption(List<String> forms, boolean isTotal, boolean isBare) {
        /** The barest form. */
        public String words() {
            return forms.get(forms.size() - 1);
        }
    }

    private final List<LinePattern> patterns;
    private final Map<LineItem, List<LinePattern>> byItem;
    private final Map<String, Caption> parsed = new ConcurrentHashMap<>();
    private final Map<String, List<LineMeaning>> meanings = new ConcurrentHashMap<>();

    Captions(List<Profile> profiles) {
        List<LinePattern> all =
                profiles.stream().flatMap(profile -> profile.lines.stream()).toList();
        patterns = all.stream()
                .filter(pattern -> pattern.meaning.item().place() != LineItem.Place.WORD)
                .toList();
        byItem = all.stream().collect(groupingBy(pattern -> pattern.meaning.item()));
    }

    public Caption parse(String text) {
        return remember(parsed, text.substring(0, Math.min(text.length(), MAX_LENGTH)), this::clean);
    }

    /** The first meaning that a caption has among some items. */
    public LineMeaning meaning(Caption caption, Predicate<LineItem> among) {
        return caption.forms().stream()
                .flatMap(form -> remember(meanings, form, this::lookUp).stream())
                .filter(meaning -> among.test(meaning.item()))
                .findFirst()
                .orElse(LineMeaning.UNKNOWN);
    }

    /** Whether a text is the title of a statement and no more, as the name of a sheet can be. */
    public boolean isStatementTitle(String text) {
        LineItem title = meaning(parse(text), item -> item.place() == LineItem.Place.TITLE)
                .item();
        return title != LineItem.OTHER
                && title != LineItem.NOTES
                && text.split("[^\\p{L}]+", 0).length <= 3
                && !text.matches(".*[-–:(].*");
    }

    /** Whether a text is one of the words for a column, or ends in a legal form. */
    public boolean is(LineItem item, String text) {
        return text.length() < MAX_LENGTH && matches(item, words(text));
    }

    private boolean matches(LineItem item, String words) {
        return byItem.getOrDefault(item, List.of()).stream().anyMatch(pattern -> pattern.matches(words));
    }

    private List<LineMeaning> lookUp(String words) {
        return patterns.stream()
                .filter(pattern -> !words.isEmpty() && pattern.matches(words))
                .map(pattern -> pattern.meaning)
                .toList();
    }

    private Caption clean(String text) {
        String plain = ENUMERATOR.matcher(text).replaceFirst("");
        // Brackets may hold what decides the meaning, as in "Trade payables (group)", so the text is first tried with
        // them.
        Set<String> forms = new LinkedHashSet<>();
        forms.add(withoutAside(words(BRACKETS.matcher(plain)
                .replaceAll(inside -> matches(LineItem.ASIDE, words(inside.group())) ? " " : "$0"))));
        String bare = withoutAside(words(BRACKETS.matcher(plain).replaceAll(" ")));
        forms.add(bare);
        List<String> words = new ArrayList<>(List.of(bare.split("(?<= )", 0)));
        boolean total = takeTotalWord(words);
        if (words.size() > 1 && words.get(words.size() - 1).equals("net ")) {
            words.remove(words.size() - 1);
        }
        String barest = String.join("", words);
        forms.remove(barest);
        return new Caption(
                Stream.concat(forms.stream(), Stream.of(barest)).toList(),
                total,
                barest.matches("(?:(?:[ivx]+|[a-h]|net|general|sub|grand) )*"));
    }

    private boolean takeTotalWord(List<String> words) {
        for (int length = 1; length <= Math.min(2, words.size()); length++) {
            for (List<String> end :
                    List.of(words.subList(0, length), words.subList(words.size() - length, words.size()))) {
                if (matches(LineItem.TOTAL_WORD, String.join("", end))) {
                    end.clear();
                    return true;
                }
            }
        }
        return false;
    }

    private String withoutAside(String words) {
        for (int at = words.indexOf(' ') + 1; at > 0 && at < words.length(); at = words.indexOf(' ', at) + 1) {
            if (matches(LineItem.ASIDE, words.substring(at))) {
                return words.substring(0, at);
            }
        }
        return words;
    }

    private static String words(String text) {
        String words = LinePattern.words(text.replace('*', ' '));
        return SPACED_LETTERS.matcher(words).matches()
                ? LinePattern.words(words.replace(" ", ""))
                : Stream.of(words.split("(?<= )", 0)).limit(MAX_WORDS).collect(joining());
    }

    private static <T> T remember(Map<String, T> known, String key, Function<String, T> find) {
        if (known.size() > MAX_REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(key, find);
    }
}
