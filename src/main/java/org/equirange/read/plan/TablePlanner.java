package org.equirange.read.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.read.Problem;
import org.equirange.read.Problem.Code;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.fields.Unit;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.Layout;
import org.equirange.read.layout.Table;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;

/** Decides from a table's scan which columns are read and in which unit, and notes whatever it assumes or passes over. */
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
        for (Role role : layout.columns().stream().map(Column::role).distinct().toList()) {
            if (role == Marker.PERIOD || role == Marker.FILTER) {
                chosen.addAll(scan.rivals(role));
            } else if (role == Marker.UNIT) {
                chosen.addAll(unitColumn());
            } else if (!(role instanceof Role.Figure)
                    && (role.equals(key)
                            || role instanceof Role.Text
                            || !Role.KEYS.contains(role)
                            || otherKeys.test(role))) {
                chosen.addAll(scan.best(role, this::isInCurrency));
            }
        }
        // Within a role, the best column comes first.
        Set<Column> used = new LinkedHashSet<>();
        layout.columns().stream()
                .map(Column::role)
                .distinct()
                .forEach(role ->
                        scan.rivals(role).stream().filter(chosen::contains).forEach(used::add));
        noteRepeats(used);
        used.addAll(scan.facts());
        noteUnread();
        PanelOptions options = table.options();
        DecimalMark mark = scan.marks().decide(table.grid(), options.dialect(), notes::add);
        double unit = options.stated().unit().orElse(1.0);
        Unit stated = statedUnit(used);
        if (stated.exponent() == 0 && options.stated().unit().isEmpty()) {
            noteMissingUnit(used);
        }
        return new TablePlan(
                table,
                key,
                Collections.unmodifiableSet(used),
                List.copyOf(scan.facts()),
                mark,
                scan.orders().decide(table.name(), options.dialect()),
                currency,
                stated,
                Unit.exponentOf(unit).isPresent() ? 1 : unit,
                scan.splitsYears(),
                List.copyOf(notes));
    }

    private boolean isInCurrency(Column column) {
        return column.header().unit().currency().isEmpty()
                || column.header().unit().currency().equals(currency);
    }

    private List<Column> figures() {
        List<Column> all = layout.columns().stream()
                .filter(column -> column.role() instanceof Role.Figure)
                .toList();
        Map<String, Column> firstOfItem = new HashMap<>();
        all.stream()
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
                .forEach(this::objectToCurrency);
        if (!layout.hasYears()) {
            passOver(
                    usable,
                    column -> column.isAmount() && !column.isCurrent(),
                    "The table has no year, so this amount is not read. If it has one, name it with panel.columns.year.");
        } else if (TablePlan.isCashFlowStatement(fields)) {
            passOver(
                    usable,
                    column -> TablePlan.WORKING_CAPITAL.contains(field(column))
                            && !column.meaning().isAssigned(),
                    "In a statement of cash flows this is the year's change, so it is not read. If it is the balance, name it under panel.columns.");
        }
        FieldFormulas formulas = formulas(usable);
        passOver(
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
    private void passOver(List<Column> columns, Predicate<Column> unwanted, String reason) {
        Set<Field> noted = EnumSet.noneOf(Field.class);
        for (Column column : columns) {
            if (unwanted.test(column) && scan.filled(column) > 0 && noted.add(field(column))) {
                notes.add(table.note(column.header().text(), Code.ASSUMED, reason));
            }
        }
        columns.removeIf(unwanted);
    }

    private void objectToCurrency(Column column) {
        String message =
                "This column is in " + column.header().unit().currency() + " and most others are in " + currency;
        if (!column.isCurrent() && !TablePlan.MINOR.contains(field(column))) {
            throw Refusal.input(
                    table.note(column.header().text(), Code.ASSUMED, message + ". Export all amounts in one currency.")
                            .describe());
        }
        notes.add(table.note(column.header().text(), Code.ASSUMED, message + ", so it is not read."));
    }

    private List<Column> unitColumn() {
        List<Column> best = scan.best(Marker.UNIT, scan::holdsUnits);
        if (best.isEmpty() && scan.unknownUnits() > 0 && !layout.hasFacts()) {
            notes.add(
                    table.note(
                            scan.rivals(Marker.UNIT).get(0).header().text(),
                            Code.ASSUMED,
                            "This column holds no known units, so it is not read. If the amounts have a unit, set panel.unit."));
        }
        return best;
    }

    private void noteRepeats(Set<Column> used) {
        Set<Header> headers = used.stream().map(Column::header).collect(Collectors.toSet());
        for (Column column : layout.columns()) {
            if (!used.contains(column)
                    && scan.filled(column) > 0
                    && !layout.isTransposed()
                    && headers.contains(column.header())) {
                notes.add(table.note(
                        column.header().text(),
                        Code.ASSUMED,
                        "This header stands more than once. The first such column that holds anything is read."));
            }
        }
    }

    /** Lists the headers that start like a known item and are not read, once for each field. */
    private void noteUnread() {
        if (layout.hasFacts()) {
            return;
        }
        layout.unclearPeriods()
                .forEach(
                        label -> notes.add(
                                table.note(
                                        Texts.label(label),
                                        Code.UNUSED_ITEM,
                                        "This period is not understood, so its column is not read. If it is a year, write it as 2023 or 2023-12-31.")));
        Set<Integer> placed = layout.columns().stream().map(Column::position).collect(Collectors.toSet());
        List<String> labels = layout.isTransposed()
                ? layout.items().stream()
                        .filter(item -> table.dictionary().recognise(item).isEmpty())
                        .toList()
                : IntStream.range(0, table.header().size())
                        .filter(i -> !placed.contains(i))
                        .mapToObj(table.header()::text)
                        .toList();
        Map<Field, List<String>> unclear = new EnumMap<>(Field.class);
        for (String label : labels) {
            String text = label.replaceAll("\\s+", " ");
            table.dictionary()
                    .recognise(label)
                    .flatMap(header -> header.role() instanceof Role.Figure figure
                            ? Optional.of(figure.field())
                            : Optional.empty())
                    .or(() -> table.dictionary().withUnknownSuffix(label))
                    .ifPresent(field -> unclear.computeIfAbsent(field, key -> new ArrayList<>())
                            .add(text));
            table.dictionary()
                    .overruled(label)
                    .filter(field -> layout.columns().stream().noneMatch(column -> column.is(field)))
                    .ifPresent(field -> notes.add(table.note(
                            text,
                            Code.ASSUMED,
                            "In a table from " + table.dictionary().profile().source() + " this is not " + field.key()
                                    + ", so it is not read. If it is, name it with panel.columns." + field.key()
                                    + ".")));
        }
        unclear.forEach((field, texts) -> notes.add(table.note(
                texts.get(0),
                Code.UNUSED_ITEM,
                "This looks like " + field.key()
                        + ", but its year or unit is not understood or does not fit the table's, so it is not read"
                        + (texts.size() > 1
                                ? "; nor are " + Figures.count(texts.size() - 1L, "other header") + " like it"
                                : "")
                        + ". Write it like the other headers, or name it with panel.columns." + field.key() + ".")));
    }

    /** A unit is often written in the first header only. One with just a currency says that it has no scale. */
    private void noteMissingUnit(Set<Column> used) {
        List<Column> amounts = used.stream().filter(Column::isAmount).toList();
        if (amounts.stream().anyMatch(column -> column.header().unit().exponent() > 0)
                && used.stream().noneMatch(column -> column.role() == Marker.UNIT)) {
            amounts.stream()
                    .filter(column -> column.header().unit().equals(Unit.NONE))
                    .findFirst()
                    .ifPresent(
                            column -> notes.add(
                                    table.note(
                                            column.header().text(),
                                            Code.ASSUMED,
                                            "Other headers state a scale and this one does not, so its amounts are read as they stand. If they have one, set panel.unit.")));
        }
    }

    /** From the settings, then the titles and notes, then the profile. */
    private Unit statedUnit(Set<Column> used) {
        PanelOptions.Stated settings = table.options().stated();
        Unit written = Unit.NONE;
        String where = "";
        List<String> texts = Stream.concat(
                        table.titles().stream()
                                .flatMap(row ->
                                        Stream.concat(row.texts().stream(), Stream.of(String.join(" ", row.texts())))),
                        scan.footnotes().stream())
                .toList();
        for (String text : texts) {
            Unit unit = table.dictionary().units().inTitle(text);
            where = written.exponent() == 0 && unit.exponent() != 0 ? text : where;
            written = written.and(unit);
        }
        Unit usual = new Unit(
                table.dictionary().all(Property.UNIT).stream()
                        .findFirst()
                        .map(Unit.SCALES::get)
                        .orElse(0),
                table.dictionary().all(Property.CURRENCY).stream().findFirst().orElse(""));
        Unit found = written.and(usual);
        boolean matters = used.stream()
                .anyMatch(column -> column.isAmount() && column.header().unit().exponent() == 0);
        if (settings.unit().isEmpty() && found.exponent() != 0 && matters) {
            notes.add(table.note(
                    "",
                    Code.ASSUMED,
                    "Amounts are read as " + found.label() + ", as "
                            + (where.isEmpty()
                                    ? table.dictionary().profile().source() + " writes them"
                                    : "\"" + where.strip() + "\" says")
                            + ". If that is wrong, set panel.unit."));
        }
        return new Unit(
                settings.unit().map(unit -> Unit.exponentOf(unit).orElse(0)).orElse(found.exponent()),
                settings.currency().orElse(found.currency()));
    }

    private String commonestCurrency() {
        Map<String, Long> counts = Stream.concat(layout.columns().stream(), scan.facts().stream())
                .map(column -> column.header().unit().currency())
                .filter(code -> !code.isEmpty())
                .collect(Collectors.groupingBy(code -> code, LinkedHashMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }
}
