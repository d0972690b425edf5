package org.equirange.read.values;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Keyed;
import org.jspecify.annotations.Nullable;

/** How to read a date such as 01/02/2024. All other forms read alike under both. */
public enum DateOrder implements Keyed {
    DAY_FIRST,
    MONTH_FIRST;

    private static final Pattern TIME = Pattern.compile("(?:T|,? )\\d{1,2}:\\d{2}.*$");
    private static final Pattern PART = Pattern.compile("\\d+|\\p{L}+");
    private static final Pattern SERIAL = Pattern.compile("([1-7]\\d{4})([.,]\\d+)?");
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d{2})(\\d{2})?([.,]0+)?");
    private static final Set<String> FILLERS = Set.of("de", "of", "st", "nd", "rd", "th", "er");
    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
    /** How the months' names start in English, German, French, Spanish and Italian. */
    private static final Pattern MONTHS = Pattern.compile(
            "(jan|ene|gen)|(feb|fev)|(mar|mrz|maer)|(apr|avr|abr)|(may|mai|mag)|(jun|juin|giu)|(jul|juil|lug)|(aug|aou|ago)|(sep|set)|(oct|okt|ott)|(nov)|(dec|dez|dic)");

    /** The date, where a month alone stands for its last day. */
    public Optional<LocalDate> parse(String cell) {
        if (cell.length() < 5 || cell.length() > 50) {
            return Optional.empty();
        }
        try {
            return read(TIME.matcher(Texts.label(cell)).replaceFirst(""))
                    .filter(date -> date.getYear() >= 1800 && date.getYear() <= 2100);
        } catch (DateTimeException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** The dates that a cell may be, under either order. */
    public static Stream<LocalDate> readings(String cell) {
        return Stream.of(values()).flatMap(order -> order.parse(cell).stream());
    }

    private Optional<LocalDate> read(String text) {
        Matcher serial = SERIAL.matcher(text);
        if (serial.matches()) {
            return Optional.of(SERIAL_ZERO.plusDays(Integer.parseInt(serial.group(1))));
        }
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            return date(compact.group(1), Integer.parseInt(compact.group(2)), compact.group(3));
        }
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (Matcher part = PART.matcher(text); part.find(); ) {
            String word = part.group();
            if (Character.isDigit(word.charAt(0))) {
                numbers.add(word);
            } else if (month == 0 && month(word) > 0) {
                month = month(word);
            } else if (!FILLERS.contains(word)) {
                return Optional.empty();
            }
        }
        if (numbers.isEmpty()) {
            return Optional.empty();
        }
        boolean yearFirst = numbers.get(0).length() == 4;
        String year = numbers.remove(yearFirst ? 0 : numbers.size() - 1);
        if (month > 0) {
            return numbers.size() > 1 ? Optional.empty() : date(year, month, numbers.isEmpty() ? null : numbers.get(0));
        }
        if (numbers.size() == 1) {
            // 2019/12 could be a month; 2011/12 could as well be a fiscal year.
            boolean isMonth =
                    year.length() == 4 && (!yearFirst || numbers.get(0).length() == 2) && !text.contains(",");
            return isMonth ? date(year, Integer.parseInt(numbers.get(0)), null) : Optional.empty();
        }
        if (numbers.size() != 2) {
            return Optional.empty();
        }
        boolean dayFirst = !yearFirst && (this == DAY_FIRST || text.contains("."));
        return date(year, Integer.parseInt(numbers.get(dayFirst ? 1 : 0)), numbers.get(dayFirst ? 0 : 1));
    }

    /** Whether a word is a month's name, whole or cut short, and not only a word that starts like one. */
    public static boolean isMonth(String word) {
        String folded = Texts.fold(word);
        return folded.length() > 2 && MonthNames.ALL.stream().anyMatch(name -> name.startsWith(folded));
    }

    /** Loaded when a title first needs them. */
    private static final class MonthNames {
        static final List<String> ALL = Stream.of("en", "de", "fr", "es", "it", "nl", "pt")
                .flatMap(language -> Stream.of(Month.values())
                        .map(month ->
                                Texts.fold(month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language)))))
                .toList();
    }

    private static int month(String word) {
        Matcher name = MONTHS.matcher(Texts.fold(word));
        return name.lookingAt()
                ? IntStream.rangeClosed(1, 12)
                        .filter(group -> name.group(group) != null)
                        .sum()
                : 0;
    }

    private static Optional<LocalDate> date(String year, int month, @Nullable String day) {
        YearMonth yearMonth = YearMonth.of(Years.full(year), month);
        return Optional.of(day == null ? yearMonth.atEndOfMonth() : yearMonth.atDay(Integer.parseInt(day)));
    }
}
