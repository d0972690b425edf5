package org.equirange.pricing.search;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.jspecify.annotations.Nullable;

/** Keeps, or removes, firms whose name or description has a word that starts with one of these, in any case. A trailing * changes nothing. */
public final class WordScreen implements ListScreen {
    private final List<String> words;
    private final boolean excluding;
    private final Pattern pattern;

    public WordScreen(List<String> words, boolean excluding) {
        this.words = List.copyOf(words);
        this.excluding = excluding;
        pattern = Pattern.compile(
                words.stream()
                        .map(word -> Pattern.quote(word.replaceFirst("(?<=.)\\*$", ""))
                                .replaceAll("['’]", "\\\\E['’]\\\\Q"))
                        .collect(joining("|", "(?<![\\p{L}\\p{N}])(", ")")),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    @Override
    public Message criterion() {
        return MessageCode.STEP_SCREEN.with(excluding ? "exclude_words" : "include_words", words);
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        return matcher(firm).find() != excluding;
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        Matcher matcher = matcher(firm);
        return matcher.find() ? MessageCode.WORD_FOUND.with(matcher.group()) : MessageCode.WORD_MISSING.with(words);
    }

    @Override
    public Map<String, Predicate<Firm>> terms() {
        Map<String, Predicate<Firm>> terms = new LinkedHashMap<>();
        for (String word : words) {
            WordScreen one = new WordScreen(List.of(word), excluding);
            terms.put(word, firm -> one.matcher(firm).find());
        }
        return terms;
    }

    private Matcher matcher(Firm firm) {
        return pattern.matcher(firm.text(Attribute.NAME) + "\n" + firm.text(Attribute.DESCRIPTION));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WordScreen screen && words.equals(screen.words) && excluding == screen.excluding;
    }

    @Override
    public int hashCode() {
        return Objects.hash(words, excluding);
    }
}
