package org.equirange.read.values;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fiscal years. */
public final class Years {
    public static final int FIRST = 1900;
    public static final int LAST = 2100;

    private static final String REPORTED = "(?:actuals?|ist|(?:un)?audited|restated|reported)";
    private static final Pattern YEAR =
            Pattern.compile("(?i)(?:" + REPORTED + "\\s+)?(?:(?:(?:FYE?|CY|GJ|Y|X|fiscal(?: year)?)[ _-]?)?"
                    + "([12])[,. '’\\p{Zs}]?(\\d{3})(?:[.,]0+| ?FY| ?A)?|(?:FY|GJ) ?'?(\\d{2})A?)(?:\\s+\\(?" + REPORTED
                    + "\\)?)?");
    private static final Pattern SPLIT =
            Pattern.compile("(?i)(?:(?:FY|GJ|WJ) ?(\\d{2}|\\d{4})|(\\d{4})) ?[-/–_] ?(\\d{2}|\\d{4})");
    private static final Pattern MONTH = Pattern.compile("\\d{4}[-/](?:0[1-9]|1[0-2])");
    private static final Pattern PART_YEAR = Pattern.compile(
            "(?is)(?:.*[^a-z])?(?:Q[1-4]|[1-4]Q|H[12]|[TLN]TM|YTD|trailing|quarter(?:ly|s)?|interim|last \\d+ ?m(?:onths)?|quartal|trimestre"
                    + ")(?:[^a-z].*)?|10-?Q.*|current");
    private static final Pattern ESTIMATE = Pattern.compile(
            "(?is)(?:.*[^a-z])?(?:est|estimate[ds]?|forecast|fcst|budget|plan|proj|projected|projection|consensus|guidance|prognose"
                    + "|pro.?forma)(?:[^a-z].*)?|(?:[FC]Y ?'?\\d{2}|(?:[FC]Y ?)?\\d{4}(?:[-/]\\d{2})?) ?\\(?[EFPB]\\)?");
    private static final List<String> COUNTS = List.of("three", "six", "nine", "twelve");
    private static final Pattern LENGTH = Pattern.compile(
            "(?i)(?<![\\p{L}\\d])(\\d{1,2}|" + String.join("|", COUNTS) + ")[ -]?(?:months?|mos?|M)(?![\\p{L}\\d])");
    private static final Pattern BEFORE_DATE = Pattern.compile(
            "(?i)^(?:(?:restated|reclassified|\\d+ months?|for the|fiscal|year|period|FYE?|ended|ending|to|as|at|of)\\s+)+");
    private static final Pattern INTERIM_NAME =
            Pattern.compile("(?i)(?:(?<![a-z])(?:quarterly|quarters|interim)|(?<=[^a-z/])[TL]TM)(?![a-z])");
    private static final Pattern ANNUAL_NAME =
            Pattern.compile("(?i)(?<![a-z]|semi.|half.)(?:annual(?:ly)?|yearly)(?![a-z])");
    private static final MonthDay LAST_DAY_OF_EARLIER_YEAR = MonthDay.of(6, 15);

    private Years() {}

    /** A plausible year written as 2019, 2019.0, FY2019, FY19 or 2019-20. Not 2011-12, which may be a month. */
    public static OptionalInt parse(String cell) {
        Matcher year = YEAR.matcher(Texts.label(cell));
        if (!year.matches()) {
            return MONTH.matcher(cell).matches() ? OptionalInt.empty() : parseSplit(cell);
        }
        int value = full(year.group(3) == null ? year.group(1) + year.group(2) : year.group(3));
        return isPlausible(value) ? OptionalInt.of(value) : OptionalInt.empty();
    }

    /** The first of two years in a row, as in 2020-21, 2011/12 or FY20-21. */
    public static OptionalInt parseSplit(String cell) {
        Matcher split = SPLIT.matcher(cell);
        if (!split.matches()) {
            return OptionalInt.empty();
        }
        int first = full(requireNonNullElse(split.group(1), String.valueOf(split.group(2))));
        int second = Integer.parseInt(split.group(3));
        return isPlausible(first) && (second == first + 1 || second == (first + 1) % 100)
                ? OptionalInt.of(first)
                : OptionalInt.empty();
    }

    /** Whether this is a month such as 2012-12, which shows that 2011-12 beside it is one too. */
    public static boolean isOnlyMonth(String cell) {
        return cell.length() == 7
                && MONTH.matcher(cell).matches()
                && parseSplit(cell).isEmpty();
    }

    /** The months that a label states, as in "3 Months Ended". */
    public static OptionalInt months(String label) {
        Matcher length = LENGTH.matcher(label);
        if (label.length() > 60 || !length.find()) {
            return OptionalInt.empty();
        }
        int spelled = COUNTS.indexOf(length.group(1).toLowerCase(Locale.ROOT));
        return OptionalInt.of(spelled >= 0 ? 3 * (spelled + 1) : Integer.parseInt(length.group(1)));
    }

    /** A label without the words before its date, as in "Year ended 31 March 2023". */
    public static String withoutPreamble(String label) {
        return label.length() > 80 || parse(label).isPresent()
                ? label
                : BEFORE_DATE.matcher(label).replaceFirst("");
    }

    /** The word by which the name of a file or a sheet says that it holds no years, as in "Income-Quarterly". */
    public static Optional<String> interimWord(String name) {
        Matcher word = INTERIM_NAME.matcher(name);
        return word.find() && !ANNUAL_NAME.matcher(name).find() ? Optional.of(word.group()) : Optional.empty();
    }

    /** Whether the name of a file or a sheet says that it holds years only. */
    public static boolean namesYears(String name) {
        return ANNUAL_NAME.matcher(name).find() && !INTERIM_NAME.matcher(name).find();
    }

    public static boolean isEstimate(String label) {
        return label.length() < 40 && ESTIMATE.matcher(label).matches();
    }

    public static boolean isPlausible(int year) {
        return year >= FIRST && year <= LAST;
    }

    /** A period that ends on or before 15 June belongs to the year before. */
    public static int ofPeriodEnd(LocalDate end) {
        return MonthDay.from(end).isAfter(LAST_DAY_OF_EARLIER_YEAR) ? end.getYear() : end.getYear() - 1;
    }

    /** Whether a label names a quarter, a half, trailing months, an estimate or a length other than twelve months. */
    public static boolean isPartYear(String label) {
        return (label.length() < 60 && PART_YEAR.matcher(label).matches())
                || isEstimate(label)
                || months(label).orElse(12) != 12;
    }

    /** Whether this is one of the SEC's forms for an annual report, or its amendment. */
    public static boolean isAnnualReport(String form) {
        return form.startsWith("10-K") || form.startsWith("20-F") || form.startsWith("40-F");
    }

    /** The pivot for two digits is fixed, so that a file reads the same in any later year. */
    static int full(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() != 2 ? year : year < 60 ? 2000 + year : 1900 + year;
    }
}
