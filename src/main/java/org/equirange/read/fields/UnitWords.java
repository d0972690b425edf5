package org.equirange.read.fields;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.read.values.Years;

/** Reads scales and currencies from words, as a table's profiles define them. */
public final class UnitWords {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{Sc}]+|\\d+(?:[.,]\\d+)*");
    /** What a title says of other things than amounts. */
    private static final Pattern ASIDE = Pattern.compile("(?i)shares? (?:data )?(?:are )?in \\p{L}+|\\bexcept\\b[^)]*");

    private static final String MONEY = "(?:[A-Z]{3}|\\p{Sc}|(?i:euros?|kr))";
    /** A scale in digits, as in "x € 1.000". It must fill its cell or its brackets, or follow "in": "over EUR 1,000" is an amount. */
    private static final Pattern DIGITS = Pattern.compile("(^|[(\\[]|\\b(?i:in|en|i) )((?:[x×] ?)?(?:" + MONEY
            + " ?)?(?:[x×] ?)?)1((?:[., '’]?000){1,2})( ?" + MONEY + ")?(?=$|[)\\]])");
    /** Currency codes that are also words. */
    private static final Set<String> WORDS =
            Set.of("ALL", "TOP", "TRY", "PEN", "CUP", "BAM", "MAD", "SOS", "MOP", "BOB", "GEL", "ROL", "SIT");
    /** These stand for a currency wherever they stand. Another code, such as AMD, may be a firm's name. */
    private static final Set<String> COMMON =
            Set.of("USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "CAD", "AUD", "SEK", "NOK", "DKK", "PLN");

    private static final Set<String> LEADS = Set.of("in", "en", "currency", "unit", "units", "amounts", "figures");
    private static final int LONGEST_TITLE = 300;

    private final List<Map<String, Unit>> vocabularies;

    /** The first vocabulary that knows a word gives its meaning. */
    UnitWords(List<Map<String, Unit>> vocabularies) {
        this.vocabularies = vocabularies;
    }

    /** The text with any scale in digits written as a word. */
    static String spellOut(String text) {
        if (!text.contains("000")) {
            return text;
        }
        return DIGITS.matcher(text).replaceAll(scale -> {
            String money = scale.group(2) + requireNonNullElse(scale.group(4), "");
            String words =
                    (scale.group(3).length() > 4 ? "in millions " : "in thousands ") + money.replaceAll("[x×]", " ");
            boolean bare = money.isEmpty() && !scale.group(1).endsWith(" ");
            return Matcher.quoteReplacement(bare ? scale.group() : scale.group(1) + words.strip());
        });
    }

    /** The unit in a word such as "th", "EUR", "TEUR" or "$USDm"; empty for any other word. */
    Optional<Unit> ofWord(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        // These two letters are scales only in a word with a currency.
        Optional<Unit> unit = lower.equals("t") || lower.equals("b") ? Optional.empty() : simple(lower);
        if (unit.isEmpty()
                && lower.length() > 1
                && lower.startsWith("$")
                && simple(lower.substring(1)).isEmpty()) {
            return ofWord(lower.substring(1));
        }
        // Capital IQ writes the sign and then the code, as in €EURmm.
        if (unit.isEmpty() && lower.length() > 3 && Character.getType(lower.charAt(0)) == Character.CURRENCY_SYMBOL) {
            unit = ofWord(lower.substring(1)).filter(rest -> !rest.currency().isEmpty());
        }
        for (int i = 1; i < lower.length() && lower.length() < 20 && unit.isEmpty(); i++) {
            String left = lower.substring(0, i);
            String right = lower.substring(i);
            unit = scale(left)
                    .flatMap(scale -> money(right).map(scale::and))
                    .or(() -> money(left)
                            .flatMap(money -> (left.equals("$") ? simple(right) : scale(right)).map(money::and)));
        }
        return unit;
    }

    /** The unit of a cell that holds nothing else, such as "thousands", "1000" or "EUR m". */
    public Optional<Unit> ofCell(String text) {
        if (Unit.isCurrency(text)) {
            return Optional.of(new Unit(0, text));
        }
        if (text.matches("1(?:[,. ]?0)*")) {
            String digits = text.replaceFirst("\\.0$", "").replaceAll("\\D", "");
            return digits.length() == 1 || (digits.length() > 3 && digits.length() < 11)
                    ? Optional.of(new Unit(digits.length() - 1, ""))
                    : Optional.empty();
        }
        List<String> words = words(spellOut(text));
        Optional<Unit> unit = words.isEmpty() ? Optional.empty() : Optional.of(Unit.NONE);
        for (String word : words) {
            unit = unit.flatMap(known -> ofWord(word).map(known::and));
        }
        return unit;
    }

    /**
     * The unit that a title states, as in "All amounts in EUR thousands". A scale counts beside a currency or after a
     * word such as "in", so that neither "Thousand Oaks Ltd" nor "sales over EUR 5 million" has one.
     */
    public Unit inTitle(String text) {
        String title = text.length() > LONGEST_TITLE ? "" : spellOut(text);
        List<String> all = words(ASIDE.matcher(title).replaceAll(" "));
        List<String> words = IntStream.range(0, all.size())
                .mapToObj(i -> isName(all, i, title) ? "name" : all.get(i))
                .toList();
        Unit stated = Unit.NONE;
        for (int from = 0, to; from < words.size(); from = to + 1) {
            Unit run = Unit.NONE;
            boolean money = false;
            boolean led = from > 0 && LEADS.contains(words.get(from - 1).toLowerCase(Locale.ROOT));
            for (to = from; to < words.size() && ofWord(words.get(to)).isPresent(); to++) {
                String word = words.get(to);
                Unit unit = ofWord(word).orElseThrow();
                led |= run.equals(Unit.NONE) && LEADS.contains(word.toLowerCase(Locale.ROOT));
                money |= word.contains("$") || !unit.currency().isEmpty();
                run = run.and(unit);
            }
            boolean amount = isNumber(words, from - 1) || (isNumber(words, to) && run.exponent() == 0);
            boolean bracketed =
                    to > from && title.contains("(" + words.get(from)) && title.contains(words.get(to - 1) + ")");
            boolean alone = (from == 0 && to == words.size()) || bracketed;
            // A letter alone, as in "Company M", is no scale.
            boolean spelled = words.subList(from, to).stream().anyMatch(word -> word.length() > 2);

            if (!amount
                    && (run.exponent() != 0
                            ? money || ((led || alone) && spelled)
                            : led || COMMON.contains(run.currency()))) {
                stated = stated.and(run);
            }
        }
        return stated;
    }

    /** "Chem" and "MARS" can be taken apart into a rare currency and a scale. Among other words that are written alike, they are names. */
    private boolean isName(List<String> words, int i, String title) {
        String word = words.get(i);
        return words.size() > 1
                && (word.matches("\\p{Lu}\\p{Ll}+")
                        || (word.matches("\\p{Lu}+") && title.chars().noneMatch(Character::isLowerCase)))
                && !title.contains("(" + word)
                && (i == 0 || !LEADS.contains(words.get(i - 1).toLowerCase(Locale.ROOT)))
                && ofWord(word)
                        .filter(unit ->
                                unit.exponent() != 0 && !unit.currency().isEmpty() && !COMMON.contains(unit.currency()))
                        .isPresent();
    }

    /** A year or a day of the month, as in "2023 EUR m", is part of a date and no amount. */
    private static boolean isNumber(List<String> words, int i) {
        return i >= 0
                && i < words.size()
                && Character.isDigit(words.get(i).charAt(0))
                && Years.parse(words.get(i)).isEmpty();
    }

    private static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    private Optional<Unit> simple(String lower) {
        for (Map<String, Unit> vocabulary : vocabularies) {
            Unit unit = vocabulary.get(lower);
            if (unit != null) {
                return Optional.of(unit);
            }
        }
        String code = lower.length() == 3 ? lower.toUpperCase(Locale.ROOT) : "";
        return Unit.isCurrency(code) && !WORDS.contains(code) ? Optional.of(new Unit(0, code)) : Optional.empty();
    }

    private Optional<Unit> scale(String lower) {
        return simple(lower)
                .filter(unit -> unit.exponent() != 0 && unit.currency().isEmpty());
    }

    /** Rs joins no scale, or "Mrs" would be a million rupees. */
    private Optional<Unit> money(String lower) {
        return simple(lower)
                .filter(unit -> unit.exponent() == 0
                        && (lower.endsWith("$") || (!unit.currency().isEmpty() && lower.length() != 2)));
    }
}
