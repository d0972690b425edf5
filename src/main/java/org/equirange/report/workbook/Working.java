package org.equirange.report.workbook;

import static org.equirange.document.xlsx.Formula.BLANK;
import static org.equirange.document.xlsx.Formula.ONE;
import static org.equirange.document.xlsx.Formula.ZERO;
import static org.equirange.document.xlsx.Formula.when;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.finance.stats.Percentile;
import org.equirange.report.model.ReportedTest;

/** A sheet of calculations, one labelled step on each row. */
public final class Working {
    /** The name of a sheet, and the title and the note at its top. */
    public record Heading(String name, String title, String note) {}

    private final Worksheet sheet;
    private long test;
    private String adjustment = "Adjustment";

    public Working(Heading heading) {
        sheet = new Worksheet(
                heading.name(),
                heading.title(),
                Worksheet.numbers("Test", 5),
                Worksheet.words("Step", 46),
                Worksheet.numbers("Value", 18),
                Worksheet.words("How", 84));
        sheet.note(heading.note());
    }

    public Worksheet sheet() {
        return sheet;
    }

    public void begin(ReportedTest reported, String how) {
        test = reported.number();
        adjustment = reported.adjustmentLabel();
        sheet.row()
                .text(String.valueOf(test), Style.NUMBER_HEADER)
                .text(reported.tested() + ", " + reported.year() + ": " + reported.subject(), Style.HEADER)
                .text(" ", Style.HEADER)
                .text(how, Style.HEADER);
    }

    public Formula step(String label, Formula formula, Style style, String how) {
        Formula cell = sheet.row()
                .whole(test)
                .text(label.replaceFirst("^Adjustment", adjustment))
                .formula(formula, style);
        sheet.text(how, Style.PROSE);
        return cell;
    }

    /** A step that needs no explanation. */
    public Formula step(String label, Formula formula, Style style) {
        return step(label, formula, style, "");
    }

    public Formula given(String label, double number, Style style, String how) {
        Formula cell = sheet.row().whole(test).text(label).number(number, style);
        sheet.text(how, Style.PROSE);
        return cell;
    }

    /** An amount that the study gives, or else the firm's own. */
    public Formula input(String label, OptionalDouble given, Supplier<Formula> own) {
        return given.isPresent()
                ? given(label, given.getAsDouble(), Style.GIVEN_AMOUNT, "Given in the study")
                : step(label, own.get(), Style.AMOUNT, "The firm's own");
    }

    /** The steps to one end of a range of {@code n} values. */
    public Formula percentile(String end, Percentile type, double fraction, CellRange values, Formula n, Style style) {
        Formula p = given(end + " percentile, p", fraction, Style.GIVEN_PERCENT, "From the rule");
        // Rounded, because 180 × 0.35 is not 63 in binary.
        String label = end + " position, h";
        Formula h = switch (type) {
            case TYPE_2 -> step(label, n.times(p).round(6), Style.RATIO, "n × p");
            case TYPE_6 ->
                step(
                        label,
                        n.plus(ONE).times(p).round(6).min(n).max(ONE),
                        Style.RATIO,
                        "(n + 1) × p, kept from 1 to n");
            case TYPE_7 -> step(label, ONE.plus(n.minus(ONE).times(p)).round(6), Style.RATIO, "1 + (n − 1) × p");
        };
        Formula next = values.small(h.floor().plus(ONE).min(n));
        Formula value = type == Percentile.TYPE_2
                ? when(h.is(h.floor()), values.small(h.max(ONE)).mean(next), next)
                : values.small(h.floor()).plus(h.minus(h.floor()).times(next.minus(values.small(h.floor()))));
        return step(
                end + " percentile's value",
                when(n.is(ZERO), BLANK, value),
                style,
                type == Percentile.TYPE_2
                        ? "The mean of x(h) and x(h + 1) if h is whole, else the next value up"
                        : "Interpolated at h");
    }
}
