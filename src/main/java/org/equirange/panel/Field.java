package org.equirange.panel;

import java.util.List;
import java.util.Locale;

/**
 * A figure of one firm and year. Amounts are in the firm's currency; costs, capex and dividends are positive.
 *
 * <p>Stored figures name a field by its position here, so new fields go at the end.
 */
public enum Field implements Keyed {
    REVENUE,
    COGS,
    GROSS_PROFIT,
    OPERATING_EXPENSES,
    RESEARCH,
    DEPRECIATION,
    OPERATING_PROFIT,
    INTEREST_EXPENSE,
    PRETAX_PROFIT,
    TAX_EXPENSE,
    NET_INCOME,
    DIVIDENDS,
    CASH,
    RECEIVABLES,
    INVENTORY,
    CURRENT_ASSETS,
    /** All non-current assets, tangible or not. */
    FIXED_ASSETS,
    INTANGIBLES,
    TOTAL_ASSETS,
    PAYABLES,
    CURRENT_LIABILITIES,
    NON_CURRENT_LIABILITIES,
    SHORT_TERM_DEBT,
    LONG_TERM_DEBT,
    DEBT,
    TOTAL_LIABILITIES,
    EQUITY,
    OPERATING_CASH_FLOW,
    CAPEX,
    NET_BORROWING,
    FCFE,
    MARKET_CAP,
    RISK_FREE,
    GROWTH,
    TAX_RATE,
    ALPHA;

    /** Every field, in stored order. */
    public static final List<Field> ALL = List.of(values());

    /** Whether this is money, as opposed to a firm's own value for a setting. */
    public boolean isAmount() {
        return this != RISK_FREE && this != GROWTH && this != TAX_RATE && this != ALPHA;
    }

    /** Whether some sources write this outflow with a minus sign. */
    public boolean isOutflow() {
        return switch (this) {
            case COGS, OPERATING_EXPENSES, RESEARCH, DEPRECIATION, INTEREST_EXPENSE, TAX_EXPENSE, DIVIDENDS, CAPEX ->
                true;
            default -> false;
        };
    }

    /** This field's bit in a set of fields held as a {@code long}. */
    public long bit() {
        return 1L << position();
    }

    /** This field's index in {@link #ALL}. */
    @SuppressWarnings("EnumOrdinal") // The order is part of the stored format, and a test holds it.
    public int position() {
        return ordinal();
    }

    @Override
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
