package org.equirange.read.firms;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.plan.FieldFormulas;
import org.equirange.read.rows.FigureRules;
import org.equirange.read.rows.SourceRow;

/**
 * Takes each statement of a year from the latest filing that has it. A later report may restate the year under other tags,
 * and its figures must not be mixed with the first ones.
 */
record Filings(SourceTables tables, ProblemLog log) {
    private static final long CASH_FLOWS = Stream.of(
                    Field.OPERATING_CASH_FLOW, Field.CAPEX, Field.DIVIDENDS, Field.NET_BORROWING, Field.DEPRECIATION)
            .mapToLong(Field::bit)
            .sum();
    private static final List<Long> STATEMENTS =
            List.of(SourceRow.FLOWS & ~CASH_FLOWS, CASH_FLOWS, SourceRow.BALANCES & ~Field.MARKET_CAP.bit());

    /** Takes one year's rows, and gives those that remain. */
    List<SourceRow> keepLatest(List<SourceRow> rows) {
        Set<SourceRow> dropped = new HashSet<>();
        for (long statement : STATEMENTS) {
            NavigableMap<Integer, List<SourceRow>> filings = rows.stream()
                    .filter(row -> row.filed != SourceRow.NO_DATE
                            && row.hasAny(statement)
                            && tables.plan(row).hasFacts())
                    .collect(groupingBy(row -> row.filed, TreeMap::new, toList()));
            // Periods that end on different days are no restatement of each other, and the later end wins.
            IntSummaryStatistics ends = filings.values().stream()
                    .flatMap(List::stream)
                    .mapToInt(row -> row.periodEnd)
                    .summaryStatistics();
            if (filings.size() > 1 && ends.getMax() - ends.getMin() <= PeriodChecks.SAME_PERIOD) {
                dropOthers(List.copyOf(filings.descendingMap().values()), dropped);
            }
        }
        return dropped.isEmpty()
                ? rows
                : rows.stream().filter(row -> !dropped.contains(row)).toList();
    }

    /** A report repeats a few figures of earlier years, such as opening equity. It has the statement only with over half its fields. */
    private void dropOthers(List<List<SourceRow>> latestFirst, Set<SourceRow> dropped) {
        List<SourceRow> statements = latestFirst.stream().map(this::statement).toList();
        int fullest = statements.stream()
                .mapToInt(row -> Long.bitCount(row.fields))
                .max()
                .orElseThrow();
        SourceRow chosen = statements.stream()
                .filter(row -> 2 * Long.bitCount(row.fields) > fullest || fullest == 0)
                .findFirst()
                .orElseThrow();
        String message = "This year's statement is taken from the filing of " + LocalDate.ofEpochDay(chosen.filed)
                + ", the latest that has it whole, and this filing's figures differ from that one's.";
        for (int i = 0; i < statements.size(); i++) {
            if (tables.disagreements(statements.get(i), chosen) != 0) {
                for (SourceRow fact : latestFirst.get(i)) {
                    log.drop(fact, SourceRow.lowest(fact.fields), Problem.Code.SUPERSEDED, message);
                    dropped.add(fact);
                }
            }
        }
    }

    private SourceRow statement(List<SourceRow> facts) {
        FieldFormulas formulas = tables.formulas(facts);
        SourceRow row = SourceRow.joining(facts);
        new FigureRules(formulas).apply(tables.values(facts, formulas), row, remark -> {});
        return row;
    }
}
