package org.equirange.report.workbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Provenance;

/** The lines of the tested firms' own accounts. The Figures sheet adds them up, so that a changed line moves the tests. */
final class AccountsSheet {
    private final Worksheet sheet = new Worksheet(
            "Accounts",
            "The lines of the accounts behind each figure",
            Worksheet.words("Firm", 12),
            Worksheet.numbers("Year", 6),
            Worksheet.words("Field", 20),
            Worksheet.words("Line", 44),
            Worksheet.numbers("Amount", 16),
            Worksheet.words("File", 28),
            Worksheet.words("Sheet", 16),
            Worksheet.words("Cell", 8));
    private final Map<List<Object>, Optional<Formula>> sums = new HashMap<>();

    AccountsSheet() {
        sheet.note(
                "Each amount is in whole units, with the sign under which it adds to its field. Costs are positive.");
    }

    Worksheet sheet() {
        return sheet;
    }

    /** The sum of a figure's lines, which are written when it is first asked for; empty for a figure that has none. */
    Optional<Formula> of(Firm firm, Field field, int year) {
        return firm.provenance().citations().isEmpty()
                ? Optional.empty()
                : sums.computeIfAbsent(List.of(firm.id(), field, year), key -> write(firm, field, year));
    }

    private Optional<Formula> write(Firm firm, Field field, int year) {
        List<Formula> amounts = new ArrayList<>();
        for (Provenance.Citation line : firm.provenance().of(field, year)) {
            amounts.add(sheet.row()
                    .text(firm.id())
                    .whole(year)
                    .text(field.key())
                    .text((line.use() == Provenance.Use.TAKEN_OUT ? "without " : "") + line.line())
                    .number(line.amount(), Style.GIVEN_AMOUNT));
            sheet.text(line.file()).text(line.sheet()).text(line.cell());
        }
        return amounts.isEmpty()
                ? Optional.empty()
                : Optional.of(amounts.size() == 1 ? amounts.get(0) : new CellRange(amounts).sum());
    }
}
