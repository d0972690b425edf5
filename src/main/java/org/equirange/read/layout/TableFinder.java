package org.equirange.read.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.entities.TrialBalance;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.fields.Profiles;
import org.equirange.read.fields.Role;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.statements.StatementFile;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;

/** Finds the tables in a source, first by every meaning that a header may have, then by those of the table's profile. */
record TableFinder(Source source, PanelOptions options, HeaderDictionary anyProfile) {
    /** Tried in this order on each row that may be the header. */
    private static final List<Layout.Recogniser> LAYOUTS =
            List.of(RowPerFact::recognise, ColumnPerYear::recognise, RowPerYear::recognise);

    private static final int LABEL_ROWS = 3;
    private static final Pattern YEARS_BACK = Pattern.compile("FY(?:0|-\\d{1,2})");

    /** Under the separator, and on the row, with the most recognised headers; in a workbook, on each sheet. */
    List<Table> find() {
        List<List<Table>> found = new ArrayList<>();
        List<Grid> grids = InputFormat.grids(source, options.dialect());
        List<Grid> others = new ArrayList<>();

        for (Grid given : grids) {
            List<CellRow> first = given.head();
            Grid grid = DatastreamGrid.ifOne(given, first);
            List<CellRow> head = grid instanceof DatastreamGrid ? grid.head() : first;

            Optional<List<Table>> panel = isSkipped(grid, head)
                    ? Optional.empty()
                    : candidates(grid, head).stream().max(TableFinder::compareFit);
            panel.ifPresent(found::add);
            if (panel.filter(tables -> tables.get(0).layout().hasYears()).isEmpty()
                    && !isListOfFirms(panel, head)
                    && !ColumnSurvey.hasDatedRows(head)) {
                others.add(grid);
            }
        }
        // Beside a panel, a sheet of notes must neither stop the run nor pass for a firm.
        if (found.stream().anyMatch(tables -> tables.get(0).layout().hasYears())) {
            others.removeIf(grid -> grid.sheet().isPresent()
                    && (isSkipped(grid, grid.head()) || !StatementFile.hasCaptions(grid, anyProfile)));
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
            StatementFile.refuseIfUndated(!isText || others.size() == grids.size() ? others : List.of(), anyProfile);
            throw TableShape.refuse(source.name(), grids, anyProfile);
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
                        .anyMatch(words -> head.get(0).text(0).contains(words)
                                || words.equalsIgnoreCase(grid.sheet().get()));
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

    private List<Layout> recognise(Grid grid, CellRow row, HeaderDictionary dictionary) {
        for (Layout.Recogniser recogniser : LAYOUTS) {
            List<Layout> layouts = recogniser.recognise(grid, row, dictionary, options);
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
        // Capital IQ and data frames write each column's year in a row of its own, which names no firm.
        boolean namesPeriods = layout.columns().stream()
                        .noneMatch(column -> column.header().namesYear() || RowPerYear.TIMES.contains(column.role()))
                && layout.columns().stream()
                        .filter(column -> Role.KEYS.contains(column.role()))
                        .allMatch(column -> row.isBlank(column.position()));
        boolean words = false;
        for (Column column : layout.columns()) {
            String text = row.text(column.position());
            boolean unit = column.isAmount() && (isUnit(text, dictionary) || (namesPeriods && isPeriod(text)));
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

    private static boolean isPeriod(String text) {
        return Years.parse(text).isPresent() || YEARS_BACK.matcher(text).matches();
    }

    private static boolean isUnit(String text, HeaderDictionary dictionary) {
        return !text.matches("[\\d.,\\s]*") && dictionary.units().ofCell(text).isPresent();
    }

    /** The header with each column's unit and year from the rows under it. */
    private static CellRow withUnits(CellRow header, List<CellRow> labels, HeaderDictionary dictionary) {
        String[] texts = header.texts().toArray(String[]::new);
        for (CellRow row : labels) {
            for (int i = 0; i < texts.length; i++) {
                String both = texts[i] + " " + (isPeriod(row.text(i)) ? "(" + row.text(i) + ")" : row.text(i));
                texts[i] = (isUnit(row.text(i), dictionary) || isPeriod(row.text(i)))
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
}
