package org.equirange.read.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.Limits;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.fields.Unit;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.DataRows;
import org.equirange.read.layout.Slice;
import org.equirange.read.layout.Table;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.MarkEvidence;
import org.equirange.read.values.Memo;
import org.equirange.read.values.OrderEvidence;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.read.values.ZoneEvidence;
import org.jspecify.annotations.Nullable;

/** A first look at a table: which columns hold anything, and how numbers and dates are written. It stops once that is clear. */
final class TableScan {
    private static final int SAMPLE = 2000;
    /** A key with under this share of the fullest one's cells loses to it. Its gaps would come near the default limit of 5% bad rows. */
    private static final double FULL = 0.96;

    private static final Pattern NUMBERING = Pattern.compile("\\d+(?:[,.]\\d{3})*[.)]");
    private static final Set<Role> SURE_KEYS = Set.of(Marker.FIRM_ID, Marker.GVKEY, Marker.BVD_ID);
    private static final Set<Role> DATES =
            Set.of(Marker.YEAR, Marker.PERIOD_END, Marker.PERIOD_START, Marker.FILING_DATE, Marker.PERIOD);

    private final Table table;
    private final MarkEvidence marks = new MarkEvidence();
    private final OrderEvidence orders = new OrderEvidence();
    private final ZoneEvidence zones = new ZoneEvidence();
    private final Map<Item, Long> filled = new HashMap<>();
    private final Map<Column, Set<String>> keyValues = new HashMap<>();
    private final Set<Column> padded = new HashSet<>();
    private final Set<Column> facts = new LinkedHashSet<>();
    private final Set<Column> keptItems = new LinkedHashSet<>();
    private final List<String> footnotes = new ArrayList<>();
    private final Memo<Optional<Unit>> unitCells;
    private final TickerHistory tickers;
    private final List<String> missing;
    private final boolean joined;
    private final Map<Column, String> ratios;
    private final List<Column> doubtful;
    private final List<Problem> unread;
    private long unknownUnits;
    /** Whether a date such as 2012-12 was seen, which cannot be a split year. */
    private boolean months;
    /** False if the scan stopped before the table ended. */
    private boolean whole = true;

    private long slices;
    private boolean marksSettled;

    /** One column or, where there is one for each year, all those of one item. */
    private record Item(String key, String currency, int position) {
        static Item of(Column column) {
            Header header = column.header();
            return new Item(
                    header.meaning().key(),
                    header.unit().currency(),
                    header.namesYear() ? Integer.MAX_VALUE : column.position());
        }
    }

    /** {@code joined} says that the panel has other tables. */
    TableScan(Table table, boolean joined) {
        this.table = table;
        this.joined = joined;
        unitCells = new Memo<>(table.dictionary().units()::ofCell);
        tickers = new TickerHistory(table);
        missing = table.dictionary().all(Profile.Property.MISSING);
        Set<Integer> known =
                table.layout().columns().stream().map(Column::position).collect(Collectors.toSet());
        SampleRows sample = new SampleRows();
        try (Rows rows = new DataRows(table, table.grid().open(), this::seeDropped)) {
            Rows watched = new Rows() {
                @Override
                public @Nullable CellRow next() {
                    CellRow row = rows.next();
                    for (int i = 0; row != null && slices < SAMPLE && i < row.size(); i++) {
                        if (!known.contains(i)) {
                            marks.see(row, i, table.header().text(i), false);
                        }
                    }
                    if (row != null && table.layout().statement().isEmpty()) {
                        sample.add(row);
                    }
                    return row;
                }

                @Override
                public void close() {}
            };
            table.layout().slice(watched, column -> true, this::see);
        }
        zones.check(table.name(), table.options().dialect());
        DecimalMark mark = marks.likeliest(table.options().dialect());
        ratios = RatioColumns.find(table, sample, mark);
        doubtful = RatioColumns.doubtful(table, sample, mark);
        unread = UnreadColumns.of(table, sample.rows());
    }

    Table table() {
        return table;
    }

    private void seeDropped(Problem problem) {
        if (problem.code() == Problem.Code.NOT_DATA
                && problem.line() > table.lastHeaderLine()
                && footnotes.size() < Limits.TITLE_ROWS) {
            footnotes.add(problem.value());
        }
    }

