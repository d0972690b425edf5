package org.equirange.read.firms;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.equirange.read.PanelOptions;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.Meaning;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.DataRows;
import org.equirange.read.layout.Slice;
import org.equirange.read.layout.Table;
import org.equirange.read.values.MarkEvidence;
import org.equirange.read.values.OrderEvidence;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.jspecify.annotations.Nullable;

/** A first look at a table: which columns hold anything, and how numbers and dates are written. It stops once that is clear. */
final class TableScan {
    private static final int SAMPLE = 2000;
    /** A key with more gaps than this loses to a fuller one, or its rows would be dropped. */
    private static final double FULL = 0.96;

    private static final Set<Role> SURE_KEYS = Set.of(Marker.FIRM_ID, Marker.GVKEY, Marker.BVD_ID);
    private static final Set<Role> DATES =
            Set.of(Marker.YEAR, Marker.PERIOD_END, Marker.PERIOD_START, Marker.FILING_DATE, Marker.PERIOD);

    private final Table table;
    private final MarkEvidence marks = new MarkEvidence();
    private final OrderEvidence orders = new OrderEvidence();
    private final Map<Item, Long> filled = new HashMap<>();
    private final Map<Column, Set<String>> keyValues = new HashMap<>();
    private final Set<Column> facts = new LinkedHashSet<>();
    private long slices;
    private boolean marksSettled;

    /** One column or, where there is one for each year, all those of one item. */
    private record Item(Meaning meaning, String currency, int position) {
        static Item of(Column column) {
            Header header = column.header();
            return new Item(
                    header.meaning(),
                    header.unit().currency(),
                    header.namesYear() ? Integer.MAX_VALUE : column.position());
        }
    }

    TableScan(Table table, PanelOptions options) {
        this.table = table;
        Set<Integer> known =
                table.layout().columns().stream().map(Column::position).collect(Collectors.toSet());
        try (Rows rows = new DataRows(table, table.grid().open(), options, problem -> {})) {
            Rows watched = new Rows() {
                @Override
                public @Nullable CellRow next() {
                    CellRow row = rows.next();
                    for (int i = 0; row != null && slices < SAMPLE && i < row.size(); i++) {
                        if (table.layout().isTransposed() || !known.contains(i)) {
                            marks.see(row, i, table.header().text(i), false);
                        }
                    }
                    return row;
                }

                @Override
                public void close() {}
            };
            table.layout().slice(watched, column -> true, this::see);
        }
    }

    Table table() {
        return table;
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

    long filled(Column column) {
        return filled.getOrDefault(Item.of(column), 0L);
    }

    /** The columns of the best-ranked item of a role that holds anything; for a year, that is not nearly empty. */
    List<Column> best(Role role, Predicate<Column> eligible) {
        List<Column> rivals = rivals(role).stream().filter(eligible).toList();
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
                .flatMap(role -> best(role, column -> true).stream().limit(1))
                .toList();
        List<Column> real = keys.stream().filter(key -> !isRowNumber(key, keys)).toList();
        long fullest = real.stream().mapToLong(this::filled).max().orElse(0);
        return real.stream()
                .filter(key -> SURE_KEYS.contains(key.role()) || (double) filled(key) >= FULL * (double) fullest)
                .map(Column::role)
                .toList();
    }

    /** An "id" that never repeats, while the name does, counts rows. */
    private boolean isRowNumber(Column key, List<Column> keys) {
        long sampled = Math.min(slices, SAMPLE);
        return key.role() == Marker.OTHER_KEY
                && keyValues.getOrDefault(key, Set.of()).size() == sampled
                && keys.stream()
                        .anyMatch(other -> filled(other) == slices
                                && 2L * keyValues.getOrDefault(other, Set.of()).size() <= sampled);
    }

    private List<Column> rivals(Role role) {
        return table.layout().columns().stream()
                .filter(column -> column.role().equals(role))
                .sorted(Comparator.comparingInt(
                        column -> column.header().meaning().rank()))
                .toList();
    }

    private boolean see(Slice slice) {
        for (int i = 0; i < slice.size(); i++) {
            Column column = slice.column(i);
            String text = slice.text(i);
            boolean holds;
            if (column.role() instanceof Role.Figure) {
                holds = !Texts.isMissing(text);
                if (holds && !marksSettled) {
                    marks.see(slice.row(i), slice.index(i), column.header().text(), true);
                }
                if (table.layout().hasFacts()) {
                    facts.add(column);
                }
            } else if (DATES.contains(column.role())) {
                holds = Years.parse(text).isPresent()
                        || orders.see(text, slice.line(), column.header().text())
                        || (column.role() == Marker.PERIOD ? !text.isEmpty() : Years.isPartYear(text));
            } else {
                holds = !Texts.label(text).isEmpty();
                if (slices < SAMPLE && Role.KEYS.contains(column.role())) {
                    keyValues.computeIfAbsent(column, key -> new HashSet<>()).add(text);
                }
            }
            if (holds) {
                filled.merge(Item.of(column), 1L, Long::sum);
            }
        }
        return ++slices % SAMPLE != 0 || !isSettled();
    }

    /** Choices that depend on shares of the rows take the whole table, so that the order of rows cannot change them. */
    private boolean isSettled() {
        marksSettled = marks.isSettled(table.grid());
        List<Column> columns = table.layout().columns();
        boolean keyOpen = columns.stream().noneMatch(column -> SURE_KEYS.contains(column.role()) && filled(column) > 0)
                && columns.stream()
                                .filter(column -> Role.KEYS.contains(column.role()))
                                .count()
                        > 1;
        boolean yearOpen = columns.stream()
                .filter(column -> column.role() == Marker.YEAR || column.role() == Marker.PERIOD_END)
                .anyMatch(column -> filled(column) < slices);
        boolean anyEmpty = columns.stream()
                .map(Column::role)
                .distinct()
                .filter(role -> role != Marker.VALUE && role != Marker.LAST_YEAR)
                .anyMatch(role -> filled(rivals(role).get(0)) == 0);
        return marksSettled
                && orders.isSettled()
                && !keyOpen
                && !yearOpen
                && !anyEmpty
                && !table.layout().hasFacts();
    }
}
