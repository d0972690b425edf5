package org.equirange.report.workbook;

import org.equirange.report.dossier.Exhibit;
import org.equirange.report.xlsx.Calc;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Tab;

/** A sheet of calculations, one labelled step on each row. */
final class Working {
    private final Tab tab;
    private long test;

    Working(String name, String title, String note) {
        tab = new Tab(
                name,
                title,
                Tab.numbers("Test", 5),
                Tab.words("Step", 46),
                Tab.numbers("Value", 18),
                Tab.words("How", 84));
        tab.note(note);
    }

    Tab tab() {
        return tab;
    }

    void begin(Exhibit exhibit, String how) {
        test = exhibit.number();
        tab.row()
                .text(String.valueOf(test), Style.NUMBER_HEADER)
                .text(exhibit.tested() + ", " + exhibit.year() + ": " + exhibit.subject(), Style.HEADER)
                .text(" ", Style.HEADER)
                .text(how, Style.HEADER);
    }

    Calc step(String label, Calc formula, Style style, String how) {
        Calc cell = tab.row().whole(test).text(label).formula(formula, style);
        tab.text(how, Style.PROSE);
        return cell;
    }

    Calc given(String label, double number, Style style, String how) {
        Calc cell = tab.row().whole(test).text(label).number(number, style);
        tab.text(how, Style.PROSE);
        return cell;
    }
}
