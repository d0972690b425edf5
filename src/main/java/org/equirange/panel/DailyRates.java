package org.equirange.panel;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One currency's exchange rates by day, in units of that currency for one unit of a base. Threads may share it. */
public final class DailyRates {
    /** Rates cover a period if it has no longer run of days without one, so monthly rates are enough. */
    public static final int LONGEST_GAP_DAYS = 31;

    private record Span(long first, long last) {}

    private final long[] days;
    private final double[] rates;

    /** A panel's firms share a few fiscal years, so each mean is worked out once. */
    private final Map<Span, OptionalDouble> means = new ConcurrentHashMap<>();

    private DailyRates(long[] days, double[] rates) {
        for (int i = 0; i < days.length; i++) {
            if (!Double.isFinite(rates[i]) || rates[i] <= 0 || (i > 0 && days[i] <= days[i - 1])) {
                throw new IllegalArgumentException("Rates must be positive, and their days must ascend");
            }
        }
        this.days = days;
        this.rates = rates;
    }

    /** Takes positive rates in any order. */
    public static DailyRates of(Map<LocalDate, Double> byDay) {
        SortedMap<LocalDate, Double> sorted = new TreeMap<>(byDay);
        return new DailyRates(
                sorted.keySet().stream().mapToLong(LocalDate::toEpochDay).toArray(),
                sorted.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Takes ascending {@linkplain LocalDate#toEpochDay epoch days}, and a positive rate for each. */
    public static DailyRates of(long[] epochDays, double[] rates) {
        if (epochDays.length != rates.length) {
            throw new IllegalArgumentException("Each day needs one rate");
        }
        return new DailyRates(epochDays.clone(), rates.clone());
    }

    public int size() {
        return days.length;
    }

    /** The day of a rate, counted from 0 at the earliest. */
    public LocalDate day(int index) {
        return LocalDate.ofEpochDay(days[index]);
    }

    public double rate(int index) {
        return rates[index];
    }

    /** The last rate on or before a day; empty if that is more than 31 days old. */
    public OptionalDouble closing(LocalDate day) {
        int last = countUpTo(day.toEpochDay()) - 1;
        return last < 0 || day.toEpochDay() - days[last] > LONGEST_GAP_DAYS
                ? OptionalDouble.empty()
                : OptionalDouble.of(rates[last]);
    }

    /** The arithmetic mean of the rates from one day to another, both included; empty unless they cover that period. */
    public OptionalDouble mean(LocalDate first, LocalDate last) {
        return means.computeIfAbsent(new Span(first.toEpochDay(), last.toEpochDay()), this::mean);
    }

    private OptionalDouble mean(Span span) {
        int from = countUpTo(span.first() - 1);
        int to = countUpTo(span.last());
        long before = span.first() - 1;
        for (int i = from; i <= to; i++) {
            long next = i < to ? days[i] : span.last() + 1;
            if (next - before - 1 > LONGEST_GAP_DAYS) {
                return OptionalDouble.empty();
            }
            before = next;
        }
        return from < to ? Arrays.stream(rates, from, to).average() : OptionalDouble.empty();
    }

    private int countUpTo(long day) {
        int at = Arrays.binarySearch(days, day);
        return at >= 0 ? at + 1 : -at - 1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DailyRates that && Arrays.equals(days, that.days) && Arrays.equals(rates, that.rates);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(days) + Arrays.hashCode(rates);
    }
}
