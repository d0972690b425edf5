package org.equirange.read.firms;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.PanelOptions;
import org.equirange.read.Problem;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.Layout;
import org.equirange.read.layout.Table;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.support.Refusal;

/**
 * How one table is read.
 *
 * @param used the columns that are read; the others lost to one of them, or are empty
 * @param currency the one that the headers state, or ""
 * @param notes what was assumed
 */
public record TablePlan(
        Table table,
        Role key,
        Set<Column> used,
        DecimalMark decimalMark,
        DateOrder dateOrder,
        String currency,
        List<Problem> notes) {
    static TablePlan of(TableScan scan, Role key, PanelOptions options) {
        Table table = scan.table();
        Layout layout = table.layout();
        List<Problem> notes = new ArrayList<>();
        String currency = commonestCurrency(scan);
        Set<Column> used = new LinkedHashSet<>();
        for (Role role : layout.columns().stream().map(Column::role).distinct().toList()) {
            List<Column> best = scan.best(
                    role,
                    column -> column.header().unit().currency().isEmpty()
                            || column.header().unit().currency().equals(currency));
            if (best.isEmpty()) {
                scan.best(role, column -> true).stream()
                        .findFirst()
                        .ifPresent(foreign -> notes.add(otherCurrency(table, foreign, currency)));
            } else if (!layout.hasYears()
                    && best.get(0).isAmount()
                    && !role.equals(new Role.Figure(Field.MARKET_CAP))) {
                notes.add(
                        note(
                                table,
                                best.get(0),
                                "The table has no year, so this amount is not read. If it has one, name it with panel.columns.year."));
            } else if (role.equals(key) || role instanceof Role.Text || !Role.KEYS.contains(role)) {
                used.addAll(best);
            }
        }
        for (Column column : layout.columns()) {
            if (!used.contains(column)
                    && scan.filled(column) > 0
                    && !layout.isTransposed()
                    && used.stream().anyMatch(other -> other.header().equals(column.header()))) {
                notes.add(note(
                        table,
                        column,
                        "This header stands more than once. The first such column that holds anything is read."));
            }
        }
        used.addAll(scan.facts());
        DecimalMark mark = scan.marks().decide(table.grid(), options.dialect(), notes::add);
        return new TablePlan(
                table,
                key,
                Collections.unmodifiableSet(used),
                mark,
                scan.orders().decide(table.name(), options.dialect()),
                currency,
                List.copyOf(notes));
    }

    /** The first column that is read for a role. */
    public Optional<Column> column(Role role) {
        return used.stream().filter(column -> column.role().equals(role)).findFirst();
    }

    String header(Role role) {
        return column(role).map(column -> column.header().text()).orElse("");
    }

    private static String commonestCurrency(TableScan scan) {
        Map<String, Long> counts = Stream.concat(scan.table().layout().columns().stream(), scan.facts().stream())
                .map(column -> column.header().unit().currency())
                .filter(code -> !code.isEmpty())
                .collect(Collectors.groupingBy(code -> code, LinkedHashMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    private static Problem otherCurrency(Table table, Column column, String currency) {
        String message =
                "This column is in " + column.header().unit().currency() + " and most others are in " + currency;
        if (column.role().equals(new Role.Figure(Field.MARKET_CAP))) {
            return note(table, column, message + ", so it is not read.");
        }
        throw Refusal.input(note(table, column, message + ". Export all amounts in one currency.")
                .describe());
    }

    private static Problem note(Table table, Column column, String message) {
        return Problem.about(
                table.name(), table.header().line(), column.header().text(), Problem.Code.ASSUMED, message);
    }
}
