package org.equirange.read.rows;

import java.util.function.Consumer;
import java.util.function.Function;
import org.equirange.panel.AccountCheck;
import org.equirange.panel.Field;
import org.equirange.read.Problem.Code;
import org.equirange.read.plan.TablePlan;

/**
 * Gives a row's operating expenses and total liabilities the meaning under which its own figures add up.
 *
 * @param expensesAssigned whether the user has named the column of operating expenses, which settles its meaning
 */
public record AmbiguousTotals(boolean expensesAssigned, String expensesHeader, String liabilitiesHeader) {
    /** A balance sheet that adds up within a tenth of its tolerance has next to no equity, so liabilities can equal assets. */
    private static final double NO_EQUITY = 0.1;

    public static AmbiguousTotals of(TablePlan plan, Function<Field, String> header) {
        return new AmbiguousTotals(
                plan.isAssigned(Field.OPERATING_EXPENSES),
                header.apply(Field.OPERATING_EXPENSES),
                header.apply(Field.TOTAL_LIABILITIES));
    }

    /** Returns what the row showed about its operating expenses before they were changed. */
    public Expenses.Scope settle(SourceRow row, Consumer<Remark> remarks) {
        Expenses.Scope scope =
                row.has(Field.OPERATING_EXPENSES) && !expensesAssigned ? Expenses.scope(row) : Expenses.Scope.UNKNOWN;
        if (scope == Expenses.Scope.ALL_COSTS) {
            Expenses.takeOutCogs(row);
            String message =
                    "revenue less this figure is the operating profit, so it includes the cost of sales, which is taken out."
                            + " If that is wrong, name it with panel.columns.operating_expenses.";
            remarks.accept(new Remark(Code.ASSUMED, expensesHeader, message));
        }
        double assets = row.orNaN(Field.TOTAL_ASSETS);
        if (row.orNaN(Field.TOTAL_LIABILITIES) == assets
                && assets != 0
                && (!row.has(Field.EQUITY) || AccountCheck.BALANCE_SHEET.miss(row) > NO_EQUITY)) {
            row.fields &= ~Field.TOTAL_LIABILITIES.bit();
            String message = "this figure equals total assets, so it includes equity and is not read."
                    + " Export the liabilities without equity.";
            remarks.accept(new Remark(Code.ASSUMED, liabilitiesHeader, message));
        }
        return scope;
    }
}
