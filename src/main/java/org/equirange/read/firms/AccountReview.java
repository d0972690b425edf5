package org.equirange.read.firms;

import java.util.List;
import org.equirange.panel.AccountCheck;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Identity;
import org.equirange.panel.Provenance;
import org.equirange.read.Problem.Code;
import org.equirange.read.plan.DebtColumns;
import org.equirange.read.rows.Expenses;
import org.equirange.read.rows.SourceRow;

/** Lists the sums that fail in one firm's accounts, and stops any figure being derived that those accounts contradict. */
record AccountReview(SourceTables tables, ProblemLog log) {
    /** What the identities would derive from each check's figures, by its place in {@link AccountCheck#ALL}. */
    private static final long[] DEPENDENTS = AccountCheck.ALL.stream()
            .mapToLong(check ->
                    dependents(check.fields().stream().mapToLong(Field::bit).sum()))
            .toArray();
    /** Other income this large, as a share of revenue, is rarer than a misread column. */
    private static final double OTHER_INCOME = 0.25;
    /** The same share in the tolerances of {@link AccountCheck#OPERATING_PROFIT}, which are 1% of revenue. */
    private static final double OTHER_INCOME_MISS = 100 * OTHER_INCOME;
    /** How far a part may exceed its total, as a share of it. It is the tolerance of {@link AccountCheck#BALANCE_SHEET}. */
    private static final double TOLERANCE = 0.05;
    /** EBITDA is defined in many ways, so only a miss of this share of revenue (our own choice) contradicts a derived profit. */
    private static final double EBITDA_TOLERANCE = 0.1;

    /** What rounding may leave of a difference that is 0, as a share of the short-term debt. */
    private static final double NOTHING = 1e-3;

    /** The fields that identities derive from these, directly or not. */
    private static long dependents(long fields) {
        long all = fields;
        for (Identity identity : Identity.values()) {
            all |= (all & (identity.left().bit() | identity.right().bit())) != 0
                    ? identity.result().bit()
                    : 0;
        }
        return all;
    }

    /** The bits of the fields that must not be derived for a year, which was made of these rows. */
    long withheld(SourceRow year, List<SourceRow> parts) {
        long withheld = 0;
        for (int i = 0; i < parts.size(); i++) {
            long partial = tables.findings(parts.get(i)).partial() & parts.get(i).fields;
            withheld |= partial == 0 ? 0 : dependents(partial);
        }
        for (int i = 0; i < DEPENDENTS.length; i++) {
            AccountCheck check = AccountCheck.ALL.get(i);
            if (check.miss(year) > 1 && !isDeliberate(check, year, parts)) {
                withheld |= mayLackALine(check, year) ? 0 : DEPENDENTS[i];
                listFailure(check, year, parts);
            }
        }
        withheld |= contradicted(year, withheld);
        withheld |= isOnlyPartOfDebt(year, parts) ? Field.DEBT.bit() : 0;
        return withheld == 0 ? 0 : withheld & derivable(year);
    }

    /** Whether short-term debt stands alone only because its table has no column for the rest. The table has a note on that. */
    private boolean isOnlyPartOfDebt(SourceRow year, List<SourceRow> parts) {
        if (!year.has(Field.SHORT_TERM_DEBT) || year.has(Field.LONG_TERM_DEBT)) {
            return false;
        }
        return parts.stream().filter(part -> part.has(Field.SHORT_TERM_DEBT)).allMatch(tables::lacksLongTermDebt)
                && DebtColumns.nonCurrent(year) > NOTHING * Math.abs(year.get(Field.SHORT_TERM_DEBT));
    }

    /** Whether the user has taken a line out of one of the check's figures. A test checks them with that line put back. */
    private boolean isDeliberate(AccountCheck check, SourceRow year, List<SourceRow> parts) {
        return parts.stream()
                .flatMap(part -> tables.provenance(part).citations().stream()
                        .filter(line -> line.year() + part.moved == year.year))
                .anyMatch(line ->
                        line.use() == Provenance.Use.TAKEN_OUT && check.fields().contains(line.field()));
    }

    /** Whether a miss is no more than other operating items, or minority interests, can explain. The figures are then sound. */
    private static boolean mayLackALine(AccountCheck check, SourceRow year) {
        return check == AccountCheck.BALANCE_SHEET
                ? !year.has(Field.MINORITY_INTERESTS)
                        && !isUnbalanced(
                                year.get(Field.TOTAL_ASSETS),
                                year.get(Field.TOTAL_LIABILITIES) + year.get(Field.EQUITY))
                : check == AccountCheck.OPERATING_PROFIT && check.miss(year) < OTHER_INCOME_MISS;
    }

    /** The bits of the fields that would be derived. Withholding any other would only change the year's stored form. */
    private static long derivable(SourceRow year) {
        return year.copyTo(FirmYear.of(year.year), year.fields).build().derivations().stream()
                .mapToLong(identity -> identity.result().bit())
                .sum();
    }

