package org.equirange.report.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.math.RoundingMode;
import java.text.NumberFormat;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.equirange.document.TableCell;

/** The unit of the tables of amounts, chosen so that their columns stay narrow. */
public record Amounts(String currency, double unit, boolean small) {
    public static Amounts of(String currency, DoubleStream amounts) {
        double largest = amounts.map(Math::abs).max().orElse(0);
        return new Amounts(currency, largest >= 1e10 ? 1e6 : largest >= 1e7 ? 1e3 : 1, largest < 1e4);
    }

    /** The same unit in another currency. */
    Amounts in(String other) {
        return new Amounts(other, unit, small);
    }

    /** This unit, unless these amounts would show fewer than three digits in it, or be too wide. */
    public Amounts ifFitFor(DoubleStream amounts) {
        double largest = amounts.map(Math::abs).max().orElse(0);
        return largest / unit >= 100 && largest / unit < 1e9 && (small || largest >= 1e4)
                ? this
                : of(currency, DoubleStream.of(largest));
    }

    /** What follows the table's caption, such as " (EUR thousand)". */
    public String label() {
        String scale = unit == 1e3 ? "thousands" : "millions";
        String label = unit == 1
                ? currency
                : currency.isEmpty() ? phrase("amounts." + scale) : phrase("amounts.currency-" + scale, currency);
        return label.isEmpty() ? "" : " (" + label + ")";
    }

    public TableCell cell(double amount) {
        return cell(OptionalDouble.of(amount));
    }

    /** A change, with its sign. */
    public TableCell change(double amount) {
        return TableCell.of(
                amount, known -> (known > 0 ? "+" : "") + cell(known).text());
    }

    public TableCell cell(OptionalDouble amount) {
        NumberFormat format = NumberFormat.getNumberInstance(Locale.UK);
        format.setRoundingMode(RoundingMode.HALF_UP);
        format.setMinimumFractionDigits(small || unit == 1e6 ? 1 : 0);
        format.setMaximumFractionDigits(format.getMinimumFractionDigits());
        return TableCell.of(amount, known -> format.format(known / unit).replaceFirst("^-(?=[0.]+$)", ""));
    }
}
