package org.equirange.report.workbook;

import java.util.HashMap;
import java.util.Map;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.panel.Conversion;

/** The exchange rates that formulas refer to, each once. */
public final class RateSheet {
    private final Worksheet sheet = new Worksheet(
            "Rates",
            "Exchange rates",
            Worksheet.words("From", 7),
            Worksheet.words("To", 7),
            Worksheet.words("Basis", 9),
            Worksheet.words("Days", 26),
            Worksheet.words("Base", 7),
            Worksheet.numbers("From, per base", 16),
            Worksheet.numbers("To, per base", 16),
            Worksheet.numbers("Rate", 16));

    private final Map<Conversion, Formula> cells = new HashMap<>();

    RateSheet() {
        sheet.note(
                "The rate is the price of one unit of From in To. An average is the mean of a currency's daily rates over the days shown, and a closing rate is the last on or before that day. \"equirange export exchange-rates\" lists the daily rates.");
    }

    /** The cell by which an amount is multiplied. */
    public Formula of(Conversion conversion) {
        return cells.computeIfAbsent(conversion, this::write);
    }

    Worksheet sheet() {
        return sheet;
    }

    private Formula write(Conversion conversion) {
        Formula from = sheet.row()
                .text(conversion.from())
                .text(conversion.to())
                .text(conversion.basis().key())
                .text(conversion.period().label())
                .text(conversion.base())
                .number(conversion.fromRate(), Style.GIVEN_EXCHANGE_RATE);
        Formula to = sheet.number(conversion.toRate(), Style.GIVEN_EXCHANGE_RATE);
        return sheet.formula(to.over(from), Style.EXCHANGE_RATE);
    }
}
