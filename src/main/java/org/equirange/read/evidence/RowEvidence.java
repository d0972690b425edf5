package org.equirange.read.evidence;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.equirange.panel.AccountCheck;
import org.equirange.panel.Attribute;
import org.equirange.panel.Extras;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.evidence.TableStatistics.Occurrences;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.rows.AmbiguousTotals;
import org.equirange.read.rows.Expenses;
import org.equirange.read.rows.PrintedDigits;
import org.equirange.read.rows.Remark;
import org.equirange.read.rows.RowListener;
import org.equirange.read.rows.RowTexts;
import org.equirange.read.rows.SourceRow;
import org.equirange.read.rows.SummaryRows;
import org.equirange.read.rows.TablePart;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.support.pack.KeyedRecord;

/** Counts, row by row, what {@link TableAnalysis} and the matching of files and prices will need. */
public final class RowEvidence implements RowListener {
    /** Total assets of over this many times the current assets suggest that the two are in different units. */
    private static final double MAX_TOTAL_TO_CURRENT = 100;

    /** In most firms these lie well within the two shares of revenue below, and in another unit they lie outside. */
    private static final long PROPORTIONATE = Field.OPERATING_PROFIT.bit()
            | Field.NET_INCOME.bit()
            | Field.TOTAL_ASSETS.bit()
            | Field.EQUITY.bit()
            | Field.MARKET_CAP.bit();

    private static final double SMALLEST_SHARE = 0.002;
    private static final double LARGEST_SHARE = 100;

    private final TableStatistics counts;
    private final boolean joined;
    private final boolean joinsCountries;

    /** By place in {@link Extras#DATED}, whether the table has that text year by year. */
    private final boolean[] dated = new boolean[Extras.DATED.size()];

    private final AccountCheck[] checks;
    /** The amount by which a row of totals is compared with the others. */
    private final Field summed;

    private final AmbiguousTotals totals;
    private final SummaryRows summaries;
    /** Whether the row at hand has it. */
    private final boolean[] stated = new boolean[dated.length];

    private String firm = "";
    private int codeLength = -1;

    private RowEvidence(PanelPlan panel, int table) {
        TablePlan plan = panel.table(table);
        long fields = plan.formulas().fields();
        counts = new TableStatistics(table);
        joined = panel.tables().stream().filter(other -> !other.isOfCountries()).count() > 1;
        joinsCountries = !panel.countries().isEmpty();
        for (int i = 0; i < dated.length; i++) {
            dated[i] = plan.datesText(Extras.DATED.get(i));
        }
        checks = AccountCheck.ALL.stream()
                .filter(check -> !plan.hasFacts()
                        && check.fields().stream().skip(1).allMatch(field -> (fields & field.bit()) != 0))
                .toArray(AccountCheck[]::new);
        summed = (fields & SourceRow.AMOUNTS) == 0 ? Field.REVENUE : SourceRow.lowest(fields & SourceRow.AMOUNTS);
        totals = AmbiguousTotals.of(plan, plan::header);
        summaries = new SummaryRows(plan);
    }

    /** Parses a part into {@code sink}, and returns its statistics, packed for {@link ParseResult}. */
    public static byte[] gather(PanelPlan plan, TablePart part, Consumer<KeyedRecord> sink, LongConsumer rowsRead) {
        RowEvidence evidence = new RowEvidence(plan, part.table());
        part.parse(plan, sink, evidence, rowsRead);
        return evidence.counts.pack();
    }

    @Override
    public void onRead() {
        counts.rows++;
    }

    @Override
    public void onProblems(List<Problem> problems) {
        counts.dropped += problems.stream().filter(Problem::dropped).count();
        problems.stream()
                .filter(problem -> problem.code().isFault())
                .findFirst()
                .ifPresent(fault -> {
                    counts.faulty++;
                    counts.example(fault.describe());
                });
    }

    @Override
    public void onDigits(Field field, PrintedDigits digits) {
        counts.rounding.see(field, digits.last(), digits.beforeThousands());
    }

    @Override
    public void onRemark(Remark remark, long line) {
        counts.remarks.merge(remark, new Occurrences(1, line), Occurrences::and);
    }

