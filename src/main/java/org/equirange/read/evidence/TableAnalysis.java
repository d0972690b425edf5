package org.equirange.read.evidence;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.panel.AccountCheck;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.read.Problem;
import org.equirange.read.Problem.Code;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Role;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.plan.FieldFormulas;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.rows.Expenses;
import org.equirange.read.rows.Remark;
import org.equirange.read.values.Texts;

/** Draws a table's {@link TableFindings} from its statistics, with the notes that tell the user of them. */
final class TableAnalysis {
    /** A real firm hardly ever has exactly none of these. */
    private static final Set<Field> NEVER_ZERO = Set.of(
            Field.REVENUE,
            Field.COGS,
            Field.GROSS_PROFIT,
            Field.OPERATING_PROFIT,
            Field.NET_INCOME,
            Field.CURRENT_ASSETS,
            Field.TOTAL_ASSETS,
            Field.CURRENT_LIABILITIES,
            Field.TOTAL_LIABILITIES,
            Field.EQUITY,
            Field.MARKET_CAP);
    /** Where this many firms and most rows seem to have large minority interests, a misread column is the likelier cause. */
    private static final int TOO_MANY_GROUPS = 5;
    /** No code of these schemes starts with a zero. */
    private static final Pattern UNPADDED_SCHEME = Pattern.compile(".*(naics|gics|gind|gsector|industryid).*");

    /** Operating expenses include cogs if over this many rows say so for each that denies it: four in five, our own choice. */
    private static final int MAJORITY_FOR_COGS = 4;
    /** A balance is hardly ever negative, and a year's change about half the time. One figure in this many divides the two. */
    private static final int CHANGES_ONE_IN = 5;
    /** Zeros are worth a note from this many on, if they are also one figure in {@link #ZEROS_ONE_IN}. Both are our own choice. */
    private static final int MIN_ZEROS = 3;

    private static final int ZEROS_ONE_IN = 20;
    /** A total is the sum of the other rows, and each level of subtotals adds that sum again. Two levels are allowed for. */
    private static final int MAX_TOTAL_MULTIPLE = 3;
    /** How far a total may miss, as a share of that sum: enough for rounding and a few dropped rows. */
    private static final double TOTAL_TOLERANCE = 0.02;

    /** A column may be in another unit if, of this many figures or more, under one in five is in proportion. Both are our own choice. */
    private static final int MIN_SIZED_ROWS = 20;

    private static final int PROPORTIONATE_ONE_IN = 5;

    final TableFindings findings;
    final List<Problem> notes = new ArrayList<>();
    private final TablePlan plan;
    private final TableStatistics counts;
    private long negated;
    private long discarded;

    /** Zeros are not noted in a table {@code ofSegments}, where shared costs have no revenue. */
    TableAnalysis(TablePlan plan, TableStatistics counts, boolean ofSegments) {
        this.plan = plan;
        this.counts = counts;
        for (Field field : Field.ALL) {
            if (!plan.isSettled()) {
                decideSign(field);
            }
            if (!ofSegments) {
                noteZeros(field);
                noteProportion(field);
            }
        }
        boolean expensesIncludeCogs = expensesIncludeCogs();
        if (!plan.isEntity()) {
            AccountCheck.ALL.forEach(this::noteFailures);
        }
        FieldFormulas formulas = plan.formulas();
        findings = new TableFindings(
                negated,
                discarded,
                Field.ALL.stream()
                        .filter(field -> formulas.partial(field).isPresent())
                        .mapToLong(Field::bit)
                        .sum(),
                expensesIncludeCogs,
                hasTotals(),
                mostlyFails(AccountCheck.BALANCE_SHEET),
                TablePlan.isCashFlowStatement(formulas.fields()),
                codeLength(),
                counts.rounding.steps());
        counts.remarks.entrySet().stream()
                .map(remark -> describe(remark.getKey(), remark.getValue()))
                .sorted(Comparator.comparingLong(Problem::line)
                        .thenComparing(Problem::column)
                        .thenComparing(Problem::message))
                .forEach(notes::add);
    }