    /** The notes among or below the rows that were looked at. */
    List<String> footnotes() {
        return footnotes;
    }

    /** The columns under an amount's name that hold a ratio, each with the evidence in words. */
    Map<Column, String> ratios() {
        return ratios;
    }

    /** The amounts that may be ratios. */
    List<Column> doubtful() {
        return doubtful;
    }

    /** Notes on the columns that are not read, and yet may change what the figures mean. */
    List<Problem> unread() {
        return unread;
    }

    TickerHistory tickers() {
        return tickers;
    }

    /** Whether 2011-12 is a fiscal year here, and not December. */
    boolean splitsYears() {
        return !months;
    }

    /** Whether a column may hold anything: it does, or the scan ended before the table did. */
    boolean mayHold(Column column) {
        return !whole || filled(column) > 0;
    }

    /** Whether a column headed like one of units is that, and not one of units sold or of business units. */
    boolean holdsUnits(Column column) {
        return table.layout().hasFacts() || filled(column) > unknownUnits;
    }

    long unknownUnits() {
        return unknownUnits;
    }

    /** The keys of a role among the first rows and, beyond those, the first with a leading zero. */
    Set<String> sampleOf(Role key) {
        return best(key, column -> !isNumbering(column)).stream()
                .findFirst()
                .map(column -> keyValues.getOrDefault(column, Set.of()))
                .orElse(Set.of());
    }

    MarkEvidence marks() {
        return marks;
    }

    OrderEvidence orders() {
        return orders;
    }

    /** The items met in a table of facts. */
    Set<Column> facts() {
        return facts;
    }

    /** The kept columns, and the kept items met in a table of facts. */
    List<Column> kept() {
        return Stream.concat(table.layout().columns().stream().filter(Column::isKept), keptItems.stream())
                .toList();
    }

    /** Whether two columns are the same, or are years of one item. */
    static boolean sameItem(Column a, Column b) {
        return Item.of(a).equals(Item.of(b));
    }

    long filled(Column column) {
        return filled.getOrDefault(Item.of(column), 0L);
    }

    /** The columns of the best-ranked item of a role that holds anything; for a year, that is not nearly empty. */
    List<Column> best(Role role, Predicate<Column> eligible) {
        List<Column> rivals =
                table.layout().ranked(role).stream().filter(eligible).toList();
        long fullest = table.layout().columns().stream()
                .filter(column -> column.role() == Marker.YEAR || column.role() == Marker.PERIOD_END)
                .mapToLong(this::filled)
                .max()
                .orElse(0);
        long least = role == Marker.YEAR || role == Marker.PERIOD_END ? Math.max(1, (fullest + 1) / 2) : 1;
        return rivals.stream()
                .filter(column -> filled(column) >= least)
                .findFirst()
                // With nothing better, an unreadable year column is still the one to complain about.
                .or(() -> fullest == 0 && role == Marker.YEAR ? rivals.stream().findFirst() : Optional.empty())
                .map(winner -> rivals.stream()
                        .filter(column -> Item.of(column).equals(Item.of(winner)))
                        .toList())
                .orElse(List.of());
    }

    /** What could identify this table's firms, best first. */
    List<Role> keys() {
        List<Column> keys = Role.KEYS.stream()
                .flatMap(role ->
                        best(role, column -> !isNumbering(column)).stream().limit(1))
                .toList();
        List<Column> real = keys.stream().filter(key -> !isRowNumber(key, keys)).toList();
        long fullest = real.stream().mapToLong(this::filled).max().orElse(0);
        return real.stream()
                .filter(key -> SURE_KEYS.contains(key.role()) || (double) filled(key) >= FULL * (double) fullest)
                .map(Column::role)
                .toList();
    }

    /** Whether a column numbers the rows as "1.", "2." and so on. Those numbers pass to other firms when an export is sorted anew. */
    boolean isNumbering(Column column) {
        Set<String> values = keyValues.getOrDefault(column, Set.of());
        return !column.meaning().isAssigned()
                && values.stream().anyMatch(NUMBERING.asMatchPredicate())
                && 2 * values.stream().filter(NUMBERING.asMatchPredicate()).count() >= values.size();
    }

