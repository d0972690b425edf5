package org.equirange.read.statements;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.read.Limits;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Captions;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.LineItem;
import org.equirange.read.fields.LineMeaning;
import org.equirange.read.fields.Profile;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.Years;
import org.equirange.support.Refusal;

/**
 * The statements that one file holds, on all its sheets.
 *
 * @param firmName the name that a title gives; "" if none does
 * @param isVendorList whether the lines are a data vendor's list of items, which its profile explains, and not the firm's own
 */
public record StatementFile(
        List<Statement> statements, String firmName, HeaderDictionary dictionary, boolean isVendorList) {
    /** A firm's own captions match a few of any vendor's by chance. */
    private static final int MIN_VENDOR_HEADERS = 3;
    /** Fewer different captions may stand in any table. */
    private static final int MIN_ITEMS = 3;

    /** Takes the sheets of a workbook, or one text under each of its possible separators. */
    public static StatementFile read(List<Grid> grids, PanelOptions options, HeaderDictionary anyProfile) {
        List<Statement> statements = new ArrayList<>();
        String name = "";
        HeaderDictionary dictionary = anyProfile.forTable(List.of());
        long cells = 0;
        for (Grid grid : ofBestSeparator(grids)) {
            List<CellRow> rows = rows(grid);
            boolean whole = rows.size() <= Limits.STATEMENT_LINES
                    && (cells += rows.stream().mapToLong(CellRow::size).sum()) <= Limits.STATEMENT_CELLS;
            StatementReader reader = new StatementReader(
                    grid,
                    whole ? rows : rows.subList(0, Math.min(rows.size(), 2 * Limits.TITLE_ROWS)),
                    options,
                    anyProfile);
            List<Statement> found = reader.read().stream()
                    .filter(statement -> statement.lines().stream().anyMatch(Line::isAmount)
                            || statement.lines().stream().anyMatch(line -> line.header != null))
                    .toList();
            if (!whole && found.stream().anyMatch(StatementFile::hasFields)) {
                throw Refusal.input(
                        grid.name() + " takes the file past " + Figures.count(Limits.STATEMENT_LINES, "line")
                                + " on a sheet or " + Figures.count(Limits.STATEMENT_CELLS, "cell")
                                + " in all, which is the limit for statements. Set sheet to the one that is needed, or save the statements alone.");
            }
            cells -= whole && !found.isEmpty()
                    ? 0
                    : Math.min(cells, rows.stream().mapToLong(CellRow::size).sum());
            statements.addAll(whole ? found : List.of());
            name = name.isEmpty() ? reader.firmName() : name;
            dictionary =
                    reader.dictionary.vendorHeaders() > dictionary.vendorHeaders() || statements.size() == found.size()
                            ? reader.dictionary
                            : dictionary;
        }
        List<String> dataSheets = dictionary.all(Profile.Property.SHEET);
        // Some vendors' workbooks have one sheet of data, from which the others are calculated.
        if (statements.stream()
                .anyMatch(statement ->
                        dataSheets.contains(statement.grid().sheet().orElse("")))) {
            statements.removeIf(
                    statement -> !dataSheets.contains(statement.grid().sheet().orElse("")));
        }
        List<Line> amounts = statements.stream()
                .filter(statement -> statement.kind() != Statement.Kind.OTHER)
                .flatMap(statement -> statement.lines().stream())
                .filter(line -> line.isAmount() && !line.isZero())
                .toList();
        boolean addsUp = 2 * amounts.stream().filter(line -> line.total != null).count() > amounts.size();
        boolean isList = dictionary.vendorHeaders() == Integer.MAX_VALUE
                || (dictionary.vendorHeaders() >= MIN_VENDOR_HEADERS && !addsUp);
        return new StatementFile(Forecasts.mark(withOneNumbering(statements)), name, dictionary, isList);
    }

    /** Whether a row could head the columns of a statement. */
    public static boolean isHeader(CellRow row, HeaderDictionary dictionary) {
        return new RegionFinder(dictionary).isHeader(row);
    }

    /** Tells the user what is missing, if some grid has the lines of a statement and no year. */
    public static void refuseIfUndated(List<Grid> grids, HeaderDictionary dictionary) {
        for (Grid grid : grids) {
            if (captions(grid, dictionary) >= MIN_ITEMS
                    && grid.head().stream().noneMatch(row -> isHeader(row, dictionary))) {
                throw Refusal.input(
                        grid.name()
                                + " has the lines of a statement, but no year over its figures or in a title. Write the year over each column, as 2024 or 2024-12-31."
                                + " If it has one column of figures, you can instead name it under an entity's accounts, with its year.");
            }
        }
    }

    /** Whether any of a grid's first rows has a statement's caption and a number. */
    public static boolean hasCaptions(Grid grid, HeaderDictionary dictionary) {
        return captions(grid, dictionary) > 0;
    }

    private static long captions(Grid grid, HeaderDictionary dictionary) {
        Captions captions = dictionary.profiles().captions();
        return grid.head().stream()
                .filter(row -> row.texts().stream().anyMatch(RegionFinder::isNumber))
                .flatMap(row -> row.texts().stream()
                        .limit(3)
                        .map(text -> captions.meaning(captions.parse(text), LineItem::isFlowOrBalance))
                        .filter(LineMeaning::isKnown)
                        .limit(1))
                .distinct()
                .count();
    }

    /** Whether any line is known as an amount. */
    public boolean hasFields() {
        return statements.stream().anyMatch(StatementFile::hasFields);
    }

    private static boolean hasFields(Statement statement) {
        return statement.lines().stream()
                .anyMatch(line -> line.isAmount()
                        && !line.isZero()
                        && (line.meaning.item().isFlowOrBalance()
                                || line.header()
                                        .flatMap(Header::field)
                                        .filter(Field::isAmount)
                                        .isPresent()));
    }

    /** Under the right separator, the most rows have a number in a cell of its own. */
    private static List<Grid> ofBestSeparator(List<Grid> grids) {
        if (grids.isEmpty() || grids.get(0).separator().isEmpty()) {
            return grids;
        }
        Map<Grid, Long> fit = new LinkedHashMap<>();
        grids.forEach(grid -> fit.put(
                grid,
                grid.head().stream()
                        .filter(row -> !row.isBroken()
                                && row.texts().stream().noneMatch(text -> text.matches("(?s).*[;\\t|]\\W*\\d.*")))
                        .mapToLong(row -> Math.min(
                                2,
                                IntStream.range(1, row.size())
                                        .filter(i -> row.text(i).matches("(?s).{0,30}\\d.{0,30}"))
                                        .count()))
                        .sum()));
        return List.of(
                Collections.max(fit.entrySet(), Map.Entry.comparingByValue()).getKey());
    }

    /** The rows, or as many as show that there are too many. */
    public static List<CellRow> rows(Grid grid) {
        List<CellRow> all = new ArrayList<>();
        long cells = 0;
        long chars = 0;
        try (Rows rows = grid.open()) {
            for (CellRow row = rows.next();
                    row != null && all.size() <= Limits.STATEMENT_LINES && cells <= Limits.STATEMENT_CELLS;
                    row = rows.next()) {
                cells += row.size();
                chars += row.size() == 0 ? 0 : row.end(row.size() - 1) - row.start(0);
                if (2 * chars > Limits.memoryForOneFile()) {
                    throw Refusal.input(
                            grid.name() + " has too much text to be read as a statement. Save the statements alone.");
                }
                all.add(row.copy());
            }
        }
        return all;
    }

    /**
     * One statement may be headed "2024" and another "31 March 2024", which by its date is the fiscal year 2023. The file's own
     * labels then number both, so that the two stay in one year.
     */
    private static List<Statement> withOneNumbering(List<Statement> statements) {
        List<StatementPeriod> periods = statements.stream()
                .filter(statement -> statement.kind() != Statement.Kind.OTHER)
                .flatMap(statement -> statement.periods().stream())
                .filter(StatementPeriod::mayBeYear)
                .toList();
        OptionalInt lastLabel =
                periods.stream().flatMapToInt(period -> period.label().stream()).max();
        Optional<LocalDate> lastDate = periods.stream()
                .filter(period -> period.label().isEmpty())
                .flatMap(period -> period.end().stream())
                .max(Comparator.naturalOrder());
        if (lastLabel.isEmpty() || lastDate.isEmpty()) {
            return statements;
        }
        int shift = periods.stream()
                .filter(period -> period.label().isPresent() && period.end().isPresent())
                .findFirst()
                .map(period -> period.year() - Years.ofPeriodEnd(period.end().orElseThrow()))
                .orElse(
                        lastLabel.getAsInt() == lastDate.get().getYear()
                                ? lastDate.get().getYear() - Years.ofPeriodEnd(lastDate.get())
                                : 0);
        return shift == 0
                ? statements
                : statements.stream()
                        .map(statement -> statement.withPeriods(statement.periods().stream()
                                .map(period ->
                                        period.label().isPresent() ? period : period.labelled(period.year() + shift))
                                .toList()))
                        .toList();
    }
}
