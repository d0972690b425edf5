package org.equirange.read.formats;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.equirange.read.Dialect;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.support.Refusal;

/** A small table with a header on its first row, such as a file of decisions or of cases. */
public final class Records {
    private Records() {}

    public static void read(Path file, BiConsumer<CellRow, CellRow> headerAndRow) {
        read(grid(file, Dialect.detected("panel")), headerAndRow);
    }

    /** The file under whichever separator, or in whichever sheet, gives the widest header. */
    public static Grid grid(Path file, Dialect dialect) {
        Source source = Containers.open(InputFiles.find(Path.of(""), List.of(file.toString())))
                .get(0);
        return Collections.max(
                InputFormat.grids(source, dialect),
                Comparator.comparingInt(candidate -> candidate.head().stream()
                        .filter(row -> !isHint(row))
                        .findFirst()
                        .map(CellRow::width)
                        .orElse(0)));
    }

    /** Takes the header and then each row. */
    public static void read(Grid grid, BiConsumer<CellRow, CellRow> headerAndRow) {
        Source source = grid.source();
        try (Rows rows = grid.open()) {
            CellRow first = rows.next();
            if (first != null && isHint(first)) {
                first = rows.next();
            }
            if (first == null) {
                throw Refusal.input(source.name() + " is empty. It needs a header row.");
            }
            CellRow header = first.copy();
            for (CellRow row = rows.next(); row != null; row = rows.next()) {
                if (row.isBroken() || row.width() > header.size()) {
                    throw Refusal.input(
                            source.name() + ", line " + row.line()
                                    + ": the row does not fit the header. Put quotes around any cell that holds the separator.");
                }
                headerAndRow.accept(header, row);
            }
        }
    }

    /** Excel's line that names the separator. */
    private static boolean isHint(CellRow row) {
        return row.text(0).matches("(?i)sep=.?");
    }
}
