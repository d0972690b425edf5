package org.equirange.panel;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A sum that holds in any set of accounts, {@code total = first + second}, and so tests how the figures were read. */
public enum AccountCheck {
    GROSS_PROFIT(Field.REVENUE, Field.COGS, Field.GROSS_PROFIT, 0.01),
    /** Without a gross profit, revenue less cogs stands in. The tolerance is a share of revenue, where that is known. */
    OPERATING_PROFIT(Field.GROSS_PROFIT, Field.OPERATING_EXPENSES, Field.OPERATING_PROFIT, 0.01),
    /** Many sources leave minority interests out of both parts: see {@link #leavesMinorityInterests}. */
    BALANCE_SHEET(Field.TOTAL_ASSETS, Field.TOTAL_LIABILITIES, Field.EQUITY, 0.05),
    ASSETS(Field.TOTAL_ASSETS, Field.FIXED_ASSETS, Field.CURRENT_ASSETS, 0.05),
    LIABILITIES(Field.TOTAL_LIABILITIES, Field.CURRENT_LIABILITIES, Field.NON_CURRENT_LIABILITIES, 0.05),
    /** Some totals include leases, which the parts leave out. */
    DEBT(Field.DEBT, Field.SHORT_TERM_DEBT, Field.LONG_TERM_DEBT, 0.9);

    public static final List<AccountCheck> ALL = List.of(values());

    /** The largest share of total assets that is put down to minority interests. */
    public static final double LARGEST_MINORITY = 0.25;

    /** A part that lost a digit, or is in a larger unit, leaves a gap of at least nine times itself. */
    private static final double MAX_GAP_TO_PART = 3;

    private static final List<Field> PARTS_OF_LIABILITIES =
            List.of(Field.CURRENT_LIABILITIES, Field.NON_CURRENT_LIABILITIES, Field.DEBT);

    private static final List<AccountCheck> MAIN = List.of(GROSS_PROFIT, OPERATING_PROFIT, BALANCE_SHEET);

    private final Field total;
    private final Field first;
    private final Field second;
    private final double tolerance;

    AccountCheck(Field total, Field first, Field second, double tolerance) {
        this.total = total;
        this.first = first;
        this.second = second;
        this.tolerance = tolerance;
    }

    /** The first of the three main sums that fails for a firm in these years, with its year, in words. */
    public static Optional<String> firstFailure(Firm firm, int firstYear, int lastYear) {
        for (FirmYear year : firm.years()) {
            for (int i = 0; i < MAIN.size() && year.year() >= firstYear && year.year() <= lastYear; i++) {
                if (MAIN.get(i).fails(year)
                        && MAIN.get(i).fails(field -> firm.provenance().asPrinted(year, field))) {
                    return Optional.of(MAIN.get(i).formula() + " in " + year.year());
                }
            }
        }
        return Optional.empty();
    }

    /** The total, then its two parts. */
    public List<Field> fields() {
        return List.of(total, first, second);
    }

    /** The sum in words, such as "revenue = cogs + gross_profit". */
    public String formula() {
        return total.key() + " = " + first.key() + " + " + second.key();
    }

    /** Whether a year has all three figures, and they miss by more than the tolerance and any minority interests. */
    public boolean fails(FirmYear year) {
        return fails(field -> year.has(field) ? year.require(field) : Double.NaN);
    }

    private boolean fails(ToDoubleFunction<Field> figures) {
        return miss(figures) > 1 && !(this == BALANCE_SHEET && leavesMinorityInterests(figures));
    }

    /**
     * Whether liabilities and equity fall short of total assets by more than the tolerance, but only as a group's minority
     * (non-controlling) interests would make them. Liabilities that are no more than one of their own parts are a misread
     * column instead. Where the minority interests are known, there is no such allowance.
     */
    public static boolean leavesMinorityInterests(ToDoubleFunction<Field> figures) {
        double miss = BALANCE_SHEET.miss(figures);
        if (Double.isNaN(miss) || miss <= 1) {
            return false;
        }
        if (!Double.isNaN(figures.applyAsDouble(Field.MINORITY_INTERESTS))) {
            return false;
        }
        double assets = figures.applyAsDouble(Field.TOTAL_ASSETS);
        double liabilities = figures.applyAsDouble(Field.TOTAL_LIABILITIES);
        double equity = figures.applyAsDouble(Field.EQUITY);
        double gap = assets - liabilities - equity;
        return gap > 0
                && gap <= LARGEST_MINORITY * assets
                && gap <= MAX_GAP_TO_PART * Math.min(liabilities, equity)
                && PARTS_OF_LIABILITIES.stream().noneMatch(part -> figures.applyAsDouble(part) >= liabilities);
    }

    /**
     * By how many tolerances the sum misses, so that it holds up to 1. Costs may have either sign. NaN stands for a
     * missing figure, and is the result where one is missing.
     */
    public double miss(ToDoubleFunction<Field> figures) {
        double a = figures.applyAsDouble(first);
        double b = figures.applyAsDouble(second);
        if (Double.isNaN(a + b)) {
            return Double.NaN;
        }
        double sum = figures.applyAsDouble(total);
        double size = 0;
        if (this == OPERATING_PROFIT) {
            double revenue = figures.applyAsDouble(Field.REVENUE);
            sum = Double.isNaN(sum) ? revenue - Math.abs(figures.applyAsDouble(Field.COGS)) : sum;
            size = Double.isNaN(revenue) ? 0 : Math.abs(revenue);
        }
        a = first.isOutflow() ? Math.abs(a) : a;
        double gap = Math.abs(sum - a - b);
        double minority = this == BALANCE_SHEET ? figures.applyAsDouble(Field.MINORITY_INTERESTS) : Double.NaN;
        // Equity may be the parent's, or may include them.
        gap = Double.isNaN(minority) ? gap : Math.min(gap, Math.abs(sum - a - b - minority));
        size = Math.max(
                size, this == BALANCE_SHEET ? Math.abs(sum) : Math.max(Math.abs(sum), Math.abs(a) + Math.abs(b)));
        // Three figures that were each rounded to a whole number can miss by 1.
        return gap == 0 || (gap == 1 && a == Math.rint(a)) ? 0 : gap / (tolerance * size);
    }
}
