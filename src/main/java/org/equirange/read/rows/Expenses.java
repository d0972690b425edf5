package org.equirange.read.rows;

import java.math.BigDecimal;
import org.equirange.panel.Field;

/** Tells whether a row's operating expenses are those after gross profit, or all costs including cogs. Costs may have either sign. */
public final class Expenses {
    /** What a row's figures show. */
    public enum Scope {
        UNKNOWN,
        AFTER_GROSS_PROFIT,
        /** The profit before tax, or the net income, is much nearer to revenue less expenses. */
        SEEMS_ALL_COSTS,
        /** Revenue less expenses is the operating profit. */
        ALL_COSTS
    }

    /** A smaller cost of sales is lost among interest, tax and other items. */
    private static final double SMALLEST_COGS = 0.08;

    /** A sum holds within this share of revenue, as in {@code AccountCheck.OPERATING_PROFIT}. */
    private static final double TOLERANCE = 0.01;
    /** A bottom line also bears interest and tax, so one reading must fit it this many times better; our own choice. */
    private static final double MUCH_NEARER = 2;

    private Expenses() {}

    public static Scope scope(SourceRow row) {
        double revenue = row.orNaN(Field.REVENUE);
        double expenses = Math.abs(row.orNaN(Field.OPERATING_EXPENSES));
        double cogs = cogs(row);
        if (Double.isNaN(revenue + expenses + cogs) || cogs <= 0) {
            return Scope.UNKNOWN;
        }
        if (expenses < cogs) {
            return Scope.AFTER_GROSS_PROFIT;
        }
        if (row.has(Field.OPERATING_PROFIT)) {
            double gap = Math.abs(revenue - expenses - row.get(Field.OPERATING_PROFIT));
            boolean holds = gap <= TOLERANCE * Math.abs(revenue)
                    && gap < Math.abs(revenue - cogs - expenses - row.get(Field.OPERATING_PROFIT));
            return holds ? Scope.ALL_COSTS : Scope.AFTER_GROSS_PROFIT;
        }
        double profit = bottomLine(row);
        if (Double.isNaN(profit) || cogs < SMALLEST_COGS * revenue) {
            return Scope.UNKNOWN;
        }
        return MUCH_NEARER * Math.abs(revenue - expenses - profit) < Math.abs(revenue - cogs - expenses - profit)
                ? Scope.SEEMS_ALL_COSTS
                : Scope.AFTER_GROSS_PROFIT;
    }

    /** Whether the expenses could include cogs, and nothing in the row can tell. */
    public static boolean mayIncludeCogs(SourceRow row) {
        return row.has(Field.OPERATING_EXPENSES)
                && !row.has(Field.OPERATING_PROFIT)
                && Double.isNaN(bottomLine(row))
                && Math.abs(row.orNaN(Field.OPERATING_EXPENSES))
                        > Math.max(cogs(row), row.orNaN(Field.REVENUE) - cogs(row));
    }

    public static void takeOutCogs(SourceRow row) {
        double expenses = row.get(Field.OPERATING_EXPENSES);
        BigDecimal cogs = BigDecimal.valueOf(Math.copySign(cogs(row), expenses));
        row.put(
                Field.OPERATING_EXPENSES,
                BigDecimal.valueOf(expenses).subtract(cogs).doubleValue());
    }

    /** As reported or from gross profit; NaN without either. */
    public static double cogs(SourceRow row) {
        return row.has(Field.COGS)
                ? Math.abs(row.get(Field.COGS))
                : row.orNaN(Field.REVENUE) - row.orNaN(Field.GROSS_PROFIT);
    }

    /** The reported profit that is nearest to the operating profit; NaN without one. */
    public static double bottomLine(SourceRow row) {
        return row.orNaN(row.has(Field.PRETAX_PROFIT) ? Field.PRETAX_PROFIT : Field.NET_INCOME);
    }
}
