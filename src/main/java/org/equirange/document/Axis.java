package org.equirange.document;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Metric;

/** A linear scale with round ticks, and a label that names the unit they are in. */
public record Axis(String label, double min, double max, double step, double unit) {
    private static final List<String> MULTIPLES = List.of("", "thousand", "million", "billion", "trillion");

    public static Axis percent(String label, DoubleStream... values) {
        return of(label + " (%)", extent(values), 0.01);
    }

    public static Axis of(String label, Metric metric, DoubleStream... values) {
        return switch (metric.notation()) {
            case PERCENT -> percent(label, values);
            case RATIO -> of(label + " (ratio)", extent(values), 1);
            case AMOUNT -> scaled(label, "", extent(values));
        };
    }

    /** An axis of amounts, which always includes 0. */
    public static Axis money(String label, String currency, DoubleStream... values) {
        DoubleSummaryStatistics all = extent(values);
        all.accept(0);
        return scaled(label, currency.isEmpty() ? "reporting currency," : Strings.clip(currency, 12), all);
    }

    private static Axis scaled(String label, String name, DoubleSummaryStatistics all) {
        double size = Math.max(Math.abs(all.getMin()), Math.abs(all.getMax()));
        int thousands = (int) Math.max(0, Math.min(MULTIPLES.size() - 1, Math.log10(size / 5) / 3));
        String unit =
                (name + " " + MULTIPLES.get(thousands)).replaceFirst(",? $", "").strip();
        return of(unit.isEmpty() ? label : label + " (" + unit + ")", all, Math.pow(1000, thousands));
    }

    private static DoubleSummaryStatistics extent(DoubleStream... values) {
        return Stream.of(values).flatMapToDouble(some -> some).summaryStatistics();
    }

    private static Axis of(String label, DoubleSummaryStatistics values, double unit) {
        double low = values.getMin();
        double high = values.getMax();
        if (Double.isNaN(high - low) || high - low <= 1e-9 * Math.max(unit, Math.abs(high))) {
            double margin = Math.max(unit, Math.abs(high) / 10);
            low -= margin;
            high += margin;
        }
        double rough = (high - low) / 6;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
        return new Axis(label, Math.floor(low / step + 1e-9) * step, Math.ceil(high / step - 1e-9) * step, step, unit);
    }

    /** How far along the axis a value lies, from 0 to 1; a value off the scale lies at its edge. */
    public double share(double value) {
        return Math.max(0, Math.min(1, (value - min) / (max - min)));
    }

    public boolean covers(double value) {
        return value >= min - step * 1e-6 && value <= max + step * 1e-6;
    }

    public double[] ticks() {
        long first = Math.round(min / step);
        return LongStream.rangeClosed(first, first + Math.round((max - min) / step))
                .mapToDouble(i -> i * step)
                .toArray();
    }

    public String show(double tick) {
        double shown = tick / unit;
        return Math.abs(shown) >= 1e9
                ? String.format(Locale.ROOT, "%.1e", shown)
                : Math.abs(shown) >= 1000 ? Figures.amount(shown) : Figures.number(shown);
    }
}
