package org.equirange.report.html;

import java.util.Optional;
import java.util.function.Function;
import org.equirange.panel.Figures;
import org.equirange.report.model.Labels;
import org.equirange.support.StoredValues;
import org.jspecify.annotations.Nullable;

/**
 * A table's cell.
 *
 * @param key the number by which it sorts, where it has one
 */
record TableCell(String text, boolean numeric, @Nullable String key) {
    private static final int LONGEST = 240;

    static TableCell words(String text) {
        return new TableCell(Labels.clip(text, LONGEST), false, null);
    }

    static TableCell of(Optional<Double> number, Function<Double, String> show) {
        return number.filter(Double::isFinite)
                .map(known -> new TableCell(show.apply(known), true, StoredValues.text(known)))
                .orElse(new TableCell("–", true, null));
    }

    static TableCell plain(long number) {
        return of(Optional.of((double) number), known -> String.valueOf(number));
    }

    static TableCell amount(Optional<Double> amount) {
        return of(amount, Figures::amount);
    }

    static TableCell amount(double amount) {
        return amount(Optional.of(amount));
    }

    static TableCell percent(Optional<Double> fraction) {
        return of(fraction, Figures::percent);
    }

    static TableCell percent(double fraction) {
        return percent(Optional.of(fraction));
    }

    static TableCell number(double number) {
        return of(Optional.of(number), Figures::number);
    }
}
