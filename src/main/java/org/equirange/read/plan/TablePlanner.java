package org.equirange.read.plan;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.Problem.Code;
import org.equirange.read.fields.Formula;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.fields.Unit;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.Layout;
import org.equirange.read.layout.StatementLayout;
import org.equirange.read.layout.Table;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.support.Refusal;

/** Decides from a table's scan which columns are read, and notes whatever it assumes or leaves out. */
final class TablePlanner {

    private final TableScan scan;
    private final Table table;
    private final Layout layout;
    private final List<Problem> notes = new ArrayList<>();
    private final String currency;

    TablePlanner(TableScan scan) {
        this.scan = scan;
        table = scan.table();
        layout = table.layout();
        currency = commonestCurrency();
    }

    /** {@code otherKeys} are the keys, beside the table's own, that identifiers or share prices depend on. */
    TablePlan plan(Role key, Predicate<Role> otherKeys) {
        Set<Column> chosen = new HashSet<>(figures());
        List<Role> roles =
                layout.columns().stream().map(Column::role).distinct().toList();
        for (Role role : roles) {
            if (role == Marker.PERIOD || role == Marker.FILTER) {
                chosen.addAll(layout.ranked(role));
            } else if (role == Marker.UNIT) {
                chosen.addAll(unitColumn());
            } else if (!(role instanceof Role.Figure)
                    && (role.equals(key)
                            || role instanceof Role.Text
                            || !Role.KEYS.contains(role)
                            || otherKeys.test(role))) {
                chosen.addAll(scan.best(role, column -> isInCurrency(column) && !scan.isNumbering(column)));
            }
        }
        // Within a role, the best column comes first.
        Set<Column> used = new LinkedHashSet<>();
        roles.forEach(
                role -> layout.ranked(role).stream().filter(chosen::contains).forEach(used::add));
        noteRepeats(used);
        used.addAll(scan.facts());
        scan.kept().stream().filter(column -> column.position() < 0).forEach(used::add);
        PanelOptions options = table.options();
        StatementLayout statement = layout.statement().orElse(null);
        if (statement != null) {
            notes.addAll(0, statement.notes());
            return new TablePlan(
                    table,
                    key,
                    Collections.unmodifiableSet(used),
                    List.of(),
                    statement.decimalMark(),
                    DateOrder.DAY_FIRST,
                    "",
                    statement.unit(),
                    1,
                    true,
                    statement.lacksUnit(),
                    List.copyOf(notes));
        }
        new UnreadHeaders(table, notes::add).note();
        notes.addAll(scan.unread());
        noteNumbering();
        noteAbbreviations(used);
        noteDoubtful(used);
        DecimalMark mark = scan.marks().decide(table.grid(), options.dialect(), notes::add);
        double unit = options.stated().unit().orElse(1.0);
        TableUnit.Found found = new TableUnit(table, used, notes::add).decide(scan.footnotes());
        noteKeptScale(used, unit != 1 || found.unit().exponent() != 0);
        return new TablePlan(
                table,
                key,
                Collections.unmodifiableSet(used),
                List.copyOf(scan.facts()),
                mark,
                scan.orders().decide(table.name(), options.dialect()),
                currency,
                found.unit(),
                Unit.exponentOf(unit).isPresent() ? 1 : unit,
                scan.splitsYears(),
                found.isMissing(),
                List.copyOf(notes));
    }

    private boolean isInCurrency(Column column) {
        return column.unit().currency().isEmpty() || column.unit().currency().equals(currency);
    }

    private List<Column> figures() {
        List<Column> all = layout.columns().stream()
                .filter(column -> column.role() instanceof Role.Figure)
                .toList();
        Set<String> ratios = new HashSet<>();
        scan.ratios().forEach((column, evidence) -> {
            if (ratios.add(column.meaning().key())) {
                notes.add(table.note(
                        column.text(),
                        Code.ASSUMED,
                        "This column " + evidence
                                + ", so it is a ratio, and is not read. If it is the amount, name it with panel.columns."
                                + field(column).key() + "."));
            }
        });
        Map<String, Column> firstOfItem = new HashMap<>();
        all.stream()
                .filter(column -> !scan.ratios().containsKey(column)
                        && !(column.header().namesYear()
                                && ratios.contains(column.meaning().key())))
                .filter(column -> isInCurrency(column) && scan.mayHold(column))
                .sorted(Comparator.comparing(column -> scan.filled(column) == 0))
                .forEach(column -> firstOfItem.putIfAbsent(column.meaning().key(), column));
        List<Column> usable = new ArrayList<>(all.stream()
                .filter(column -> Stream.ofNullable(
                                firstOfItem.get(column.meaning().key()))
                        .anyMatch(first -> TableScan.sameItem(first, column)))
                .toList());
        long fields = formulas(usable).fields();
        all.stream()
                .filter(column -> !isInCurrency(column)
                        && scan.filled(column) > 0
                        && (fields & field(column).bit()) == 0)
                .collect(Collectors.toMap(TablePlanner::field, column -> column, (a, b) -> a, TreeMap::new))
                .values()
                .forEach(this::rejectOtherCurrency);
        if (!layout.hasYears()) {
            leaveOut(
                    usable,
                    column -> column.isAmount() && !column.isCurrent(),
                    "The table has no year, so this amount is not read. If it has one, name it with panel.columns.year.");
        } else if (layout.statement().filter(StatementLayout::hasSigns).isEmpty()
                && TablePlan.isCashFlowStatement(fields)) {
            leaveOut(
                    usable,
                    column -> TablePlan.WORKING_CAPITAL.contains(field(column))
                            && !column.meaning().isAssigned(),
                    "In a statement of cash flows this is the year's change, so it is not read. If it is the balance, name it under panel.columns.");
        }
        FieldFormulas formulas = formulas(usable);
        leaveOut(
                usable,
                column -> formulas.best(field(column)).isEmpty()
                        && !formulas.uses(column.meaning())
                        && column.meaning().terms().get(0).required(),
                "This is part of a sum whose other parts the table lacks, so it is not read.");
        for (Field field : Field.ALL) {
            formulas.partial(field)
                    .ifPresent(formula -> notes.add(table.note(
                            formula.text(),
                            Code.NOT_DERIVED,
                            "This may be only a part of " + field.key()
                                    + ", so nothing is derived from it. If it is the whole, name it with panel.columns."
                                    + field.key() + ".")));
        }
        return usable.stream().filter(column -> formulas.uses(column.meaning())).toList();
    }