    @Override
    public void onKept(String firmId, SourceRow row, boolean newTexts, Expenses.Scope expenses) {
        if (newTexts) {
            codeLength = codeLength(row.text(Attribute.INDUSTRY));
            for (int i = 0; i < dated.length; i++) {
                stated[i] = dated[i] && !row.text(Extras.DATED.get(i)).isEmpty();
            }
            if (joinsCountries && !row.text(Attribute.COUNTRY).isEmpty()) {
                counts.country(row.text(Attribute.COUNTRY));
            }
            if (!row.texts.get(SourceRow.KEYS).isEmpty()) {
                RowTexts.lookups(row.texts.get(SourceRow.KEYS)).forEach(key -> counts.lookups.add(key.fingerprint()));
            }
        }
        if (codeLength >= 0) {
            counts.codeLengths[codeLength]++;
        }
        if (joined && !firmId.equals(firm)) {
            firm = firmId;
            counts.firms.add(FirmKey.fingerprint(firmId));
        }
        counts.expenseScopes.add(expenses);
        if (expenses == Expenses.Scope.UNKNOWN && !totals.expensesAssigned() && Expenses.mayIncludeCogs(row)) {
            remarkOnExpenses(row);
        }
        for (AccountCheck check : checks) {
            check(check, row);
        }
        if (checks.length > 0 && AccountCheck.leavesMinorityInterests(row)) {
            counts.minorityRows++;
            counts.minorityFirms.add(FirmKey.fingerprint(firmId));
        }
        boolean namedLikeTotal = row.is(SourceRow.MAYBE_TOTAL);
        counts.bareTotals += namedLikeTotal && summaries.isBareTotal(firmId) ? 1 : 0;
        if (row.has(summed) && row.year != SourceRow.NO_YEAR) {
            (namedLikeTotal ? counts.sumOfTotals : counts.sumOfOthers)[row.year - Years.FIRST] += row.get(summed);
        }
        if (row.year != SourceRow.NO_YEAR && row.hasAny(SourceRow.AMOUNTS & ~Field.MARKET_CAP.bit())) {
            counts.rowsByYear[row.year - Years.FIRST]++;
        }
        for (int i = 0; i < stated.length; i++) {
            if (stated[i]) {
                counts.repeats.get(i).see(firmId);
            }
        }
        counts.numbering.see(firmId, row);
        countSigns(row);
        countProportions(row);
    }

    /** The place in {@link TableStatistics#codeLengths} of an industry code, or −1. */
    private static int codeLength(String code) {
        if (!Texts.isDigits(code) || code.length() > TableStatistics.LONGEST_CODE) {
            return -1;
        }
        return Texts.isPadded(code) ? TableStatistics.PADDED_CODES : code.length();
    }

    private void remarkOnExpenses(SourceRow row) {
        if (Texts.fold(totals.expensesHeader()).startsWith("total")
                || Math.abs(row.get(Field.OPERATING_EXPENSES)) <= row.orNaN(Field.REVENUE)) {
            String message = "this total may include the cost of sales, and no profit tells."
                    + " It is read as leaving that out, which gives a loss. Export the operating profit too.";
            onRemark(new Remark(Problem.Code.ASSUMED, totals.expensesHeader(), message), row.line);
        }
    }

    private void check(AccountCheck check, SourceRow row) {
        double miss = check.miss(row);
        if (!Double.isNaN(miss)) {
            counts.checked.add(check);
        }
        if (miss > 1) {
            counts.failures.merge(check, new Occurrences(1, row.line), Occurrences::and);
            if (check == AccountCheck.ASSETS) {
                double total = row.get(Field.TOTAL_ASSETS);
                double current = row.get(Field.CURRENT_ASSETS);
                counts.otherAssets +=
                        current > total / MAX_TOTAL_TO_CURRENT && current + row.get(Field.FIXED_ASSETS) < total ? 1 : 0;
            }
        }
    }

    private void countProportions(SourceRow row) {
        Field measure = row.has(Field.REVENUE) ? Field.REVENUE : Field.TOTAL_ASSETS;
        for (long rest = row.has(measure) ? row.fields & PROPORTIONATE : 0; rest != 0; rest &= rest - 1) {
            Field field = SourceRow.lowest(rest);
            double share = Math.abs(row.get(field) / row.get(measure));
            if (share > 0 && Double.isFinite(share)) {
                counts.sized.add(field);
                if (share < SMALLEST_SHARE || share > LARGEST_SHARE) {
                    counts.outOfProportion.add(field);
                }
            }
        }
    }

    private void countSigns(SourceRow row) {
        for (long rest = row.fields; rest != 0; rest &= rest - 1) {
            Field field = SourceRow.lowest(rest);
            counts.values.add(field);
            // In a year of loss a tax credit is normal, so that figure says no more of the column's sign than a zero
            // does.
            if (row.get(field) == 0 || (field == Field.TAX_EXPENSE && Expenses.bottomLine(row) <= 0)) {
                counts.zeros.add(field);
            } else if (row.get(field) < 0) {
                counts.negatives.add(field);
            }
        }
    }
}