    private void listFailure(AccountCheck check, SourceRow year, List<SourceRow> parts) {
        List<SourceRow> checkable = parts.stream()
                .filter(part -> !tables.plan(part).hasFacts()
                        && !tables.plan(part).isEntity()
                        && !Double.isNaN(check.miss(part)))
                .toList();
        if (check == AccountCheck.BALANCE_SHEET) {
            if (checkable.stream().noneMatch(part -> tables.findings(part).mostlyUnbalanced())) {
                listImbalance(year);
            }
        } else if (checkable.isEmpty()) {
            // What one row shows by itself is listed for its checkable table.
            log.warnOnce(
                    year,
                    check.fields().get(1),
                    Code.INCONSISTENT,
                    check.formula()
                            + " fails for this firm, first in this year. Nothing is derived from those figures. Check their meanings and units.");
        }
    }

    private void listImbalance(SourceRow year) {
        if (AccountCheck.leavesMinorityInterests(year)) {
            String message =
                    "Liabilities and equity fall short of this figure, first in this year. The rest is taken to be minority"
                            + " interests. If the firm has none, check all three.";
            log.warnOnce(year, Field.TOTAL_ASSETS, Code.ASSUMED, message);
        } else {
            String message = "Liabilities and equity add up to "
                    + Figures.amount(year.get(Field.TOTAL_LIABILITIES) + year.get(Field.EQUITY))
                    + ", over 5% off. Check all three.";
            log.warn(year, Field.TOTAL_ASSETS, Code.UNBALANCED, message);
        }
    }

    /** The bits of the fields that the year's other figures contradict, were they derived, and of what follows from those. */
    private long contradicted(SourceRow year, long already) {
        long fields = 0;
        if (!year.has(Field.OPERATING_PROFIT) && year.has(Field.OPERATING_EXPENSES) && contradictsProfit(year)) {
            fields |= withhold(year, Field.OPERATING_PROFIT, Field.OPERATING_EXPENSES, already);
        }
        if (!year.has(Field.COGS)
                && year.orNaN(Field.GROSS_PROFIT) > (1 + TOLERANCE) * Math.abs(year.orNaN(Field.REVENUE))) {
            fields |= withhold(year, Field.COGS, Field.GROSS_PROFIT, already);
        }
        double assets = year.orNaN(Field.TOTAL_ASSETS);
        if (!year.has(Field.FIXED_ASSETS) && year.orNaN(Field.CURRENT_ASSETS) > (1 + TOLERANCE) * Math.abs(assets)) {
            fields |= withhold(year, Field.FIXED_ASSETS, Field.CURRENT_ASSETS, already);
        }
        double equity = year.orNaN(Field.EQUITY);
        if (!year.has(Field.TOTAL_ASSETS)
                && isUnbalanced(
                        year.orNaN(Field.FIXED_ASSETS) + year.orNaN(Field.CURRENT_ASSETS),
                        year.orNaN(Field.TOTAL_LIABILITIES) + equity)) {
            fields |= withhold(year, Field.TOTAL_ASSETS, Field.FIXED_ASSETS, already);
        }
        if (!year.has(Field.TOTAL_LIABILITIES)
                && isUnbalanced(
                        assets,
                        year.orNaN(Field.CURRENT_LIABILITIES) + year.orNaN(Field.NON_CURRENT_LIABILITIES) + equity)) {
            fields |= withhold(year, Field.TOTAL_LIABILITIES, Field.NON_CURRENT_LIABILITIES, already);
        }
        return fields;
    }

    /** Claims never exceed the assets, but minority interests may leave them short. */
    private static boolean isUnbalanced(double assets, double claims) {
        return claims - assets > TOLERANCE * Math.abs(assets)
                || assets - claims > AccountCheck.LARGEST_MINORITY * Math.abs(assets);
    }

    private static boolean contradictsProfit(SourceRow year) {
        double revenue = Math.abs(year.orNaN(Field.REVENUE));
        double expenses = year.get(Field.OPERATING_EXPENSES);
        double derived = (year.has(Field.GROSS_PROFIT) ? year.get(Field.GROSS_PROFIT) : revenue - Expenses.cogs(year))
                - expenses;
        double profit = Expenses.bottomLine(year);
        double staff = year.orNaN(Field.STAFF_COSTS);
        double reported = year.orNaN(Field.EBITDA) - year.orNaN(Field.DEPRECIATION);
        if (!Double.isNaN(reported)) {
            return Math.abs(derived - reported) > EBITDA_TOLERANCE * Math.max(revenue, Math.abs(reported));
        }
        // Where costs are listed by nature, expenses that are less than the staff costs are only one line among them.
        boolean oneLine = staff > expenses
                && (Double.isNaN(profit) || Math.abs(derived - staff - profit) <= Math.abs(derived - profit));
        boolean allCosts = Expenses.scope(year) == Expenses.Scope.SEEMS_ALL_COSTS && profit > 0 && derived < 0;
        return (oneLine && !Double.isNaN(derived))
                || allCosts
                || (profit > 0 && profit - derived > OTHER_INCOME * revenue);
    }

    private long withhold(SourceRow year, Field result, Field source, long already) {
        if ((already & result.bit()) == 0) {
            String message = "The " + result.key()
                    + " that would follow from this figure contradicts the firm's other figures, first in this year, so it is left missing."
                    + " Check the meaning and the unit, or export " + result.key() + " itself.";
            log.warnOnce(year, source, Code.NOT_DERIVED, message);
        }
        return dependents(result.bit());
    }
}
