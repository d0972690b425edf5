package org.equirange.read.formats;

import static org.equirange.read.formats.XlsxWorkbook.attribute;

import java.math.BigDecimal;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.values.Dialect;

/**
 * One sheet of an xlsx workbook, streamed. Formulas count as their saved values. The XML is read here because the light
 * libraries refuse ISO date cells, and cannot tell a formula that gives "" from one that was never calculated.
 */
record XlsxGrid(Source source, XlsxWorkbook book, SheetEntry entry) implements SheetGrid {
    static List<Grid> candidates(Source source, Dialect dialect) {
        WorkbookLimits.check(source);
        XlsxWorkbook book = new XlsxWorkbook(source);
        book.decoding.run(book::load);
        return SheetEntry.choose(book.sheets, source, dialect).stream()
                .<Grid>map(sheet -> new XlsxGrid(source, book, sheet))
                .toList();
    }

    @Override
    public Rows open() {
        ZipFile zip = book.decoding.run(book::open);
        return book.decoding.rows(zip, () -> {
            List<String> texts = book.texts(zip);
            XMLStreamReader xml = XlsxWorkbook.xml(zip, entry.place());
            return row -> {
                while (XlsxWorkbook.nextElement(xml)) {
                    if (xml.getLocalName().equals("row")) {
                        readRow(xml, texts, row);
                        return true;
                    }
                }
                return false;
            };
        });
    }

    private void readRow(XMLStreamReader xml, List<String> texts, CellRow row) throws XMLStreamException {
        String number = attribute(xml, "r");
        row.begin(number.isEmpty() ? row.line() + 1 : Long.parseLong(number));
        for (xml.next(); !(xml.isEndElement() && xml.getLocalName().equals("row")); xml.next()) {
            if (xml.isStartElement() && xml.getLocalName().equals("c")) {
                int column = Math.max(row.size(), column(attribute(xml, "r")));
                Grid.checkWidth(source, row.line(), column + 1);
                while (row.size() < column) {
                    row.append("");
                }
                readCell(xml, texts, row);
                book.decoding.checkLength(row.end(column));
            }
        }
    }

    private void readCell(XMLStreamReader xml, List<String> texts, CellRow row) throws XMLStreamException {
        String type = attribute(xml, "t");
        String style = attribute(xml, "s");
        String value = "";
        String formula = "";
        for (xml.next(); !(xml.isEndElement() && xml.getLocalName().equals("c")); xml.next()) {
            switch (xml.isStartElement() ? xml.getLocalName() : "") {
                case "v" ->
                    value = type.equals("str") ? XlsxWorkbook.unescape(xml.getElementText()) : xml.getElementText();
                case "is" -> value = book.richText(xml);
                case "f" -> formula = "=" + xml.getElementText();
                default -> {}
            }
        }
        if (value.isBlank()) {
            // A formula that gives "" is saved as text. Any other without a value was never calculated.
            row.append(type.equals("str") ? "" : formula);
        } else if (type.isEmpty() || type.equals("n")) {
            int index = style.isEmpty() ? 0 : Integer.parseInt(style);
            (index < book.styles.size() ? book.styles.get(index) : NumberStyle.GENERAL)
                    .append(row, new BigDecimal(value.strip()), book.from1904);
        } else {
            row.append(
                    switch (type) {
                        case "s" -> texts.get(Integer.parseInt(value.strip()));
                        case "b" -> String.valueOf(value.equals("1") || value.equals("true"));
                        case "d" -> value.replaceFirst("T.*", "");
                        default -> value;
                    });
        }
    }

    /** The index of the column in a reference such as AB7; −1 without one. */
    private static int column(String reference) {
        int column = 0;
        for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
            column = column * 26 + reference.charAt(i) - 'A' + 1;
        }
        return column - 1;
    }
}
