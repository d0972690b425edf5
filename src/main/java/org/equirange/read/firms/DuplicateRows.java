package org.equirange.read.firms;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.read.Problem.Code;
import org.equirange.read.cells.Grid;
import org.equirange.read.fields.Formula;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.Layout;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.plan.FieldFormulas;
import org.equirange.read.rows.AmbiguousTotals;
import org.equirange.read.rows.FigureRules;
import org.equirange.read.rows.Remark;
import org.equirange.read.rows.SourceRow;

/**
 * Makes one row of all those for a firm and year. Rows of like tables are duplicates, and are decided row by row.
 * Rows of unlike tables are joined, and a field that both give is decided cell by cell.
 */
record DuplicateRows(SourceTables tables, ProblemLog log) {
    /** The later period end wins, then the later filing, then the row that its source prefers. */
    private static final Comparator<SourceRow> PREFERENCE = Comparator.comparingInt((SourceRow row) -> row.periodEnd)
            .thenComparingInt(row -> row.filed)
            .thenComparing(row -> !row.is(SourceRow.SECONDARY));

    /** Keeps the time linear where one firm and year has thousands of rows. */
    private static final int MAX_WITNESSES = 16;

    static final String REMEDY = " Remove the wrong one, or set panel.duplicates to first or last.";

    Optional<SourceRow> resolve(List<SourceRow> all) {
        // Rows with only kept figures, or with a year's texts, duplicate nothing.
        List<SourceRow> rows = all.size() == 1
                ? all
                : all.stream()
                        .filter(row -> row.fields != 0
                                || (row.year == SourceRow.NO_YEAR && row.asOf == SourceRow.NO_YEAR && !row.hasKept()))
                        .toList();
        if (rows.size() == 1 && !tables.plan(rows.get(0)).hasFacts()) {
            return Optional.of(rows.get(0));
        }
        Map<List<?>, List<SourceRow>> byKind = new LinkedHashMap<>();
        new Filings(tables, log)
                .keepLatest(rows)
                .forEach(row -> byKind.computeIfAbsent(kind(row), kind -> new ArrayList<>())
                        .add(row));
        List<SourceRow> survivors = new ArrayList<>();
        List<SourceRow> facts = new ArrayList<>();
        byKind.values()
                .forEach(alike ->
                        decide(alike).ifPresent(row -> (tables.plan(row).hasFacts() ? facts : survivors).add(row)));
        if (!facts.isEmpty()) {
            survivors.add(combine(facts));
        }
        return survivors.isEmpty()
                ? Optional.empty()
                : Optional.of(join(survivors)).filter(row -> row.fields != 0);
    }

    /** Makes the fields of one year from its facts, each of another item. */
    private SourceRow combine(List<SourceRow> facts) {
        FieldFormulas formulas = tables.formulas(facts);
        SourceRow row = SourceRow.joining(facts);
        Consumer<Remark> remarks = remark -> log.remarkOnce(row, remark);
        new FigureRules(formulas).apply(tables.values(facts, formulas), row, remarks);
        AmbiguousTotals.of(
                        tables.plan(row),
                        field -> formulas.best(field).map(Formula::text).orElse(""))
                .settle(row, remarks);
        return row;
    }

    /** Tables are alike when they have the same fields; facts, when they have the same header. */
    private List<?> kind(SourceRow row) {
        Layout layout = tables.plan(row).table().layout();
        return layout.hasFacts()
                ? List.of(tables.meaning(row).key(), row.fields)
                : List.of(
                        tables.plan(row).isEntity(),
                        layout.columns().stream()
                                .map(Column::role)
                                .filter(role -> role instanceof Role.Figure || !layout.hasYears())
                                .collect(Collectors.toSet()));
    }

    private Optional<SourceRow> decide(List<SourceRow> rows) {
        if (rows.size() == 1) {
            return Optional.of(rows.get(0));
        }
        PanelOptions.Duplicates policy = tables.plan(rows.get(0)).options().duplicates();
        SourceRow top = Collections.max(rows, PREFERENCE);
        List<SourceRow> best =
                rows.stream().filter(row -> PREFERENCE.compare(row, top) == 0).toList();
        long disputed = disagreements(best);
        if (disputed != 0 && policy == PanelOptions.Duplicates.DROP) {
            for (SourceRow row : rows) {
                SourceRow rival = best.stream()
                        .filter(other -> tables.disagreements(other, row) != 0)
                        .findFirst()
                        .orElse(top);
                long fields = tables.disagreements(rival, row);
                String message = "Rows for this firm and year disagree (see " + log.place(rival)
                        + ") and nothing decides between them, so all are left out." + REMEDY
                        + (areSheetsOfOneFile(row, rival)
                                ? " If each sheet is a segment, set segments: sheets in the file's entry."
                                : "");
                log.drop(row, SourceRow.lowest(fields == 0 ? row.fields : fields), Code.CONFLICT, message);
            }
            return Optional.empty();
        }
        SourceRow winner =
                disputed != 0 && policy == PanelOptions.Duplicates.LAST ? best.get(best.size() - 1) : best.get(0);
        List<SourceRow> agreeing = disagreements(rows) == 0 ? rows : disputed == 0 ? best : List.of(winner);
        for (SourceRow row : rows) {
            long fields = tables.disagreements(row, winner);
            if (fields != 0) {
                String message =
                        log.place(winner) + " gives this firm and year too, and wins by " + reason(winner, row) + ".";
                log.drop(row, SourceRow.lowest(fields), Code.SUPERSEDED, message);
            } else if (!row.equals(winner)) {
                log.drop(row, Code.DUPLICATE, log.place(winner) + " gives this firm and year too, and agrees.");
            }
        }
        agreeing.forEach(winner::absorb);
        for (long rest = winner.fields; rest != 0; rest &= rest - 1) {
            Field field = SourceRow.lowest(rest);
            winner.put(field, tables.finest(winner, agreeing, field).get(field));
        }
        return Optional.of(winner);
    }

