package org.equirange.read.layout;

import java.util.function.Consumer;
import org.equirange.read.Problem;
import org.equirange.read.Problem.Code;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Rows;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Texts;
import org.jspecify.annotations.Nullable;

/** The rows below a table's header that fit it. Notes, repeated headers and malformed rows are reported as dropped. */
public final class DataRows implements Rows {
    private final Table table;
    private final Rows rows;
    private final boolean checksWidth;
    private final boolean pads;
    private final int namedWidth;
    private final long lastLine;
    private final String firstHeader;
    private final Consumer<Problem> dropped;

    public DataRows(Table table, Rows rows, Consumer<Problem> dropped) {
        this.table = table;
        this.rows = rows;
        this.dropped = dropped;
        checksWidth = table.grid().separator().isPresent();
        lastLine = table.layout().statement().map(StatementLayout::lastLine).orElse(Long.MAX_VALUE);
        pads = table.options().shortRows() == PanelOptions.ShortRows.PAD;
        namedWidth = table.header().width();
        firstHeader = table.header().text(0);
    }

    @Override
    public @Nullable CellRow next() {
        for (CellRow row = rows.next(); row != null && row.line() <= lastLine; row = rows.next()) {
            if (row.line() > table.header().line() && fits(row)) {
                return row;
            }
        }
        return null;
    }

    private boolean fits(CellRow row) {
        CellRow header = table.header();
        if (row.isBroken()) {
            return drop(row, Code.BAD_ROW, "A quote opens and does not close. Close it, or remove it.");
        }
        if (row.line() <= table.lastHeaderLine()) {
            return drop(row, Code.NOT_DATA, "Descriptions or units of the columns, not a row of the table.");
        }
        boolean shortRow = checksWidth && row.size() < namedWidth;
        if (row.filled(2) < 2 || (shortRow && !pads && isProse(row))) {
            // In a statement, a line without figures is a heading.
            return table.layout().statement().isEmpty()
                    && drop(row, Code.NOT_DATA, "A note or title, not a row of the table.");
        }
        if (row.holds(0, firstHeader)
                && row.holds(1, header.text(1))
                && row.texts().equals(header.texts())) {
            return drop(row, Code.NOT_DATA, "The header again.");
        }
        if (shortRow && !pads) {
            String message = "The row has " + row.size() + " cells and the header " + namedWidth
                    + ". Add the missing cells or, if they are the last ones and empty, set panel.short_rows to pad.";
            return drop(row, Code.BAD_ROW, message);
        }
        if (checksWidth && row.size() > header.size() && row.width() > header.size()) {
            String message = "The row has " + row.size() + " cells and the header " + header.size()
                    + ". Put quotes around any cell that holds the separator.";
            return drop(row, Code.BAD_ROW, message);
        }
        return true;
    }

    /** A sentence that happens to hold the separator: none of its cells is a number. */
    private static boolean isProse(CellRow row) {
        return row.texts().stream()
                .allMatch(text -> Double.isNaN(DecimalMark.POINT.parse(text, 0))
                        && Double.isNaN(DecimalMark.COMMA.parse(text, 0)));
    }

    private boolean drop(CellRow row, Code code, String message) {
        String text = String.join(
                String.valueOf(table.grid().separator().orElse(',')),
                row.texts().subList(0, row.width()));
        dropped.accept(new Problem(table.name(), row.line(), "", 0, "", Texts.label(text), code, true, message));
        return false;
    }

    @Override
    public void close() {
        rows.close();
    }
}
