package org.equirange.read.firms;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.equirange.panel.AccountCheck;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;

/** Gathers from each usable row of a table what {@link TableFindings} and the matching of files and prices will need. */
final class RowEvidence {
    private final TableStatistics counts;
    private final boolean joined;
    private final int[] checks;
    private final Field measure;
    private final boolean expensesAssigned;
    private final Function<Field, String> header;
    private final Consumer<Remark> remarks;
    private String firm = "";
    private int codeLength = -1;

    /** {@code fields} are those that the table can give. */
    RowEvidence(TablePlan plan, TableStatistics counts, long fields, boolean joined, Consumer<Remark> remarks) {
        this.counts = counts;
        this.joined = joined;
        this.remarks = remarks;
        checks = IntStream.range(0, plan.hasFacts() ? 0 : AccountCheck.ALL.size())
                .filter(i -> AccountCheck.ALL.get(i).fields().stream()
                        .skip(1)
                        .allMatch(field -> (fields & field.bit()) != 0))
                .toArray();
        measure = (fields & SourceRow.AMOUNTS) == 0 ? Field.REVENUE : SourceRow.lowest(fields & SourceRow.AMOUNTS);
        expensesAssigned = plan.isAssigned(Field.OPERATING_EXPENSES);
        Map<Field, String> headers = new EnumMap<>(Field.class);
        header = field -> headers.computeIfAbsent(field, plan::header);
    }


    /** {@code newTexts} says that the row's texts are not those of the row before. */
    void see(String firmId, SourceRow row, boolean newTexts) {
        if (newTexts) {
            codeLength = TableStatistics.codeLength(row.texts.get(RowTexts.INDUSTRY));
            if (!row.texts.get(SourceRow.KEYS).isEmpty()) {
                RowTexts.lookups(row.texts.get(SourceRow.KEYS)).forEach(key -> counts.lookups.add(key.fingerprint()));
            }
        }
        if (codeLength >= 0) {
            counts.codeLengths[codeLength]++;
        }
        if (joined && !firmId.equals(firm)) {
            firm = firmId;
            counts.firms.add(new FirmKey("", firmId).fingerprint());
        }
        if (row.has(Field.OPERATING_EXPENSES) && !expensesAssigned) {
            voteOnExpenses(row);
        }
        AccountReview.settleTotals(row, expensesAssigned, header, remarks);
        for (int check : checks) {
            counts.check(check, row);
        }
        if (checks.length > 0 && AccountCheck.leavesMinorityInterests(row)) {
            counts.minorityRows++;
            counts.minorityFirms.add(new FirmKey("", firmId).fingerprint());
        }
        if (row.has(measure) && row.year != SourceRow.NO_YEAR) {
            counts.sums[row.is(SourceRow.MAYBE_TOTAL) ? 1 : 0][row.year - Years.FIRST] += row.get(measure);
        }
        counts.count(row);
    }

    private void voteOnExpenses(SourceRow row) {
        Expenses.Scope scope = Expenses.scope(row);
        if (scope == Expenses.Scope.AFTER_GROSS_PROFIT) {
            counts.expenseVotes[0]++;
        } else if (scope == Expenses.Scope.SEEMS_ALL_COSTS) {
            counts.expenseVotes[1]++;
        } else if (scope == Expenses.Scope.ALL_COSTS) {
            counts.expenseVotes[2]++;
        } else if (Expenses.isOpen(row)
                && (Texts.fold(header.apply(Field.OPERATING_EXPENSES)).startsWith("total")
                        || Math.abs(row.get(Field.OPERATING_EXPENSES)) <= row.applyAsDouble(Field.REVENUE))) {
            remarks.accept(new Remark(
                    Problem.Code.ASSUMED,
                    header.apply(Field.OPERATING_EXPENSES),
                    "this total may include the cost of sales, and no profit tells. It is read as leaving that out, which gives a loss."
                            + " Export the operating profit too."));
        }
    }
}