    private boolean areSheetsOfOneFile(SourceRow a, SourceRow b) {
        Grid one = tables.plan(a).table().grid();
        Grid other = tables.plan(b).table().grid();
        return !one.sheet().equals(other.sheet())
                && one.source().name().equals(other.source().name());
    }

    /** Two fine figures may each agree with a coarse one, and not with each other. So each row is held against several. */
    private long disagreements(List<SourceRow> rows) {
        List<SourceRow> firsts = new ArrayList<>();
        long seen = 0;
        long disputed = 0;
        for (SourceRow row : rows) {
            for (SourceRow first : firsts) {
                disputed |= tables.disagreements(first, row);
            }
            if ((row.fields & ~seen) != 0 || firsts.size() < MAX_WITNESSES) {
                firsts.add(row);
                seen |= row.fields;
            }
        }
        return disputed;
    }

    private static String reason(SourceRow winner, SourceRow loser) {
        return winner.periodEnd != loser.periodEnd
                ? "its later period end"
                : winner.filed != loser.filed
                        ? "its later filing date"
                        : winner.is(SourceRow.SECONDARY) != loser.is(SourceRow.SECONDARY)
                                ? "its standard format"
                                : "panel.duplicates";
    }

    private SourceRow join(List<SourceRow> parts) {
        SourceRow joined = SourceRow.joining(parts);
        for (long rest = parts.stream().mapToLong(part -> part.fields).reduce(0, (a, b) -> a | b);
                rest != 0;
                rest &= rest - 1) {
            Field field = SourceRow.lowest(rest);
            List<SourceRow> giving =
                    parts.stream().filter(part -> part.has(field)).toList();
            choose(field, giving).ifPresent(part -> joined.put(field, part.get(field)));
        }
        return joined;
    }

    private Optional<SourceRow> choose(Field field, List<SourceRow> parts) {
        // Only a cash-flow statement has all depreciation. Its other figures, such as net income, may be defined
        // otherwise.
        List<SourceRow> home = parts.stream()
                .filter(part -> tables.findings(part).isCashFlowStatement() == (field == Field.DEPRECIATION))
                .toList();
        List<SourceRow> giving = (field == Field.DEPRECIATION || field == Field.NET_INCOME)
                        && !home.isEmpty()
                        && parts.stream().noneMatch(part -> tables.plan(part).isEntity())
                ? home
                : parts;
        if (giving.size() == 1) {
            return Optional.of(giving.get(0));
        }
        Comparator<SourceRow> order = Comparator.comparingInt(
                        (SourceRow part) -> -tables.rank(part, new Role.Figure(field)))
                .thenComparing(PREFERENCE);
        SourceRow top = Collections.max(giving, order);
        List<SourceRow> best =
                giving.stream().filter(part -> order.compare(part, top) == 0).toList();
        Optional<SourceRow> rival =
                best.stream().filter(part -> !tables.agree(part, top, field)).findFirst();
        PanelOptions.Duplicates policy = tables.plan(top).options().duplicates();
        if (rival.isPresent() && policy == PanelOptions.Duplicates.DROP) {
            String message = log.place(top) + " gives " + Figures.amount(top.get(field))
                    + " instead, so the figure counts as missing." + REMEDY;
            log.warn(rival.get(), field, Code.CONFLICT, message);
            return Optional.empty();
        }
        SourceRow winner = best.get(policy == PanelOptions.Duplicates.LAST ? best.size() - 1 : 0);
        for (SourceRow part : giving) {
            if (part.table != winner.table && !tables.agree(part, winner, field)) {
                String message = log.place(winner) + " gives " + Figures.amount(winner.get(field));
                log.warn(part, field, Code.SUPERSEDED, message + " instead, and has priority.");
            }
        }
        return Optional.of(tables.finest(winner, giving, field));
    }
}
