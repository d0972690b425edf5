package org.equirange.report.html;

import java.util.Optional;
import java.util.function.Function;
import org.equirange.Plain;
import org.equirange.panel.Figures;
import org.equirange.report.dossier.Labels;
import org.jspecify.annotations.Nullable;

/**
 * A table's cell.
 *
 * @param key the number by which it sorts, where it has one
 */
record Datum(String text, boolean numeric, @Nullable String key) {
    private static final int LONGEST = 240;

    static Datum words(String text) {
        return new Datum(Labels.clip(text, LONGEST), false, null);
    }

    static Datum of(Optional<Double> number, Function<Double, String> show) {
        return number.filter(Double::isFinite)
                .map(known -> new Datum(show.apply(known), true, Plain.text(known)))
                .orElse(new Datum("–", true, null));
    }

    static Datum plain(long number) {
        return of(Optional.of((double) number), known -> String.valueOf(number));
    }

    static Datum amount(Optional<Double> amount) {
        return of(amount, Figures::amount);
    }

    static Datum amount(double amount) {
        return amount(Optional.of(amount));
    }

    static Datum percent(Optional<Double> fraction) {
        return of(fraction, Figures::percent);
    }

    static Datum percent(double fraction) {
        return percent(Optional.of(fraction));
    }

    static Datum number(double number) {
        return of(Optional.of(number), Figures::number);
    }
}
