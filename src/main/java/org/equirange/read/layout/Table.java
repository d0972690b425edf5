package org.equirange.read.layout;

import java.util.List;
import org.equirange.read.Problem;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.options.PanelOptions;

/**
 * A grid, or a section of one, whose header has been found and whose layout and profile are known.
 *
 * @param header as it is in the file
 * @param lastHeaderLine the last line of the header, which may have rows of descriptions or units under it
 * @param titles the rows around the header that may state a unit, the nearest first
 */
public record Table(
        Grid grid,
        CellRow header,
        long lastHeaderLine,
        List<CellRow> titles,
        Layout layout,
        HeaderDictionary dictionary,
        PanelOptions options) {

    /** The tables in a source: one, or one for each sheet of a workbook and each section of a statement. */
    public static List<Table> find(Source source, PanelOptions options, HeaderDictionary dictionary) {
        return new TableFinder(source, options, dictionary).find();
    }

    /** The file, with the sheet's name for a workbook. */
    public String name() {
        return grid.name();
    }

    /** Whether its rows are about countries, whose kept columns go to their firms. */
    public boolean isOfCountries() {
        return layout.statement().isEmpty() && Column.nameCountries(layout.columns(), dictionary);
    }

    /** A remark on the whole table, or on one of its columns. */
    public Problem note(String column, Problem.Code code, String message) {
        return Problem.about(name(), header.line(), column, code, message);
    }
}
