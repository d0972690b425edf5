package org.equirange.document.xlsx;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.equirange.support.StoredValues;

/** One sheet, written row by row under a title, a note and a frozen header. */
public final class Worksheet {
    /** The first row under the header, counted from 1. */
    public static final int FIRST_ROW = 4;

    private static final int NOTE_WIDTH = 130;
    private static final int MAX_ROW_HEIGHT = 400;

    /** A column's header and its width in characters. */
    public record Heading(String label, int width, boolean numeric) {}

    private final String name;
    private final String prefix;
    private final String title;
    private final List<Heading> headings;
    private final StringBuilder cells = new StringBuilder();
    private String note = "";
    private int row = FIRST_ROW - 2;
    private int column;
    private int rowTagEnd;
    private int lines;
    private int frozenColumns;
    private int switchColumn = -1;
    private boolean filtered;

    /** The name must be one word, so that formulas need not quote it. */
    public Worksheet(String name, String title, Heading... headings) {
        this.name = name;
        this.title = title;
        this.headings = List.of(headings);
        prefix = name + "!";
        row();
        this.headings.forEach(heading -> text(heading.label(), heading.numeric() ? Style.NUMBER_HEADER : Style.HEADER));
    }

    public static Heading words(String label, int width) {
        return new Heading(label, width, false);
    }

    public static Heading numbers(String label, int width) {
        return new Heading(label, width, true);
    }

    /** A reference to a number in a sheet that is written later. Columns count from 0. */
    public static Formula reference(String sheet, int column, int row, double value) {
        return Formula.atom(sheet + "!" + letters(column) + row, value);
    }

    public void note(String text) {
        note = text;
    }

    public void freezeColumns(int count) {
        frozenColumns = count;
    }

    /** Offers sorting and filtering, which is safe only where no formula points at the rows. */
    public void filter() {
        filtered = true;
    }

    /** The cells under the sheet's filter, as an absolute reference. */
    Optional<String> filterRange() {
        return filtered ? Optional.of("$A$3:$" + letters(headings.size() - 1) + "$" + row) : Optional.empty();
    }

    public Worksheet row() {
        fitHeight();
        row++;
        cells.append(cells.isEmpty() ? "" : "</row>").append("<row r=\"" + row + "\">");
        rowTagEnd = cells.length() - 1;
        column = 0;
        lines = 1;
        return this;
    }

    public Worksheet skip(int columns) {
        column += columns;
        return this;
    }

    public Worksheet text(String text) {
        return text(text, Style.TEXT);
    }

    /** A text, which is never read as a formula or a number. */
    public Worksheet text(String text, Style style) {
        if (!text.isEmpty()) {
            inline(open(style), text);
            if (style.wraps()) {
                lines = Math.max(lines, wrappedLines(text, headings.get(column).width()));
            }
        }
        return skip(1);
    }

    public Worksheet whole(long number) {
        number((double) number, Style.WHOLE);
        return this;
    }

    public Worksheet maybe(Optional<Double> number, Style style) {
        number.ifPresentOrElse(known -> number(known, style), () -> skip(1));
        return this;
    }

    public Worksheet maybe(OptionalInt whole) {
        return whole.isPresent() ? whole(whole.getAsInt()) : skip(1);
    }

    /** Writes a constant and returns the reference to it. */
    public Formula number(double number, Style style) {
        open(style.fitting(number))
                .append("><v>")
                .append(StoredValues.text(number))
                .append("</v></c>");
        return written(number);
    }

    /** Writes a formula with its cached value and returns the reference to it. */
    public Formula formula(Formula formula, Style style) {
        boolean isText = formula.value() instanceof String;
        boolean isError = !isText && !Double.isFinite(formula.number());
        open(style.fitting(formula.number())).append(isText ? " t=\"str\"><f>" : isError ? " t=\"e\"><f>" : "><f>");
        escape(cells, formula.text().replace(prefix, "")).append("</f><v>");
        String cached =
                isText ? formula.value().toString() : isError ? "#NUM!" : StoredValues.text(formula.number() + 0.0);
        escape(cells, cached).append("</v></c>");
        return written(formula.value());
    }

    /** Writes a choice of yes or no that stands at yes, and returns whether it does. No strikes the row through. */
    public Formula yesOrNo() {
        switchColumn = column;
        inline(open(Style.SWITCH), "yes");
        return written("yes").is("yes");
    }

    public boolean isEmpty() {
        return row < FIRST_ROW;
    }

    String name() {
        return name;
    }

