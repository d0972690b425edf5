package org.equirange.read.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.read.Limits;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Dialect;
import org.equirange.read.values.MarkEvidence;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/** A user's table as a header and the rows below it, which count from 0. Titles above and repeated headers are passed over. */
public final class HeadedTable {
    private final UserTable table;
    private final Dialect dialect;
    private final List<CellRow> titles;
    private final CellRow header;
    private final int[] rows;

    /** The header is the first row that has the most of the {@code wanted} columns. */
    public HeadedTable(UserTable table, Dialect dialect, List<String> wanted) {
        this(table, dialect, row -> found(row, wanted));
    }

    /** The header is the first row that fits best, or else the first of the widest. */
    HeadedTable(UserTable table, Dialect dialect, ToIntFunction<CellRow> fit) {
        this.table = table;
        this.dialect = dialect;
        List<CellRow> head = table.head();
        boolean anyFits = head.stream().anyMatch(row -> fit.applyAsInt(row) > 0);
        int at = head.indexOf(
                Collections.max(head, Comparator.comparingInt(anyFits ? fit : row -> row.filled(Limits.COLUMNS))));
        titles = head.subList(0, at);
        header = head.get(at);
        String repeated = table.content(at);
        rows = IntStream.range(at + 1, table.packed().size())
                .filter(i -> !table.content(i).equals(repeated))
                .toArray();
        if (rows.length > Limits.TABLE_ROWS) {
            throw UserTable.tooLarge(table.name(), Figures.count(Limits.TABLE_ROWS, "row"));
        }
    }

    /** How well the first rows of a grid fit a table with these columns, for {@link UserTables#read}. */
    public static int fit(List<CellRow> head, List<String> wanted) {
        return head.stream().mapToInt(row -> found(row, wanted)).max().orElse(0);
    }

    private static int found(CellRow row, List<String> wanted) {
        return (int)
                wanted.stream().filter(name -> !matches(row, name).isEmpty()).count();
    }

    /** The cells with exactly this text or, without any, those that differ only in case, accents and punctuation. */
    private static List<Integer> matches(CellRow row, String name) {
        List<Integer> exact = IntStream.range(0, row.size())
                .filter(i -> row.holds(i, name))
                .boxed()
                .toList();
        String folded = Texts.fold(name);
        return !exact.isEmpty() || folded.isEmpty()
                ? exact
                : IntStream.range(0, row.size())
                        .filter(i -> Texts.fold(row.text(i)).equals(folded))
                        .boxed()
                        .toList();
    }

    /** Refuses a row of text whose cells have moved, as they do at a separator that stands inside a cell. */
    public void checkWidths() {
        for (int row = 0; row < rows.length && table.separator().isPresent(); row++) {
            if (content(row).chars().filter(c -> c == '\t').count() >= header.width()) {
                throw Refusal.input(
                        name() + ", line " + line(row)
                                + ": the row has more cells than the header. Put quotes around any cell that holds the separator, and give every column a header.");
            }
        }
    }

    /** The position of the column with this header. */
    public int column(String name) {
        List<Integer> found = matches(header, name);
        if (found.size() != 1) {
            throw Refusal.input(name() + ", line " + header.line() + ": "
                    + (found.isEmpty()
                            ? "there is no column \"" + name + "\". " + Spelling.suggest(name, headers())
                            : "the column \"" + name + "\" is given twice. Rename one."));
        }
        return found.get(0);
    }

    public String name() {
        return table.name();
    }

    public List<String> headers() {
        return header.texts();
    }

    public String header(int column) {
        return header.text(column);
    }

    public int size() {
        return rows.length;
    }

    public long line(int row) {
        return cell(row, 0).line();
    }

    public String text(int row, int column) {
        return cell(row, column).text(0);
    }

    /** A cell as its user sees it, where a workbook's percentage has its sign. */
    public String shown(int row, int column) {
        CellRow cell = cell(row, column);
        return cell.isPercent(0)
                ? new BigDecimal(cell.text(0))
                                .movePointRight(2)
                                .round(MathContext.DECIMAL32)
                                .stripTrailingZeros()
                                .toPlainString()
                        + "%"
                : cell.text(0);
    }

    /** All of a row's cells as one text, by which equal rows are known. */
    public String content(int row) {
        return table.content(rows[row]);
    }

    /** Whether a label is that of a total or a statistic, in any language that has a profile. */
    public static boolean isSummary(String label) {
        // MAX, AVG and SUM may be tickers.
        return label.length() < 40
                && !(label.length() <= 4 && label.equals(label.toUpperCase(Locale.ROOT)))
                && Summaries.WORDS.contains(Texts.fold(label));
    }

    /** Loaded on first use. */
    private static final class Summaries {
        static final Set<String> WORDS = Stream.of(Profile.Property.TOTALS, Profile.Property.STATISTICS)
                .flatMap(kind -> dictionary().profiles().words(kind).stream())
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The columns whose headers say that they hold currencies. */
    public IntStream currencyColumns() {
        return IntStream.range(0, header.size()).filter(i -> namesCurrencies(header(i)));
    }

    /** Whether a label says that its cells hold scales or currencies. */
    static boolean namesUnits(String label) {
        return namesCurrencies(label) || hasRole(label, Role.Marker.UNIT);
    }

    private static boolean namesCurrencies(String label) {
        return Texts.fold(label).equals("ccy") || hasRole(label, new Role.Text(Attribute.CURRENCY));
    }

    private static boolean hasRole(String label, Role role) {
        return dictionary().recognise(label).map(Header::role).equals(Optional.of(role));
    }

    /** The scale and the currency that a label states. */
    public static Unit unitIn(String label) {
        return dictionary()
                .units()
                .ofCell(label)
                .orElseGet(() -> dictionary().units().inTitle(label));
    }

    /** The scale and the currency that the titles state. */
    public Unit unitOfTitles() {
        return titles.stream()
                .flatMap(row -> row.texts().stream())
                .filter(text -> !text.isEmpty() && !Texts.isDigits(text))
                .map(HeadedTable::unitIn)
                .reduce(Unit.NONE, Unit::and);
    }

    /** Decides the decimal mark from these columns and, where they leave it open, from the others. */
    public DecimalMark decimalMark(Collection<Integer> numbers, Consumer<Problem> notes) {
        MarkEvidence marks = new MarkEvidence();
        for (int row = 0; row < rows.length; row++) {
            for (int column : numbers) {
                marks.see(cell(row, column), 0, header(column), true);
            }
        }
        for (int row = 0; row < rows.length && marks.isOpen(table, dialect); row++) {
            CellRow cells = table.row(rows[row]);
            IntStream.range(0, cells.size())
                    .filter(column -> !numbers.contains(column))
                    .forEach(column -> marks.see(cells, column, header(column), false));
        }
        return marks.decide(table, dialect, notes);
    }

    static HeaderDictionary dictionary() {
        return PanelOptions.DEFAULT.dictionary();
    }

    Dialect dialect() {
        return dialect;
    }

    /** One cell, at position 0 of a row of its own. */
    CellRow cell(int row, int column) {
        return table.cell(rows[row], column);
    }

    /** Where a cell is, and what it holds. */
    String describe(int row, int column) {
        return "line " + line(row) + ", column \"" + header(column) + "\" has \"" + shown(row, column) + "\"";
    }
}