    private Problem describe(Remark remark, TableStatistics.Occurrences seen) {
        String rows = "In " + Figures.count(seen.count(), "row") + (seen.count() > 1 ? " from this line on, " : ", ");
        return Problem.about(plan.name(), seen.line(), remark.column(), remark.code(), rows + remark.message());
    }

    private boolean expensesIncludeCogs() {
        long likely = counts.expenseScopes.of(Expenses.Scope.SEEMS_ALL_COSTS);
        boolean included = likely + counts.expenseScopes.of(Expenses.Scope.ALL_COSTS)
                > MAJORITY_FOR_COGS * counts.expenseScopes.of(Expenses.Scope.AFTER_GROSS_PROFIT);
        if (included && likely > 0) {
            String message =
                    "Revenue less this column fits the profit, so it includes the cost of sales, which is taken out."
                            + " If that is wrong, name it with panel.columns.operating_expenses.";
            note(Field.OPERATING_EXPENSES, Code.ASSUMED, message);
        }
        return included;
    }

    private void decideSign(Field field) {
        long signed = counts.values.of(field) - counts.zeros.of(field);
        PanelOptions.Sign given = plan.options().signs().get(field);
        boolean reversible = field.isOutflow()
                || plan.dictionary().all(Profile.Property.WRITTEN_NEGATIVE).contains(field.key());
        if (given != null) {
            negated |= counts.values.of(field) > 0 && given == PanelOptions.Sign.NEGATIVE ? field.bit() : 0;
        } else if (reversible && 2 * counts.negatives.of(field) > signed) {
            negated |= field.bit();
            String message = "This column writes " + field.key() + " with a minus, so all its signs are reversed."
                    + (field.isOutflow() ? " If that is wrong, set panel.signs." + field.key() + " to positive." : "");
            note(field, Code.SIGN, message);
        } else if ((TablePlan.WORKING_CAPITAL.contains(field) || field == Field.TOTAL_ASSETS)
                && CHANGES_ONE_IN * counts.negatives.of(field) > signed
                && !plan.isAssigned(field)) {
            discarded |= field.bit();
            String message = counts.negatives.of(field) + " of " + counts.values.of(field)
                    + " figures are negative, so these are changes and not balances, and are not read. To read them, name the column with panel.columns."
                    + field.key() + ".";
            note(field, Code.ASSUMED, message);
        }
    }

    private void noteZeros(Field field) {
        long zeros = counts.zeros.of(field);
        long values = counts.values.of(field);
        if (NEVER_ZERO.contains(field) && zeros >= MIN_ZEROS && zeros * ZEROS_ONE_IN >= values) {
            String message = zeros + " of " + values
                    + " figures are exactly 0, which may stand for missing. They are read as 0; empty those cells if they are unknown.";
            note(field, Code.ZEROS, message);
        }
    }

    private void noteProportion(Field field) {
        long rows = counts.sized.of(field);
        long odd = counts.outOfProportion.of(field);
        if (rows >= MIN_SIZED_ROWS && odd * PROPORTIONATE_ONE_IN > rows * (PROPORTIONATE_ONE_IN - 1)) {
            note(
                    field,
                    Code.JUMP,
                    odd + " of " + rows
                            + " figures are out of all proportion to revenue or assets. Check that these columns have the same unit.");
        }
    }

    private boolean mostlyFails(AccountCheck check) {
        boolean fewGroups = check == AccountCheck.BALANCE_SHEET
                && counts.minorityFirms.stream().count() < TOO_MANY_GROUPS;
        long failed = counts.failures(check).count() - (fewGroups ? counts.minorityRows : 0);
        return failed > 1 && 2 * failed > counts.checked.of(check);
    }

