package org.equirange.read.tables;

import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.OrderEvidence;
import org.equirange.read.values.Texts;

/** Reads a table's columns as dates, whose months may be named in any language that has a profile. */
public final class DateColumns {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]{3,}");
    private static final Pattern EAST_ASIAN = Pattern.compile("(\\d{4}) ?[年년] ?(\\d{1,2}) ?[月월] ?(\\d{1,2}) ?[日일]?");
    private static final Pattern VIETNAMESE =
            Pattern.compile("(?iu)(?:ngày )?(\\d{1,2}) (?:tháng|thg) (\\d{1,2}),? (?:năm )?(\\d{4})");
    private static final Pattern FULL_YEAR = Pattern.compile("\\d{4}");

    private final HeadedTable table;
    private final DateOrder order;
    private final Map<String, String> translated = new HashMap<>();

    /** Decides from these columns whether the day or the month comes first. */
    public DateColumns(HeadedTable table, Collection<Integer> columns) {
        this.table = table;
        OrderEvidence orders = new OrderEvidence();
        for (int column : columns) {
            for (int row = 0; row < table.size(); row++) {
                orders.see(text(row, column), table.line(row), table.header(column));
            }
        }
        order = orders.decide(table.name(), table.dialect());
    }

    /** Each row's date as its epoch day; NaN where it has none. */
    public double[] days(int column) {
        Map<String, Double> days = new HashMap<>();
        return IntStream.range(0, table.size())
                .mapToDouble(row -> days.computeIfAbsent(
                        text(row, column),
                        text -> order.parse(text)
                                .map(day -> (double) day.toEpochDay())
                                .orElse(Double.NaN)))
                .toArray();
    }

    /** As {@link #days}, where a year of two digits is the first such year from that of the row's date in {@code from}. */
    public double[] maturities(int column, double[] from) {
        double[] days = days(column);
        for (int row = 0; row < days.length; row++) {
            if (!Double.isNaN(days[row] + from[row])
                    && !FULL_YEAR.matcher(text(row, column)).find()) {
                LocalDate day = LocalDate.ofEpochDay((long) days[row]);
                int first = LocalDate.ofEpochDay((long) from[row]).getYear();
                days[row] = (double) day.withYear(first + Math.floorMod(day.getYear() - first, 100))
                        .toEpochDay();
            }
        }
        return days;
    }

    private String text(int row, int column) {
        return translated.computeIfAbsent(table.text(row, column), DateColumns::inEnglish);
    }

    private static String inEnglish(String cell) {
        String text = EAST_ASIAN.matcher(cell).replaceFirst("$1-$2-$3");
        text = VIETNAMESE.matcher(text).replaceFirst("$3-$2-$1").replaceFirst("\\s?[гr]\\.$", "");
        return WORD.matcher(text)
                .replaceAll(word -> MonthNames.ALL.getOrDefault(Texts.fold(word.group()), word.group()));
    }

    /** Loaded when a date first has a word. A name that means two months is left out. */
    private static final class MonthNames {
        static final Map<String, String> ALL = new HashMap<>();

        static {
            Set<String> doubtful = new HashSet<>();
            for (String language :
                    "en de fr es it nl pt ru uk bg pl cs sk hu ro da nb sv fi el tr id ms hi th".split(" ", -1)) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(
                            TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                        String name = Texts.fold(month.getDisplayName(style, Locale.forLanguageTag(language)));
                        // Excel cuts every name to three letters.
                        for (String form : List.of(name, name.substring(0, Math.min(3, name.length())))) {
                            String earlier = ALL.putIfAbsent(form, month.name());
                            if (earlier != null && !earlier.equals(month.name())) {
                                doubtful.add(form);
                            }
                        }
                    }
                }
            }
            ALL.keySet().removeAll(doubtful);
        }
    }
}
