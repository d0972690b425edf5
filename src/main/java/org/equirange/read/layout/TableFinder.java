package org.equirange.read.layout;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.entities.TrialBalance;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.fields.Profiles;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.statements.StatementFile;
import org.equirange.read.values.Texts;
import org.equirange.support.Position;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** Finds the tables in a source, first by every meaning that a header may have, then by those of the table's profile. */
record TableFinder(Source source, PanelOptions options, HeaderDictionary anyProfile) {
    /** Tried in this order on each row that may be the header. */
    private static final List<Layout.Recogniser> LAYOUTS =
            List.of(RowPerFact::recognise, ColumnPerYear::recognise, RowPerYear::recognise);

    private static final int SHOWN = 12;
    private static final int LABEL_ROWS = 3;

    /** Under the separator, and on the row, with the most recognised headers; in a workbook, on each sheet. */
    List<Table> find() {
        List<List<Table>> found = new ArrayList<>();
        List<Grid> grids = InputFormat.grids(source, options.dialect());
        List<Grid> others = new ArrayList<>();
        CellRow widest = CellRow.of(0);
        for (Grid grid : grids) {
            List<CellRow> head = grid.head();
            for (CellRow row : head) {
                widest = row.width() > widest.width() ? row : widest;
            }
            Optional<List<Table>> panel = isSkipped(grid, head)
                    ? Optional.empty()
                    : candidates(grid, head).stream().max(TableFinder::compareFit);
            panel.ifPresent(found::add);
            if (panel.filter(tables -> tables.get(0).layout().hasYears()).isEmpty() && !isListOfFirms(panel, head)) {
                others.add(grid);
            }
        }
        boolean isText = !grids.isEmpty() && grids.get(0).separator().isPresent();
        if (!others.isEmpty() && (!isText || others.size() == grids.size())) {
            List<Table> statements = statements(others);
            if (!statements.isEmpty()) {
                Set<Grid> read = Set.copyOf(others);
                found.removeIf(tables -> read.contains(tables.get(0).grid()));
                found.add(statements);
            }
        }
        if (found.isEmpty()) {
            TrialBalance.refuseIfFound(grids, anyProfile);
            StatementFile.refuseIfUndated(grids, anyProfile);
            throw unknown(widest);
        }
        List<Table> sheets = found.stream()
                .flatMap(List::stream)
                .filter(table -> table.grid().separator().isEmpty()
                        && (table.layout().hasYears() || table.header().line() == 1))
                .toList();
        // Some vendors' workbooks have one sheet of data, from which the others are calculated.
        List<Table> ofData = sheets.stream()
                .filter(table -> table.dictionary()
                        .all(Property.SHEET)
                        .contains(table.grid().sheet().orElse("")))
                .toList();
        return !ofData.isEmpty()
                ? ofData
                : !sheets.isEmpty() ? sheets : Collections.max(found, TableFinder::compareFit);
    }

    private List<Table> statements(List<Grid> grids) {
        Supplier<StatementFile> reader = () -> StatementFile.read(grids, options, anyProfile);
        StatementFile file = reader.get();
        return file.hasFields() ? new StatementTables(file, options, reader).tables() : List.of();
    }

    /** In a list of firms, "DAR, Darling, 2070" is no statement's header, nor the ticker TXT its tax. */
    private boolean isListOfFirms(Optional<List<Table>> panel, List<CellRow> head) {
        return panel.map(tables -> tables.get(0).header())
                .filter(header -> head.stream()
                        .noneMatch(row -> row.line() <= header.line() && StatementFile.isHeader(row, anyProfile)))
                .filter(header -> head.stream()
                        .anyMatch(row ->
                                row.line() == header.line() + 1 && row.width() <= header.width() && row.filled(2) > 1))
                .isPresent();
    }

    /** A sheet of notes, whose "Revenue" is a segment's or an acquired firm's. */
    private boolean isSkipped(Grid grid, List<CellRow> head) {
        return grid.sheet().isPresent()
                && options.dialect().sheet().isEmpty()
                && !head.isEmpty()
                && Profiles.shipped().stream()
                        .flatMap(profile -> profile.all(Property.SKIP_SHEETS).stream())
                        .anyMatch(head.get(0).text(0)::contains);
    }

    private List<List<Table>> candidates(Grid grid, List<CellRow> head) {
        List<List<Table>> candidates = new ArrayList<>();
        for (int i = 0; i < head.size(); i++) {
            CellRow row = head.get(i);
            List<Layout> provisional = recognise(grid, row, anyProfile);
            List<Table> tables = provisional.isEmpty() ? List.of() : withProfile(grid, head, i, provisional);
            if (!tables.isEmpty()) {
                candidates.add(tables);
                if (tables.get(0).layout().hasYears()) {
                    break;
                }
            }
        }
        return candidates;
    }

