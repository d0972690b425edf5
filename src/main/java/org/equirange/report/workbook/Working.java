package org.equirange.report.workbook;

import org.equirange.report.model.ReportedTest;
import org.equirange.report.xlsx.Formula;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Worksheet;

/** A sheet of calculations, one labelled step on each row. */
final class Working {
    private final Worksheet tab;
    private long test;
    private String adjustment = "Adjustment";

    Working(String name, String title, String note) {
        tab = new Worksheet(
                name,
                title,
                Worksheet.numbers("Test", 5),
                Worksheet.words("Step", 46),
                Worksheet.numbers("Value", 18),
                Worksheet.words("How", 84));
        tab.note(note);
    }

    Worksheet tab() {
        return tab;
    }

    void begin(ReportedTest reported, String how) {
        test = reported.number();
        adjustment = reported.adjustmentLabel();
        tab.row()
                .text(String.valueOf(test), Style.NUMBER_HEADER)
                .text(reported.tested() + ", " + reported.year() + ": " + reported.subject(), Style.HEADER)
                .text(" ", Style.HEADER)
                .text(how, Style.HEADER);
    }

    Formula step(String label, Formula formula, Style style, String how) {
        Formula cell = tab.row()
                .whole(test)
                .text(label.replaceFirst("^Adjustment", adjustment))
                .formula(formula, style);
        tab.text(how, Style.PROSE);
        return cell;
    }

    Formula given(String label, double number, Style style, String how) {
        Formula cell = tab.row().whole(test).text(label).number(number, style);
        tab.text(how, Style.PROSE);
        return cell;
    }
}
