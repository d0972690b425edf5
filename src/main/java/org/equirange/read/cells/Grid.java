package org.equirange.read.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.panel.Figures;
import org.equirange.read.Limits;
import org.equirange.read.bytes.Source;
import org.equirange.support.Refusal;

/** One way to see a source as rows of cells: a text with one separator, or one sheet. It can be read many times. */
public interface Grid {
    Source source();

    /** How it is read, such as "UTF-8, separated by commas". */
    String format();

    /** The separator of a text; empty for any other format. */
    default Optional<Character> separator() {
        return Optional.empty();
    }

    Rows open();

    /** Enough rows to find the header below any titles. */
    default List<CellRow> head() {
        List<CellRow> head = new ArrayList<>();
        try (Rows rows = open()) {
            for (CellRow row = rows.next();
                    row != null;
                    row = head.size() > Limits.TITLE_ROWS + 1 ? null : rows.next()) {
                head.add(row.copy());
            }
        }
        return head;
    }

    /** The name of the sheet, where the source is a workbook. */
    default Optional<String> sheet() {
        return Optional.empty();
    }

    /** Whether this holds every fact of whole filings, so that an unknown one is not listed as a problem. */
    default boolean holdsWholeFilings() {
        return false;
    }

    /** Cuts the grid into spans of about {@code size} bytes that can be read apart, where its format allows that. */
    default List<Span> cut(long size) {
        return List.of(Span.WHOLE);
    }

    /** The rows of a span that {@link #cut} gave. */
    default Rows open(Span span) {
        return open();
    }

    /** Refuses a row with more cells than the limit. */
    static void checkWidth(Source source, long line, int cells) {
        if (cells > Limits.COLUMNS) {
            throw Refusal.input(
                    source.name() + ", line " + line + ": more than " + Figures.count(Limits.COLUMNS, "column")
                            + ", which is the limit. Export fewer columns, or split the file.");
        }
    }

    /** The file, with the sheet's name for a workbook. */
    default String name() {
        return source().name() + sheet().map(sheet -> " [" + sheet + "]").orElse("");
    }
}