    private static List<Layout> recognise(Grid grid, CellRow row, HeaderDictionary dictionary) {
        for (Layout.Recogniser recogniser : LAYOUTS) {
            List<Layout> layouts = recogniser.recognise(grid, row, dictionary);
            if (!layouts.isEmpty()) {
                return layouts;
            }
        }
        return List.of();
    }

    /** Detects the profile, and recognises the table again with it. */
    private List<Table> withProfile(Grid grid, List<CellRow> head, int index, List<Layout> provisional) {
        CellRow header = head.get(index);
        HeaderDictionary dictionary = anyProfile.forTable(
                Stream.concat(header.texts().stream(), provisional.stream().flatMap(layout -> layout.items().stream()))
                        .collect(Collectors.toSet()));
        List<CellRow> labels = head.subList(index + 1, Math.min(head.size(), index + 1 + LABEL_ROWS)).stream()
                .takeWhile(row -> isLabels(row, provisional.get(0), dictionary))
                .toList();
        List<CellRow> above = new ArrayList<>(head.subList(0, index));
        Collections.reverse(above);
        List<Table> tables = new ArrayList<>();
        for (Layout layout : recognise(grid, withUnits(header, labels, dictionary), dictionary)) {
            List<CellRow> titles = new ArrayList<>(above);
            grid.sheet().ifPresent(sheet -> titles.add(CellRow.of(0, sheet)));
            long lastHeaderLine = labels.isEmpty()
                    ? header.line()
                    : labels.get(labels.size() - 1).line();
            tables.add(new Table(grid, header, lastHeaderLine, titles, layout, dictionary, options));
        }
        return tables;
    }

    /** A row under the header that has words where the amounts belong, and no year. */
    private static boolean isLabels(CellRow row, Layout layout, HeaderDictionary dictionary) {
        if (layout.hasFacts() || row.isBroken()) {
            return false;
        }
        boolean words = false;
        for (Column column : layout.columns()) {
            String text = row.text(column.position());
            boolean unit = column.isAmount() && isUnit(text, dictionary);
            if ((column.isAmount() || RowPerYear.TIMES.contains(column.role()))
                    && !unit
                    && text.chars().anyMatch(Character::isDigit)) {
                return false;
            }
            words |= column.isAmount()
                    && !Texts.isMissing(text)
                    && !dictionary.all(Property.MISSING).contains(text);
        }
        return words;
    }

    private static boolean isUnit(String text, HeaderDictionary dictionary) {
        return !text.matches("[\\d.,\\s]*") && dictionary.units().ofCell(text).isPresent();
    }

    /** The header with each column's unit from the rows under it. */
    private static CellRow withUnits(CellRow header, List<CellRow> labels, HeaderDictionary dictionary) {
        String[] texts = header.texts().toArray(String[]::new);
        for (CellRow row : labels) {
            for (int i = 0; i < texts.length; i++) {
                String both = texts[i] + " " + row.text(i);
                texts[i] = isUnit(row.text(i), dictionary)
                                && dictionary.recognise(both).isPresent()
                        ? both
                        : texts[i];
            }
        }
        return CellRow.of(header.line(), texts);
    }

    private static int compareFit(List<Table> a, List<Table> b) {
        return Comparator.comparing(
                        (List<Table> tables) -> tables.get(0).layout().hasYears())
                .thenComparingInt(tables -> tables.stream()
                        .mapToInt(table -> table.layout().columns().size())
                        .sum())
                .compare(a, b);
    }

    private Refusal unknown(CellRow header) {
        if (header.size() == 0) {
            return Refusal.input(source.name() + " is empty. Export it again.");
        }
        List<Column> known = Column.recognise(header, anyProfile.forTable(header.texts()));
        String seen = header.texts().stream()
                .limit(SHOWN)
                .map(text -> text.substring(0, Math.min(text.length(), 40)).replaceAll("[\\p{C}\\s]+", " "))
                .collect(joining(", "));
        return Refusal.input(
                        Refusal.Code.MISSING_COLUMN,
                        (known.isEmpty()
                                        ? "no column is recognised"
                                        : Column.identifyFirm(known, anyProfile)
                                                ? "no year or amount column is recognised"
                                                : "no column identifies the firm")
                                + " among " + seen + (header.size() > SHOWN ? ", ..." : "")
                                + ". A panel needs a firm, a year and one amount.")
                .at(new Position(source.name(), header.line()))
                .about(SettingPath.COLUMNS)
                .withRemedy("Name yours under panel.columns, such as --set panel.columns.firm_id=HEADER"
                        + " --set panel.columns.year=HEADER --set panel.columns.net_income=HEADER.");
    }
}
