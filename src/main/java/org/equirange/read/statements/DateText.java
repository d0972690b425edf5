package org.equirange.read.statements;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;

/**
 * What a column heading or a title says of time.
 *
 * @param year a year that stands alone, as in "FY2024"; the first of a split one such as 2023-24
 * @param end the last date, where a month stands for its last day
 * @param closing a day without a year, as in "Year ended December 31"
 * @param months the length that it states, or that follows from its two dates
 * @param interim whether it names a quarter, a half or the year to date
 * @param actual whether it calls the figures actual, or else planned; empty if it does neither
 * @param rest the words that are left
 */
record DateText(
        OptionalInt year,
        boolean split,
        Optional<LocalDate> end,
        Optional<MonthDay> closing,
        OptionalInt months,
        boolean interim,
        Optional<Boolean> actual,
        String rest) {
    private static final int MAX_LENGTH = 200;
    private static final Map<String, Integer> MONTH_NAMES = monthNames();
    private static final String MONTH = "("
            + MONTH_NAMES.keySet().stream()
                    .sorted(Comparator.comparingInt(name -> -name.length()))
                    .collect(joining("|"))
            + ")(?![a-z])\\.?";
    private static final String DAY = "(\\d{1,2})(?!\\d)(?:st|nd|rd|th|er|\\.)?";
    private static final String YEAR = "((?:19|20)\\d\\d)(?!\\d)";

    /** Groups: 1 in digits; 2 to 4 day, month and year; 5 to 7 month, day and year; 8 and 9 month and year. */
    private static final Pattern DATE = Pattern.compile("(?<![a-z\\d])(?:"
            + "(\\d{4}[-/.]\\d{1,2}[-/.]\\d{1,2}(?!\\d)|\\d{1,2}[-/.]\\d{1,2}[-/.](?:\\d{4}|\\d\\d)(?!\\d)|\\d{4}[-/](?:0[1-9]|1[0-2])(?![-/\\d])|\\d{1,2}[/.]\\d{4}(?!\\d))"
            + "|" + DAY + "[ -]?(?:de |of )?" + MONTH + "(?:,? ?(?:de |-|')?(\\d{4}|\\d\\d)(?!\\d))?"
            + "|" + MONTH + "[ -]?" + DAY + "(?:(?:, ?| |-)" + YEAR + "|(?=,))"
            + "|" + MONTH + "(?:[ /,'-]*(?:de )?(\\d{4}|\\d\\d)(?!\\d))?)");

    private static final Pattern SPLIT =
            Pattern.compile("(?<![\\d/.-])(?:(?:fy|gj|wj) ?\\d\\d|\\d{4}) ?[-/_] ?(?:\\d{4}|\\d\\d)(?![-/.]?\\d)");
    private static final Pattern ONE_YEAR = Pattern.compile("(?<![\\d.,])(?:(?:fye?|cy|gj|[xy])[ _-]?)?" + YEAR
            + "(?:\\.0+)?(?![.,]\\d)|(?<![a-z])(?:fy|cy|gj) ?'?(\\d\\d)(?!\\d)");
    private static final Pattern RANGE =
            Pattern.compile(" ?(?:-|to|through|thru|until|bis|bis zum|au|al|a|ate|t/m|tot en met) ?");
    private static final List<String> COUNTS = List.of(
            "one",
            "two",
            "three",
            "four",
            "five",
            "six",
            "seven",
            "eight",
            "nine",
            "ten",
            "eleven",
            "twelve",
            "thirteen",
            "fourteen",
            "fifteen",
            "sixteen",
            "seventeen",
            "eighteen");
    private static final Pattern LENGTH = Pattern.compile("(?<![a-z\\d])(\\d{1,2}|" + String.join("|", COUNTS)
            + ")[ -]?(months?|mos?|m|monate|mois|meses|mesi|maanden|weeks?)(?![a-z])");
    private static final Pattern WHOLE_YEAR =
            Pattern.compile("(?<!half.)\\b(?:years?|fy) end(?:ed|ing)\\b|\\bfull.year\\b");
    private static final Pattern INTERIM = Pattern.compile(
            "(?<![a-z])(?:q[1-4]|[1-4][qt]|h[12]|[12]h|[tln]tm|last (?:12|twelve) ?m(?:onths)?|ytd|mtd|year.to.date|trailing|quarter(?:ly|s)?|half.year|interim|month end(?:ed|ing)|current month|quartal|halbjahr|[ts]r?[ie]mestre)(?![a-z])");
    private static final Pattern PLANNED = Pattern.compile(
            "(?<![a-z])(?:est|estimate[ds]?|forecast(?:ed|s)?|fcst|fc|budget(?:ed)?|bud|plan(?:ned)?|proj|project(?:ed|ions?)|consensus|guidance|prognose|pro.?forma)(?![a-z])|^\\W*[efpb]\\W*$");
    private static final Pattern ACTUAL = Pattern.compile(
            "(?<![a-z])(?:actuals?|act|ist|(?:un)?audited|restated|reported|historical)(?![a-z])|^\\W*a\\W*$");

    /** One date of a text. It may lack its year or its day. */
    private record Mention(int from, int to, int year, int month, int day) {
        LocalDate in(int ofYear, boolean first) {
            YearMonth whole = YearMonth.of(ofYear, month);
            return whole.atDay(day > 0 ? Math.min(day, whole.lengthOfMonth()) : first ? 1 : whole.lengthOfMonth());
        }
    }

    /** For a first look, in which it does not matter whether the day or the month comes first. */
    static DateText of(String written) {
        return of(
                written,
                date -> DateOrder.DAY_FIRST.parse(date).isPresent() ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
    }

    /** {@code order} is asked only of a date such as 01/02/2024, which reads differently under the two. */
    static DateText of(String written, Function<String, DateOrder> order) {
        String text = plain(written.length() > MAX_LENGTH ? "" : written);
        OptionalInt year = OptionalInt.empty();
        // 2011-12 may be a month, but above a statement it is a split year.
        Optional<MatchResult> split = SPLIT.matcher(text)
                .results()
                .filter(found -> Years.parseSplit(found.group()).isPresent())
                .findFirst();
        if (split.isPresent()) {
            year = Years.parseSplit(split.get().group());
            text = text.substring(0, split.get().start()) + " "
                    + text.substring(split.get().end());
        }
        List<Mention> dates = DATE.matcher(text)
                .results()
                .flatMap(found -> mention(found, order).stream())
                .toList();
        Optional<Mention> last = dates.stream()
                .filter(date -> date.year() > 0)
                .max(Comparator.comparing(date -> date.in(date.year(), false)));
        Optional<LocalDate> end = last.map(date -> date.in(date.year(), false));
        OptionalInt months = OptionalInt.empty();
        int at = last.map(dates::indexOf).orElse(0);
        if (at > 0
                && RANGE.matcher(text.substring(
                                dates.get(at - 1).to(), dates.get(at).from()))
                        .matches()) {
            Mention first = dates.get(at - 1);
            LocalDate start =
                    first.in(first.year() > 0 ? first.year() : end.get().getYear(), true);
            months = OptionalInt.of((int) Math.round(ChronoUnit.DAYS.between(
                            start.isAfter(end.get()) ? start.minusYears(1) : start,
                            end.get().plusDays(1))
                    / 30.44));
        }
        StringBuilder rest = new StringBuilder(text);
        dates.forEach(date -> rest.replace(date.from(), date.to(), " ".repeat(date.to() - date.from())));
        Matcher one = ONE_YEAR.matcher(rest.toString());
        if (one.find() && year.isEmpty()) {
            year = Years.parse(one.group(1) == null ? "FY" + one.group(2) : one.group(1));
        }
        String words = one.replaceAll(" ").replaceAll(" +", " ").strip();
        boolean planned = PLANNED.matcher(words).find();
        return new DateText(
                year,
                split.isPresent(),
                end,
                dates.stream()
                        .filter(date -> date.day() > 0 || date.year() > 0)
                        .reduce((a, b) -> b)
                        .map(date -> MonthDay.from(date.in(2001, false))),
                months.isPresent() ? months : length(words),
                INTERIM.matcher(words).find(),
                planned || ACTUAL.matcher(words).find() ? Optional.of(!planned) : Optional.empty(),
                words);
    }

    boolean namesYear() {
        return year.isPresent() || end.isPresent();
    }

    /** Whether it says anything of a period. */
    boolean qualifies() {
        return namesYear() || closing.isPresent() || months.isPresent() || interim || actual.isPresent();
    }

    private static OptionalInt length(String words) {
        Matcher length = LENGTH.matcher(words);
        if (!length.find()) {
            return WHOLE_YEAR.matcher(words).find() ? OptionalInt.of(12) : OptionalInt.empty();
        }
        int count = COUNTS.contains(length.group(1))
                ? COUNTS.indexOf(length.group(1)) + 1
                : Integer.parseInt(length.group(1));
        boolean fifty = words.contains("fifty");
        return OptionalInt.of(
                length.group(2).startsWith("week") ? (fifty ? 12 : (int) Math.round(count * 12 / 52.0)) : count);
    }

    private static Optional<Mention> mention(MatchResult found, Function<String, DateOrder> order) {
        String digits = found.group(1);
        if (digits != null) {
            Optional<LocalDate> dayFirst = DateOrder.DAY_FIRST.parse(digits);
            return (dayFirst.equals(DateOrder.MONTH_FIRST.parse(digits))
                            ? dayFirst
                            : order.apply(digits).parse(digits))
                    .map(date -> new Mention(
                            found.start(), found.end(), date.getYear(), date.getMonthValue(), date.getDayOfMonth()));
        }
        Function<int[], String> any = groups -> IntStream.of(groups)
                .mapToObj(found::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("0");
        String year = any.apply(new int[] {4, 7, 9});
        int day = Integer.parseInt(any.apply(new int[] {2, 6}));
        int month = requireNonNull(MONTH_NAMES.get(any.apply(new int[] {3, 5, 8})));
        // "December 31" is a day, and "Dec 24" a year.
        if (day == 0 && year.matches("3[01]")) {
            return Optional.of(new Mention(found.start(), found.end(), 0, month, Integer.parseInt(year)));
        }
        return day > 31
                ? Optional.empty()
                : Optional.of(new Mention(
                        found.start(),
                        found.end(),
                        Years.parse(year.length() == 2 ? "FY" + year : year).orElse(0),
                        month,
                        day));
    }

    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[–—‑]", "-")
                .replace('’', '\'')
                .replaceAll("(?:T| )\\d{1,2}:\\d\\d\\S*", "")
                .replaceAll("\\s+", " ")
                .toLowerCase(Locale.ROOT);
    }

    private static Map<String, Integer> monthNames() {
        Map<String, Integer> names = new HashMap<>(Map.of("sept", 9, "mrz", 3, "maerz", 3));
        for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
            for (Month month : Month.values()) {
                Stream.of(TextStyle.FULL, TextStyle.SHORT)
                        .forEach(style -> names.put(
                                Texts.fold(month.getDisplayName(style, Locale.forLanguageTag(language))),
                                month.getValue()));
            }
        }
        return names;
    }

    /** A text without its numbers of days and years, which would hide a unit beside them. */
    static String withoutDates(String text) {
        return text.replaceAll("(?<![\\d.,'’])(?!1[.,]?000)\\d*[1-9][\\d./-]*", " ")
                .replaceAll("\\s+", " ")
                .strip();
    }
}
