package org.equirange.panel;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One number per calendar month, with gaps: prices, index levels or returns. */
public final class MonthlySeries {
    public static final MonthlySeries EMPTY = new MonthlySeries(0, new double[0]);

    private final int first;
    private final double[] values;

    private MonthlySeries(int first, double[] values) {
        this.first = first;
        this.values = values;
    }

    public static MonthlySeries of(Map<YearMonth, Double> byMonth) {
        if (byMonth.isEmpty()) {
            return EMPTY;
        }
        int first = index(Collections.min(byMonth.keySet()));
        double[] values = new double[index(Collections.max(byMonth.keySet())) - first + 1];
        Arrays.fill(values, Double.NaN);
        byMonth.forEach((month, value) -> {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("The value for " + month + " must be finite");
            }
            values[index(month) - first] = value;
        });
        return new MonthlySeries(first, values);
    }

    public boolean isEmpty() {
        return values.length == 0;
    }

    public OptionalDouble at(YearMonth month) {
        int i = index(month) - first;
        return i < 0 || i >= values.length || Double.isNaN(values[i])
                ? OptionalDouble.empty()
                : OptionalDouble.of(values[i]);
    }

    /** The months that have a value, in order. */
    public SortedMap<YearMonth, Double> toMap() {
        SortedMap<YearMonth, Double> byMonth = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                byMonth.put(YearMonth.of((first + i) / 12, (first + i) % 12 + 1), values[i]);
            }
        }
        return byMonth;
    }

    /** Simple returns of these positive levels, only between adjacent months. */
    public MonthlySeries returns() {
        if (values.length < 2) {
            return EMPTY;
        }
        double[] returns = new double[values.length - 1];
        Arrays.setAll(returns, i -> values[i] > 0 && values[i + 1] > 0 ? values[i + 1] / values[i] - 1 : Double.NaN);
        return new MonthlySeries(first + 1, returns);
    }

    private static int index(YearMonth month) {
        return month.getYear() * 12 + month.getMonthValue() - 1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MonthlySeries that && toMap().equals(that.toMap());
    }

    @Override
    public int hashCode() {
        return toMap().hashCode();
    }

    @Override
    public String toString() {
        return toMap().toString();
    }
}
