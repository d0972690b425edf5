package org.equirange.read.formats;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.values.Dialect;
import org.equirange.support.Refusal;

/** A small table with a header on its first row, such as a file of decisions or of cases. */
public final class Records {
    private Records() {}

    public static void read(Path file, BiConsumer<CellRow, CellRow> headerAndRow) {
        read(grid(file, Dialect.detected("panel")), headerAndRow);
    }

    /** The file under whichever separator, or in whichever sheet, gives the widest header. */
    private static Grid grid(Path file, Dialect dialect) {
        return Collections.max(
                grids(file, dialect),
                Comparator.comparingInt(candidate -> candidate.head().stream()
                        .filter(row -> !isHint(row))
                        .findFirst()
                        .map(CellRow::width)
                        .orElse(0)));
    }

    /** The file under the separator, or in the sheet, that has such a header below any titles. */
    public static Grid grid(Path file, Predicate<CellRow> isHeader) {
        Dialect dialect = Dialect.detected("panel");
        return grids(file, dialect).stream()
                .filter(candidate -> candidate.head().stream().anyMatch(isHeader))
                .findFirst()
                .orElseGet(() -> grid(file, dialect));
    }

    private static List<Grid> grids(Path file, Dialect dialect) {
        Source source = Containers.open(InputFiles.find(Path.of(""), List.of(file.toString())))
                .get(0);
        return InputFormat.grids(source, dialect);
    }

    /** Takes the header and then each row. */
    public static void read(Grid grid, BiConsumer<CellRow, CellRow> headerAndRow) {
        read(grid, row -> false, headerAndRow);
    }

    /** As above, where titles may stand above the header. If no row is such a header, the first row is taken. */
    public static void read(Grid grid, Predicate<CellRow> isHeader, BiConsumer<CellRow, CellRow> headerAndRow) {
        Source source = grid.source();
        long headerLine = grid.head().stream()
                .filter(isHeader)
                .mapToLong(CellRow::line)
                .findFirst()
                .orElse(0);
        try (Rows rows = grid.open()) {
            CellRow first = rows.next();
            while (first != null && (isHint(first) || first.line() < headerLine)) {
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
                if (!row.texts().equals(header.texts())) {
                    headerAndRow.accept(header, row);
                }
            }
        }
    }

    /** Excel's line that names the separator. */
    private static boolean isHint(CellRow row) {
        return row.text(0).matches("(?i)sep=.?");
    }
}