    private static FieldFormulas formulas(List<Column> columns) {
        return new FieldFormulas(columns.stream().map(Column::meaning).toList(), false);
    }

    private static Field field(Column column) {
        return ((Role.Figure) column.role()).field();
    }

    /** Leaves columns out, with one note for each field. */
    private void leaveOut(List<Column> columns, Predicate<Column> unwanted, String reason) {
        Set<Field> noted = EnumSet.noneOf(Field.class);
        for (Column column : columns) {
            if (unwanted.test(column) && scan.filled(column) > 0 && noted.add(field(column))) {
                notes.add(table.note(column.text(), Code.ASSUMED, reason));
            }
        }
        columns.removeIf(unwanted);
    }

    private void rejectOtherCurrency(Column column) {
        String message = "This column is in " + column.unit().currency() + " and most others are in " + currency;
        if (!column.isCurrent() && !TablePlan.MINOR.contains(field(column))) {
            throw Refusal.input(
                    table.note(column.text(), Code.ASSUMED, message + ". Export all amounts in one currency.")
                            .describe());
        }
        notes.add(table.note(column.text(), Code.ASSUMED, message + ", so it is not read."));
    }

    private List<Column> unitColumn() {
        List<Column> best = scan.best(Marker.UNIT, scan::holdsUnits);
        if (best.isEmpty() && scan.unknownUnits() > 0 && !layout.hasFacts()) {
            String message =
                    "This column holds no known units, so it is not read. If the amounts have a unit, set panel.unit.";
            notes.add(table.note(layout.ranked(Marker.UNIT).get(0).text(), Code.ASSUMED, message));
        }
        return best;
    }

    /** Nothing says which kept columns are money, so none gets the table's unit. */
    private void noteKeptScale(Set<Column> used, boolean scaled) {
        boolean rowUnits = used.stream().anyMatch(column -> column.role() == Marker.UNIT);
        if (used.stream().anyMatch(Column::isKept)
                && used.stream()
                        .anyMatch(column -> column.isAmount()
                                && (scaled || rowUnits || column.unit().exponent() != 0))) {
            notes.add(
                    table.note(
                            "",
                            Code.ASSUMED,
                            "The kept columns are read as they stand, while the amounts are multiplied by their unit."
                                    + " To divide a kept column by an amount, keep that amount's column too, and divide by that."));
        }
    }

    private void noteDoubtful(Set<Column> used) {
        Set<Role> noted = new HashSet<>();
        for (Column column : scan.doubtful()) {
            if (used.contains(column) && noted.add(column.role())) {
                notes.add(table.note(
                        column.text(),
                        Code.ASSUMED,
                        "This column is nearly always below 1, while assets or revenue are in the hundreds or more. It is read as the amount "
                                + column.role().key() + ". If it is a ratio, give it another header."));
            }
        }
    }

    private void noteNumbering() {
        layout.columns().stream()
                .filter(scan::isNumbering)
                .forEach(column -> notes.add(table.note(
                        column.text(),
                        Code.ASSUMED,
                        "This column numbers the rows, so it identifies no firm. If its numbers always stay with their firms, name it"
                                + Problem.WITH_FIRM_ID + ".")));
    }

    private void noteAbbreviations(Set<Column> used) {
        String readings = used.stream()
                .filter(column -> column.meaning().terms().stream()
                        .anyMatch(term -> term.formula().is(Formula.Trait.ABBREVIATED)))
                .map(column ->
                        '"' + column.meaning().key() + "\" as " + column.role().key())
                .distinct()
                .collect(joining(", "));
        if (!readings.isEmpty()) {
            notes.add(table.note(
                    "",
                    Code.ASSUMED,
                    "These abbreviations are read in their usual sense: " + readings
                            + ". If one means something else, name the right column under panel.columns."));
        }
    }

    private void noteRepeats(Set<Column> used) {
        Set<Header> headers = used.stream().map(Column::header).collect(Collectors.toSet());
        for (Column column : layout.columns()) {
            if (!used.contains(column)
                    && scan.filled(column) > 0
                    && !scan.ratios().containsKey(column)
                    && layout.statement().isEmpty()
                    && headers.contains(column.header())) {
                String message =
                        "This header stands more than once. The first such column that holds anything is read.";
                notes.add(table.note(column.text(), Code.ASSUMED, message));
            }
        }
    }

    private String commonestCurrency() {
        Map<String, Long> counts = Stream.concat(layout.columns().stream(), scan.facts().stream())
                .map(column -> column.unit().currency())
                .filter(code -> !code.isEmpty())
                .collect(Collectors.groupingBy(code -> code, LinkedHashMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }
}