    void write(Writer out) throws IOException {
        fitHeight();
        StringBuilder head = new StringBuilder(
                "<worksheet xmlns=\"" + Workbook.MAIN + "\"><sheetPr><pageSetUpPr fitToPage=\"1\"/></sheetPr>");
        head.append("<sheetViews><sheetView workbookViewId=\"0\"><pane")
                .append(frozenColumns > 0 ? " xSplit=\"" + frozenColumns + "\"" : "")
                .append(" ySplit=\"3\" topLeftCell=\"" + letters(frozenColumns) + FIRST_ROW)
                .append("\" activePane=\"" + (frozenColumns > 0 ? "bottomRight" : "bottomLeft"))
                .append("\" state=\"frozen\"/></sheetView></sheetViews><cols>");
        int noteWidth = 0;
        int noteEnd = 0;
        for (int i = 0; i < headings.size(); i++) {
            int width = headings.get(i).width() + 2;
            head.append("<col min=\"%1$s\" max=\"%1$s\" width=\"%2$s\" customWidth=\"1\"/>".formatted(i + 1, width));
            if (noteWidth < NOTE_WIDTH) {
                noteWidth += width;
                noteEnd = i;
            }
        }
        head.append("</cols><sheetData><row r=\"1\" customHeight=\"1\" ht=\"24\">");
        inline(head.append("<c r=\"A1\" s=\"" + Style.TITLE.index() + '"'), title);
        // A merged cell does not grow to fit its text.
        head.append("</row><row r=\"2\" customHeight=\"1\" ht=\"")
                .append(Math.min(MAX_ROW_HEIGHT, 20 + 14 * (note.length() / noteWidth)));
        inline(head.append("\"><c r=\"A2\" s=\"").append(Style.PROSE.index()).append('"'), note);
        out.append(head).append("</row>").append(cells).append("</row></sheetData>");
        String lastColumn = letters(headings.size() - 1);
        if (filtered) {
            out.append("<autoFilter ref=\"A3:").append(lastColumn + row).append("\"/>");
        }
        out.append("<mergeCells count=\"1\"><mergeCell ref=\"A2:" + letters(noteEnd) + "2\"/></mergeCells>");
        if (switchColumn >= 0) {
            out.append("""
                    <conditionalFormatting sqref="A4:%1$s%3$s"><cfRule type="expression" dxfId="0" priority="1">\
                    <formula>$%2$s4&lt;&gt;"yes"</formula></cfRule></conditionalFormatting>\
                    <dataValidations count="1"><dataValidation type="list" allowBlank="1" showErrorMessage="1" sqref="%2$s4:%2$s%3$s">\
                    <formula1>"yes,no"</formula1></dataValidation></dataValidations>""".formatted(lastColumn, letters(switchColumn), row));
        }
        out.append("<pageMargins left=\"0.5\" right=\"0.5\" top=\"0.6\" bottom=\"0.6\" header=\"0.3\" footer=\"0.3\"/>"
                + "<pageSetup orientation=\"landscape\" fitToHeight=\"0\"/></worksheet>");
    }

    /** LibreOffice does not grow a row to its wrapped text on opening. */
    private void fitHeight() {
        if (lines > 1) {
            cells.insert(rowTagEnd, " customHeight=\"1\" ht=\"" + Math.min(MAX_ROW_HEIGHT, 2 + 13 * lines) + '"');
            lines = 1;
        }
    }

    private static int wrappedLines(String text, int width) {
        int count = 1;
        int used = -1;
        for (String word : text.split(" ", -1)) {
            boolean fits = used < 0 || used + 1 + word.length() <= width;
            count += fits ? 0 : 1;
            used = word.length() + (fits ? used + 1 : 0);
        }
        return count;
    }

    private StringBuilder open(Style style) {
        return cells.append("<c r=\"")
                .append(letters(column))
                .append(row)
                .append("\" s=\"")
                .append(style.index())
                .append('"');
    }

    private Formula written(Object value) {
        return Formula.atom(prefix + letters(column++) + row, value);
    }

    private static void inline(StringBuilder xml, String text) {
        escape(xml.append(" t=\"inlineStr\"><is><t xml:space=\"preserve\">"), CellText.of(text))
                .append("</t></is></c>");
    }

    private static StringBuilder escape(StringBuilder xml, String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> xml.append("&amp;");
                case '<' -> xml.append("&lt;");
                case '>' -> xml.append("&gt;");
                case '\t', '\n', '\r' -> xml.append(c);
                // XML has no way to write the other control characters.
                default -> xml.append(c < ' ' || c >= 0xFFFE ? '\uFFFD' : c);
            }
        }
        return xml;
    }

    private static String letters(int column) {
        String last = String.valueOf((char) ('A' + column % 26));
        return column < 26 ? last : letters(column / 26 - 1) + last;
    }
}
