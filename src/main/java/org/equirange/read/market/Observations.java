package org.equirange.read.market;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.equirange.panel.MonthlySeries;
import org.jspecify.annotations.Nullable;

/** One series, reduced to months as it is read, before it is known whether its numbers are levels or returns. */
final class Observations {
    /** No share gains or loses this factor in a month, but a price does where pence turn into pounds. */
    static final int BREAK = 50;

    private static final int YEAR = 12;

    /** The months of one year. */
    private static final class Months {
        final double[] latest = new double[YEAR];
        /** Each month's compound return, were the numbers returns as fractions. */
        final double[] ofFractions = new double[YEAR];

        final double[] ofPercent = new double[YEAR];
        /** The line of each month's last number. */
        final long[] lines = new long[YEAR];
        /** The currency of each month's last number, where the file has a column for it. */
        String @Nullable [] currencies;

        /** A bit for each day seen, with 32 for a month. */
        final BitSet days = new BitSet(YEAR * Integer.SIZE);
    }

    private final Map<Integer, Months> years = new TreeMap<>();

    /** Adds a number; false if it contradicts the one that ends its month. Any other repeated day is ignored. */
    boolean add(LocalDate date, double number, long line) {
        Months months = years.computeIfAbsent(date.getYear(), year -> new Months());
        int month = date.getMonthValue() - 1;
        int bit = month * Integer.SIZE + date.getDayOfMonth();
        int latest = latestBit(months, month);
        if (months.days.get(bit)) {
            return bit != latest || months.latest[month] == number;
        }
        months.days.set(bit);
        if (bit > latest) {
            months.latest[month] = number;
            months.lines[month] = line;
        }
        compound(months.ofFractions, month, number);
        compound(months.ofPercent, month, number / 100);
        return true;
    }

    /** Notes the currency of the number that was added from this line. */
    void quote(LocalDate date, long line, String currency) {
        Months months = years.get(date.getYear());
        int month = date.getMonthValue() - 1;
        if (months != null && months.lines[month] == line) {
            if (months.currencies == null) {
                months.currencies = new String[YEAR];
                Arrays.fill(months.currencies, "");
            }
            months.currencies[month] = currency;
        }
    }

    /** The line of a month's last number. */
    long line(YearMonth month) {
        return requireNonNull(years.get(month.getYear())).lines[month.getMonthValue() - 1];
    }

    private String currency(YearMonth month) {
        Months months = years.get(month.getYear());
        return months == null || months.currencies == null ? "" : months.currencies[month.getMonthValue() - 1];
    }

    /** Each month's last number, divided by {@code divisor}. */
    MonthlySeries last(double divisor) {
        return series(months -> months.latest, divisor);
    }

    /** Monthly simple returns, as fractions, without those across a break. A level of 0 or less stands for missing. */
    MonthlySeries returns(Quoted quoted, SeriesTable table, String column) {
        SortedMap<YearMonth, Double> returns = (quoted == Quoted.LEVELS
                        ? last(1).returns()
                        : series(months -> quoted == Quoted.FRACTIONS ? months.ofFractions : months.ofPercent, 1))
                .toMap();
        returns.entrySet().removeIf(entry -> {
            double factor = 1 + entry.getValue();
            // A return of −100% is a total loss, which no change of unit gives.
            boolean isBreak = factor >= BREAK || (factor > 0 && factor <= 1.0 / BREAK);
            YearMonth month = entry.getKey();
            String before = currency(month.minusMonths(1));
            String now = currency(month);
            if (quoted == Quoted.LEVELS && !before.isEmpty() && !now.isEmpty() && !before.equals(now)) {
                table.listBreak(
                        line(month), column, month, "The price goes from " + before + " to " + now + " in this month.");
                return true;
            }
            if (isBreak) {
                table.listBreak(
                        line(month),
                        column,
                        month,
                        "The series changes by a factor of " + BREAK
                                + " or more in this month, as between pence and pounds.");
            }
            return isBreak;
        });
        return MonthlySeries.of(returns);
    }

    /** (1 + a)(1 + b) − 1, in a form that leaves a month's only return exactly as it was. */
    private static void compound(double[] returns, int month, double next) {
        // No return is under −100%: such a number is a code for missing.
        returns[month] += next < -1 ? Double.NaN : next + returns[month] * next;
    }

    private static int latestBit(Months months, int month) {
        int bit = months.days.previousSetBit((month + 1) * Integer.SIZE - 1);
        return bit >= month * Integer.SIZE ? bit : -1;
    }

    private MonthlySeries series(Function<Months, double[]> numbers, double divisor) {
        Map<YearMonth, Double> byMonth = new HashMap<>();
        years.forEach((year, months) -> IntStream.range(0, YEAR)
                .filter(month -> latestBit(months, month) >= 0 && Double.isFinite(numbers.apply(months)[month]))
                .forEach(month -> byMonth.put(YearMonth.of(year, month + 1), numbers.apply(months)[month] / divisor)));
        return MonthlySeries.of(byMonth);
    }
}
