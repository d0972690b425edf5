package org.equirange.read.values;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fiscal years. */
public final class Years {
    public static final int FIRST = 1900;
    public static final int LAST = 2100;

    private static final Pattern YEAR = Pattern.compile(
            "(?i)(?:(?:FY|CY|GJ|Y|X)[ _-]?)?([12])[,. '’\\p{Zs}]?(\\d{3})(?:[.,]0+| ?FY|A)?|(?:FY|GJ) ?'?(\\d{2})");
    private static final Pattern PART_YEAR = Pattern.compile(
            "(?i)(?:.*[^a-z])?(?:Q[1-4]|[1-4]Q|H[12]|TTM|LTM|YTD|trailing|quarter(?:ly)?|interim)(?:[^a-z].*)?|[369]M|10-?Q.*");
    private static final MonthDay LAST_DAY_OF_EARLIER_YEAR = MonthDay.of(6, 15);

    private Years() {}

    /** A plausible year written as 2019, 2019.0, FY2019 or FY19. */
    public static OptionalInt parse(String cell) {
        Matcher year = YEAR.matcher(Texts.label(cell));
        if (!year.matches()) {
            return OptionalInt.empty();
        }
        int value = full(year.group(3) == null ? year.group(1) + year.group(2) : year.group(3));
        return isPlausible(value) ? OptionalInt.of(value) : OptionalInt.empty();
    }

    public static boolean isPlausible(int year) {
        return year >= FIRST && year <= LAST;
    }

    /** A period that ends on or before 15 June belongs to the year before. */
    public static int ofPeriodEnd(LocalDate end) {
        return MonthDay.from(end).isAfter(LAST_DAY_OF_EARLIER_YEAR) ? end.getYear() : end.getYear() - 1;
    }

    /** Whether a label names a quarter, a half or trailing months. */
    public static boolean isPartYear(String label) {
        return label.length() < 40 && PART_YEAR.matcher(label).matches();
    }

    /** The pivot for two digits is fixed, so that a file reads the same in any later year. */
    static int full(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() != 2 ? year : year < 60 ? 2000 + year : 1900 + year;
    }
}
