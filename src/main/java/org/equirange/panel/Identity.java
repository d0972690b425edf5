package org.equirange.panel;

import java.util.List;

/** An accounting identity, {@code result = left ± right}: the only way a missing figure is ever filled. */
public enum Identity {
    GROSS_PROFIT(Field.GROSS_PROFIT, Field.REVENUE, -1, Field.COGS),
    COGS(Field.COGS, Field.REVENUE, -1, Field.GROSS_PROFIT),
    OPERATING_PROFIT(Field.OPERATING_PROFIT, Field.GROSS_PROFIT, -1, Field.OPERATING_EXPENSES),
    OPERATING_EXPENSES(Field.OPERATING_EXPENSES, Field.GROSS_PROFIT, -1, Field.OPERATING_PROFIT),
    TOTAL_ASSETS(Field.TOTAL_ASSETS, Field.FIXED_ASSETS, 1, Field.CURRENT_ASSETS),
    FIXED_ASSETS(Field.FIXED_ASSETS, Field.TOTAL_ASSETS, -1, Field.CURRENT_ASSETS),
    TOTAL_LIABILITIES(Field.TOTAL_LIABILITIES, Field.CURRENT_LIABILITIES, 1, Field.NON_CURRENT_LIABILITIES),
    EQUITY(Field.EQUITY, Field.TOTAL_ASSETS, -1, Field.TOTAL_LIABILITIES),
    /** One part is enough: sources leave out the kind of debt that a firm does not have. */
    DEBT(Field.DEBT, Field.SHORT_TERM_DEBT, 1, Field.LONG_TERM_DEBT);

    /** In the order applied: a later identity may use an earlier one's result. */
    static final List<Identity> ALL = List.of(values());

    private final Field result;
    private final Field left;
    private final int sign;
    private final Field right;

    Identity(Field result, Field left, int sign, Field right) {
        this.result = result;
        this.left = left;
        this.sign = sign;
        this.right = right;
    }

    public Field result() {
        return result;
    }

    public Field left() {
        return left;
    }

    /** +1 or −1, the sign of {@link #right()}. */
    public int sign() {
        return sign;
    }

    public Field right() {
        return right;
    }

    /** The result from figures indexed by field, with NaN for missing on both sides. */
    double apply(double[] figures) {
        double a = figures[left.position()];
        double b = figures[right.position()];
        if (this == DEBT && Double.isNaN(a) != Double.isNaN(b)) {
            return Double.isNaN(a) ? b : a;
        }
        return a + sign * b;
    }
}