    /** An "id" that never repeats, while the name does, counts rows. */
    private boolean isRowNumber(Column key, List<Column> keys) {
        long sampled = Math.min(slices, SAMPLE);
        return key.role() == Marker.OTHER_KEY
                && keyValues.getOrDefault(key, Set.of()).size() >= sampled
                && keys.stream()
                        .anyMatch(other -> filled(other) == slices
                                && 2L * keyValues.getOrDefault(other, Set.of()).size() <= sampled);
    }

    private boolean see(Slice slice) {
        for (int i = 0; i < slice.size(); i++) {
            Column column = slice.column(i);
            String text = slice.text(i);
            boolean holds;
            if (column.role() instanceof Role.Figure figure) {
                holds = !Texts.isMissing(text) && !missing.contains(text);
                if (holds && !marksSettled) {
                    marks.see(slice.row(i), slice.index(i), column.text(), figure.field() != Field.EMPLOYEES);
                }
                if (table.layout().hasFacts()) {
                    facts.add(column);
                }
            } else if (column.isKept()) {
                holds = !Texts.isMissing(text) && !missing.contains(text);
                if (holds && !marksSettled) {
                    marks.see(slice.row(i), slice.index(i), column.text(), true);
                }
                if (column.position() < 0) {
                    keptItems.add(column);
                }
            } else if (DATES.contains(column.role())) {
                months |= Years.isOnlyMonth(text);
                if (column.role() != Marker.FILING_DATE) {
                    zones.see(text, slice.line(), column.text());
                }
                holds = Years.parse(text).isPresent()
                        || orders.see(
                                text.length() > 10 ? Years.withoutPreamble(text) : text, slice.line(), column.text())
                        || (column.role() == Marker.PERIOD ? !text.isEmpty() : Years.isPartYear(text));
            } else if (column.role() == Marker.UNIT) {
                holds = unitCells.get(text).isPresent();
                unknownUnits += holds || Texts.isMissing(text) ? 0 : 1;
            } else {
                holds = !Texts.label(text).isEmpty();
                text = FirmKey.identifier(column.role(), text);
                if (Role.KEYS.contains(column.role())
                        && (slices < SAMPLE || (Texts.isPadded(text) && !padded.contains(column)))) {
                    keyValues.computeIfAbsent(column, key -> new HashSet<>()).add(text);
                    if (Texts.isPadded(text)) {
                        padded.add(column);
                    }
                }
            }
            if (holds) {
                filled.merge(Item.of(column), 1L, Long::sum);
            }
        }
        tickers.see(slice);
        whole = ++slices % SAMPLE != 0 || !isSettled();
        return whole;
    }

    /** Numbers of one length may have leading zeros further down, which another file may have lost. */
    private boolean mayBePadded(Column key) {
        Set<String> values = keyValues.getOrDefault(key, Set.of());
        return !padded.contains(key)
                && values.stream().allMatch(Texts::isDigits)
                && values.stream().map(String::length).distinct().count() == 1;
    }

    /** Choices that depend on shares of the rows take the whole table, so that the order of rows cannot change them. */
    private boolean isSettled() {
        marksSettled = marks.isSettled(table.grid());
        List<Column> columns = table.layout().columns();
        long keys =
                columns.stream().map(Column::role).filter(Role.KEYS::contains).count();
        boolean keyOpen =
                keys > 1 && columns.stream().noneMatch(key -> SURE_KEYS.contains(key.role()) && filled(key) > 0);
        boolean yearOpen = columns.stream()
                .filter(column -> column.role() == Marker.YEAR || column.role() == Marker.PERIOD_END)
                .anyMatch(column -> filled(column) < slices);
        boolean anyEmpty = columns.stream()
                .map(Column::role)
                .distinct()
                .filter(role -> role != Marker.VALUE && role != Marker.LAST_YEAR && role != Marker.FILTER)
                .anyMatch(role -> filled(table.layout().ranked(role).get(0)) == 0);
        return marksSettled
                && orders.isSettled()
                && !keyOpen
                && !yearOpen
                && !anyEmpty
                && !tickers.isNeeded()
                && !(joined && keyValues.keySet().stream().anyMatch(this::mayBePadded))
                && !table.layout().hasFacts();
    }
}
