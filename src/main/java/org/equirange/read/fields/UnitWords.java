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
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;

/** Reads scales and currencies from words, as a table's profiles define them. */
public final class UnitWords {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{Sc}]+|\\d+(?:[.,]\\d+)*");
    /** What a title says of other things than amounts. */
    private static final Pattern ASIDE = Pattern.compile("(?i)shares? (?:data )?(?:are )?in \\p{L}+|\\bexcept\\b[^)]*");

    private static final String MONEY = "(?:[A-Z]{3}|\\p{Sc}|(?i:euros?|kr))";
    /** A scale in digits, as in "x € 1.000". It must fill its cell or its brackets, or follow "in": "over EUR 1,000" is an amount. */
    private static final Pattern DIGITS =
            Pattern.compile("(^|[(\\[]|\\b(?i:in|en|i) |(?<=\\p{L}) (?=[x×] ))((?:[x×] ?)?(?:" + MONEY
                    + " ?)?(?:[x×] ?)?)1((?:[., '’]?000){1,2})( ?" + MONEY + ")?(?=$|[)\\]])");
    /** Currency codes that are also words. */
    private static final Set<String> WORDS =
            Set.of("ALL", "TOP", "TRY", "PEN", "CUP", "BAM", "MAD", "SOS", "MOP", "BOB", "GEL", "ROL", "SIT");
    /** These need no "in" before them. Another code, such as AMD, may be a firm's name. */
    private static final Set<String> COMMON =
            Set.of("USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "CAD", "AUD", "SEK", "NOK", "DKK", "PLN");

    /** The codes that form one word with a scale, as in TEUR. With any code, "Chem" and "mars" would be millions. */
    private static final Pattern JOINS = Pattern.compile(
            "(?i:eur|usd|gbp|chf|sek|nok|dkk)|JPY|CNY|INR|CAD|AUD|NZD|PLN|CZK|HUF|ISK|RUB|BRL|MXN|CLP|ZAR|KRW|TWD|HKD|SGD|IDR|AED|SAR");
    /** What sets a part of a title off from the rest. */
    private static final Pattern BREAK = Pattern.compile("[()\\[\\]（）;|/—–\\n]|,(?!\\d)| - ");

    private final Profiles profiles;
    private static final int LONGEST_TITLE = 300;

    private final List<Map<String, Unit>> vocabularies;

    /** The first vocabulary that knows a word gives its meaning. */
    UnitWords(List<Map<String, Unit>> vocabularies, Profiles profiles) {
        this.profiles = profiles;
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
        if (Unit.MINOR_CURRENCIES.containsKey(word)) {
            return Optional.of(new Unit(0, Unit.currencyCode(word)));
        }
        String lower = word.toLowerCase(Locale.ROOT);
        // These two letters are scales only in a word with a currency.
        Optional<Unit> unit = lower.equals("t") || lower.equals("b") ? Optional.empty() : simple(lower);
        if (unit.isEmpty()
                && lower.length() > 1
                && lower.startsWith("$")
                && simple(lower.substring(1)).isEmpty()) {
            return ofWord(word.substring(1));
        }
        // Capital IQ writes the sign and then the code, as in €EURmm.
        if (unit.isEmpty() && lower.length() > 3 && Character.getType(lower.charAt(0)) == Character.CURRENCY_SYMBOL) {
            unit = ofWord(word.substring(1)).filter(rest -> !rest.currency().isEmpty());
        }
        for (int i = 1; i < word.length() && word.length() < 20 && unit.isEmpty(); i++) {
            String left = word.substring(0, i);
            String right = word.substring(i);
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
        return words.isEmpty() || !words.stream().allMatch(word -> ofWord(word).isPresent())
                ? Optional.empty()
                : Optional.of(ofWords(words));
    }

    /** In Portuguese and Spanish, mil is a thousand, whatever the language of the table's headers. */
    Unit ofWords(List<String> words) {
        Unit unit = words.stream().flatMap(word -> ofWord(word).stream()).reduce(Unit.NONE, Unit::and);
        boolean thousand = words.stream().anyMatch("mil"::equalsIgnoreCase)
                && (unit.currency().equals("BRL") || words.get(0).matches("(?i)e[mn]"));
        return thousand ? new Unit(3, unit.currency()) : unit;
    }

    /**
     * The unit that a title states. It stands after a word such as "in", or in brackets or a part of the title that holds nothing
     * but units and periods. With its currency it may also end the title. So neither "Thousand Oaks Ltd", "Euro Mill Co" nor
     * "sales over EUR 5 million" has one.
     */
    public Unit inTitle(String text) {
        String title = text.length() > LONGEST_TITLE ? "" : spellOut(text);
        return BREAK.splitAsStream(ASIDE.matcher(title).replaceAll(" "))
                .map(part -> inPart(words(part)))
                .reduce(Unit.NONE, Unit::and);
    }

    /** Whether a title holds nothing but periods, and units without a scale. */
    boolean explains(String title) {
        return words(title).stream()
                        .allMatch(word -> isLead(word)
                                || ofWord(word)
                                        .map(unit -> unit.exponent() == 0)
                                        .orElseGet(() -> isOfPeriod(word)))
                && !title.contains("000");
    }

    private Unit inPart(List<String> words) {
        Unit stated = Unit.NONE;
        for (int from = 0, to; from < words.size(); from = to + 1) {
            to = from;
            while (to < words.size() && ofWord(words.get(to)).isPresent()) {
                to++;
            }
            List<String> run = words.subList(from, to);
            Unit unit = ofWords(run);
            boolean amount = isAmount(words, from - 1) || (isAmount(words, to) && unit.exponent() == 0);
            if (amount || unit.equals(Unit.NONE)) {
                continue;
            }
            boolean led = (from > 0 && isLead(words.get(from - 1)))
                    || run.stream()
                            .takeWhile(word -> ofWord(word).orElseThrow().equals(Unit.NONE))
                            .anyMatch(this::isLead);
            boolean last = words.subList(to, words.size()).stream().allMatch(this::isOfPeriod);
            boolean alone = last && words.subList(0, from).stream().allMatch(this::isOfPeriod);
            boolean money = !unit.currency().isEmpty() || run.stream().anyMatch(word -> word.contains("$"));
            // A name may end in Euro, but hardly in EUR or €.
            boolean coded = run.stream()
                    .anyMatch(word -> word.matches(".*\\p{Sc}.*") || (money && word.contains(unit.currency())));
            // A letter alone, as in "Company (M)", is no scale.
            boolean spelled =
                    run.stream().anyMatch(word -> word.length() > 2 || Character.isIdeographic(word.charAt(0)));
            boolean counts = unit.exponent() != 0
                    ? ((led || alone) && (money || spelled)) || (last && money && (coded || run.size() > 1))
                    : led || (COMMON.contains(unit.currency()) && (alone || (last && coded)));
            stated = counts ? stated.and(unit) : stated;
        }
        return stated;
    }

    private boolean isLead(String word) {
        return profiles.words(Profile.Property.UNIT_LEADS).contains(Texts.fold(word));
    }

    private boolean isOfPeriod(String word) {
        return Character.isDigit(word.charAt(0))
                || DateOrder.isMonth(word)
                || profiles.words(Profile.Property.PERIOD_WORDS).contains(Texts.fold(word));
    }

    /** A year or a day of the month, as in "2023 EUR m", is part of a date and no amount. */
    private static boolean isAmount(List<String> words, int i) {
        return i >= 0
                && i < words.size()
                && Character.isDigit(words.get(i).charAt(0))
                && Years.parse(words.get(i)).isEmpty()
                && !(i + 1 < words.size() && DateOrder.isMonth(words.get(i + 1)));
    }

    private static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    private Optional<Unit> simple(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        for (Map<String, Unit> vocabulary : vocabularies) {
            Unit unit = vocabulary.get(lower);
            if (unit != null) {
                return Optional.of(unit);
            }
        }
        String code = lower.length() == 3 ? lower.toUpperCase(Locale.ROOT) : "";
        return Unit.isCurrency(code) && !WORDS.contains(code) ? Optional.of(new Unit(0, code)) : Optional.empty();
    }

    private Optional<Unit> scale(String part) {
        return simple(part)
                .filter(unit -> unit.exponent() != 0 && unit.currency().isEmpty());
    }

    /** Rs joins no scale, or "Mrs" would be a million rupees. */
    private Optional<Unit> money(String part) {
        return simple(part)
                .filter(unit -> unit.exponent() == 0
                        && (part.endsWith("$")
                                || (part.equalsIgnoreCase(unit.currency())
                                        ? JOINS.matcher(part).matches()
                                        : !unit.currency().isEmpty() && part.length() != 2)));
    }
}
