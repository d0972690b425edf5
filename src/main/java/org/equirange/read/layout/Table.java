package org.equirange.read.layout;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.equirange.read.Dialect;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Role;
import org.equirange.read.formats.InputFormat;
import org.equirange.support.Refusal;

/** A grid whose header has been found and whose layout is known. */
public record Table(Grid grid, CellRow header, Layout layout) {
    /** Tried in this order on each row that may be the header. */
    private static final List<Layout.Recogniser> LAYOUTS =
            List.of(RowPerFact::recognise, ColumnPerYear::recognise, RowPerYear::recognise, ItemsDown::recognise);

    private static final int SHOWN = 12;

    /**
     * The table in a source: under the separator, and on the row, with the most recognised headers. A workbook may
     * give several, one for each sheet with figures by year.
     */
    public static List<Table> find(Source source, Dialect dialect, HeaderDictionary dictionary) {
        List<Table> found = new ArrayList<>();
        CellRow widest = CellRow.of(0);
        for (Grid grid : InputFormat.grids(source, dialect)) {
            List<Table> ofGrid = new ArrayList<>();
            long lastLine = 0;
            // The width of the header above, while its rows follow without a gap.
            int within = 0;
            for (CellRow row : grid.head()) {
                within = row.width() > 0 && row.line() == lastLine + 1 ? within : 0;
                lastLine = row.line();
                // In a list of firms, "DAR, Darling, 2070" is no statement's header, nor the ticker TXT its tax.
                boolean isData = row.width() <= within;
                widest = row.width() > widest.width() ? row : widest;
                if (ofGrid.stream().noneMatch(table -> table.layout().hasYears())) {
                    LAYOUTS.stream()
                            .flatMap(layout -> layout.recognise(grid, row, dictionary).stream())
                            .filter(layout -> !(isData && layout.isTransposed()))
                            .findFirst()
                            .ifPresent(layout -> ofGrid.add(new Table(grid, row, layout)));
                }
                if (!ofGrid.isEmpty() && ofGrid.get(ofGrid.size() - 1).header().line() == row.line()) {
                    within = Math.max(within, row.width());
                }
            }
            ofGrid.stream().max(Table::compareFit).ifPresent(found::add);
        }
        if (found.isEmpty()) {
            throw unknown(source, widest, dictionary);
        }
        List<Table> sheets = found.stream()
                .filter(table -> table.grid().separator().isEmpty()
                        && (table.layout().hasYears() || table.header().line() == 1))
                .toList();
        return sheets.isEmpty() ? List.of(Collections.max(found, Table::compareFit)) : sheets;
    }

    /** The file, with the sheet's name for a workbook. */
    public String name() {
        return grid.source().name()
                + grid.sheet().map(sheet -> " [" + sheet + "]").orElse("");
    }

    private static int compareFit(Table a, Table b) {
        return Comparator.comparing((Table table) -> table.layout().hasYears())
                .thenComparingInt(table -> table.layout().columns().size())
                .compare(a, b);
    }

    private static Refusal unknown(Source source, CellRow header, HeaderDictionary dictionary) {
        if (header.size() == 0) {
            return Refusal.input(source.name() + " is empty. Export it again.");
        }
        List<Column> known = Column.recognise(header, dictionary);
        String seen = header.texts().stream()
                .limit(SHOWN)
                .map(text -> text.substring(0, Math.min(text.length(), 40)).replaceAll("[\\p{C}\\s]+", " "))
                .collect(joining(", "));
        return Refusal.input(source.name() + ", line " + header.line() + ": "
                + (known.isEmpty()
                        ? "no column is recognised"
                        : Column.any(known, Role.KEYS)
                                ? "no year or amount column is recognised"
                                : "no column identifies the firm")
                + " among " + seen + (header.size() > SHOWN ? ", ..." : "")
                + ". A panel needs a firm, a year and one amount. Name yours under panel.columns, such as --set panel.columns.firm_id=HEADER"
                + " --set panel.columns.year=HEADER --set panel.columns.net_income=HEADER.");
    }
}
