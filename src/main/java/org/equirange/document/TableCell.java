package org.equirange.document;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.equirange.panel.Figures;
import org.equirange.support.StoredValues;
import org.jspecify.annotations.Nullable;

/**
 * A table's cell.
 *
 * @param key the number by which it sorts, where it has one
 */
public record TableCell(
        String text, boolean numeric, @Nullable String key) {
    public static final TableCell MISSING = new TableCell("–", true, null);

    public static TableCell words(String text) {
        return new TableCell(text, false, null);
    }

    public static TableCell of(double number, Function<Double, String> show) {
        return Double.isFinite(number) ? new TableCell(show.apply(number), true, StoredValues.text(number)) : MISSING;
    }

    public static TableCell of(Optional<Double> number, Function<Double, String> show) {
        return of(number.orElse(Double.NaN), show);
    }

    public static TableCell of(OptionalDouble number, Function<Double, String> show) {
        return of(number.orElse(Double.NaN), show);
    }

    /** A whole number without separators, such as a year or a test's number. */
    public static TableCell plain(long number) {
        return of((double) number, known -> String.valueOf(number));
    }

    public static TableCell amount(Optional<Double> amount) {
        return of(amount, Figures::amount);
    }

    public static TableCell amount(double amount) {
        return of(amount, Figures::amount);
    }

    public static TableCell percent(Optional<Double> fraction) {
        return of(fraction, Figures::percent);
    }

    public static TableCell percent(double fraction) {
        return of(fraction, Figures::percent);
    }

    public static TableCell number(double number) {
        return of(number, Figures::number);
    }
}
