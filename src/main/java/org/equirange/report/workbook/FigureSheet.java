package org.equirange.report.workbook;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.Vocabulary;

/** The source figures that formulas refer to, each once. Rows and columns are given out as they are asked for. */
public final class FigureSheet {
    private static final String NAME = "Figures";
    private static final int FIRST_COLUMN = 4;

    private record Key(String firm, int year) {}

    private record Diverted(int year, Function<Field, Formula> source) {}

    private record Line(Firm firm, int year, int row) {}

    private final Map<Key, Line> lines = new LinkedHashMap<>();
    private final List<Field> fields = new ArrayList<>();
    private final IdentityHashMap<Firm, Diverted> diverted = new IdentityHashMap<>();

    private final AccountsSheet accounts = new AccountsSheet();
    private final SegmentSheet segments;

    FigureSheet(ReportModel report) {
        segments = new SegmentSheet(report, this);
    }

    /** The sheet that a segment's figures pass through on their way from this one. */
    SegmentSheet segments() {
        return segments;
    }

    /** The lines that the figures add up. It is filled by {@link #finish}. */
    Worksheet accounts() {
        return accounts.sheet();
    }

    /** Takes one year's figures of this very firm object from another sheet, as for a year in progress. */
    public void divert(Firm firm, int year, Function<Field, Formula> source) {
        diverted.put(firm, new Diverted(year, source));
    }

    /** The cell of a figure that the firm has. */
    public Formula of(Firm firm, Field field, int year) {
        Diverted elsewhere = diverted.get(firm);
        if (elsewhere != null && elsewhere.year() == year) {
            return elsewhere.source().apply(field);
        }
        if (firm.isSegment()) {
            return segments.of(firm, field, year);
        }
        if (!fields.contains(field)) {
            fields.add(field);
        }
        double value = firm.figure(field, year).orElseThrow();
        return Worksheet.reference(
                NAME, FIRST_COLUMN + fields.indexOf(field), line(firm, year).row(), value);
    }

    /** Keeps a firm's years together and in order. */
    public void reserve(Firm firm, int first, int last) {
        Diverted elsewhere = diverted.get(firm);
        for (FirmYear year : firm.years()) {
            if (year.year() >= first && year.year() <= last && (elsewhere == null || elsewhere.year() != year.year())) {
                if (firm.isSegment()) {
                    segments.tieOut(firm, year.year());
                } else {
                    line(firm, year.year());
                }
            }
        }
    }

    Worksheet finish() {
        List<Worksheet.Heading> headings = new ArrayList<>(List.of(
                Worksheet.words("Firm", 12),
                Worksheet.words("Name", 30),
                Worksheet.words("Currency", 9),
                Worksheet.numbers("Year", 6)));
        fields.forEach(field -> headings.add(Worksheet.numbers(Vocabulary.heading(field), 16)));
        Worksheet sheet = new Worksheet(
                NAME, "Source figures of the tested firms and comparables", headings.toArray(Worksheet.Heading[]::new));
        sheet.note(
                "Amounts are in each firm's currency. Blue figures are as read. Black ones were derived from other figures of the same year, as \"equirange explain\" shows. Formulas count a deleted figure as zero: strike the comparable out instead.");
        sheet.freezeColumns(1);
        for (Line line : lines.values()) {
            FirmYear year = line.firm().year(line.year()).orElseThrow();
            sheet.row()
                    .text(line.firm().id())
                    .text(line.firm().text(Attribute.NAME))
                    .text(line.firm().text(Attribute.CURRENCY))
                    .whole(line.year());
            for (Field field : fields) {
                accounts.of(line.firm(), field, line.year())
                        .ifPresentOrElse(
                                sum -> sheet.formula(sum, Style.AMOUNT),
                                () -> sheet.maybe(
                                        year.has(field) ? Optional.of(year.require(field)) : Optional.empty(),
                                        (year.reported() & field.bit()) != 0 ? Style.GIVEN_AMOUNT : Style.AMOUNT));
            }
        }
        return sheet;
    }

    private Line line(Firm firm, int year) {
        int next = Worksheet.FIRST_ROW + lines.size();
        return lines.computeIfAbsent(new Key(firm.id(), year), key -> new Line(firm, year, next));
    }
}