    private void noteFailures(AccountCheck check) {
        TableStatistics.Occurrences failed = counts.failures(check);
        if (check == AccountCheck.ASSETS && 2 * counts.otherAssets > counts.checked.of(check) && mayBeOnlyPlant()) {
            discarded |= Field.FIXED_ASSETS.bit();
            String message =
                    "With current assets this falls short of total assets, so it is only property and plant. Total less current"
                            + " assets is read in its place. If that is wrong, name the column with panel.columns.fixed_assets.";
            note(Field.FIXED_ASSETS, Code.ASSUMED, message);
        } else if (failed.count() > 0 && (check != AccountCheck.BALANCE_SHEET || mostlyFails(check))) {
            notes.add(Problem.about(
                    plan.name(),
                    failed.line(),
                    plan.header(check.fields().get(1)),
                    check == AccountCheck.BALANCE_SHEET ? Code.UNBALANCED : Code.INCONSISTENT,
                    check.formula() + " fails in " + Figures.amount((double) failed.count()) + " of "
                            + Figures.count(counts.checked.of(check), "row")
                            + ", first on this line. Nothing is derived from those figures. Check the "
                            + (mostlyFails(check) ? "meaning and the unit of " : "figures in ")
                            + check.fields().stream()
                                    .map(field -> '"' + plan.header(field) + '"')
                                    .collect(joining(", "))
                            + "."));
        }
    }

    private boolean mayBeOnlyPlant() {
        String header = plan.header(Field.FIXED_ASSETS);
        return Texts.fold(header).contains("fixed")
                && !header.equals(Field.FIXED_ASSETS.key())
                && !plan.isAssigned(Field.FIXED_ASSETS);
    }

    /** A firm may be called Total. Rows of totals are, in most of their years, a whole multiple of the sum of the others. */
    private boolean hasTotals() {
        double[] multiples = IntStream.range(0, counts.sumOfTotals.length)
                .filter(year -> counts.sumOfTotals[year] != 0)
                .mapToDouble(year -> counts.sumOfTotals[year] / counts.sumOfOthers[year])
                .toArray();
        long fitting = DoubleStream.of(multiples)
                .filter(multiple -> Math.rint(multiple) >= 1 && Math.rint(multiple) <= MAX_TOTAL_MULTIPLE)
                .filter(multiple -> Math.abs(multiple - Math.rint(multiple)) < TOTAL_TOLERANCE)
                .count();
        boolean totals = 2 * fitting > multiples.length;
        if (!totals && counts.bareTotals > 0) {
            String message = "A row is named like a total but is not the sum of the others, so it is read as a firm."
                    + " If it is a total, remove it.";
            notes.add(plan.table().note(plan.header(plan.key()), Code.ASSUMED, message));
        }
        return totals;
    }

    /** The length of the table's industry codes, where some are one digit short and none starts with a zero; or 0. */
    private int codeLength() {
        long[] lengths = counts.codeLengths;
        int longest = IntStream.range(0, lengths.length)
                .filter(i -> lengths[i] > 0)
                .max()
                .orElse(0);
        String header = plan.header(new Role.Text(Attribute.INDUSTRY));
        if (longest < 2
                || lengths[TableStatistics.PADDED_CODES] > 0
                || lengths[longest - 1] == 0
                || UNPADDED_SCHEME.matcher(Texts.fold(header)).matches()) {
            return 0;
        }
        boolean lostZeros = lengths[longest] >= lengths[longest - 1]
                || (longest == 4 && Texts.fold(header).matches(".*(sic|4digits).*"));
        String message = lostZeros
                ? "Most codes have " + longest + " digits, so those with one fewer get back a leading zero."
                        + " If they have lost none, write all codes with the same digits."
                : "Some codes have one digit fewer than others. They are read as they are;"
                        + " if they have lost a leading zero, put it back.";
        notes.add(plan.table().note(header, Code.ASSUMED, message));
        return lostZeros ? longest : 0;
    }

    private void note(Field field, Code code, String message) {
        notes.add(plan.table().note(plan.header(field), code, message));
    }
}
