package org.equirange.panel;

import java.util.List;
import java.util.Locale;

/**
 * A figure of one firm and year. Amounts are in the firm's currency; costs, capex and dividends are positive.
 *
 * <p>Stored figures name a field by its position here, so new fields go at the end.
 */
public enum Field implements Keyed {
    REVENUE(Kind.FLOW),
    COGS(Kind.FLOW),
    GROSS_PROFIT(Kind.FLOW),
    OPERATING_EXPENSES(Kind.FLOW),
    RESEARCH(Kind.FLOW),
    DEPRECIATION(Kind.FLOW),
    OPERATING_PROFIT(Kind.FLOW),
    INTEREST_EXPENSE(Kind.FLOW),
    PRETAX_PROFIT(Kind.FLOW),
    TAX_EXPENSE(Kind.FLOW),
    NET_INCOME(Kind.FLOW),
    DIVIDENDS(Kind.FLOW),
    CASH(Kind.BALANCE),
    RECEIVABLES(Kind.BALANCE),
    INVENTORY(Kind.BALANCE),
    CURRENT_ASSETS(Kind.BALANCE),
    /** All non-current assets, tangible or not. */
    FIXED_ASSETS(Kind.BALANCE),
    INTANGIBLES(Kind.BALANCE),
    TOTAL_ASSETS(Kind.BALANCE),
    PAYABLES(Kind.BALANCE),
    CURRENT_LIABILITIES(Kind.BALANCE),
    NON_CURRENT_LIABILITIES(Kind.BALANCE),
    SHORT_TERM_DEBT(Kind.BALANCE),
    LONG_TERM_DEBT(Kind.BALANCE),
    DEBT(Kind.BALANCE),
    TOTAL_LIABILITIES(Kind.BALANCE),
    EQUITY(Kind.BALANCE),
    OPERATING_CASH_FLOW(Kind.FLOW),
    CAPEX(Kind.FLOW),
    NET_BORROWING(Kind.FLOW),
    FCFE(Kind.FLOW),
    MARKET_CAP(Kind.BALANCE),
    RISK_FREE(Kind.RATE),
    GROWTH(Kind.RATE),
    TAX_RATE(Kind.RATE),
    ALPHA(Kind.RATE),
    EMPLOYEES(Kind.COUNT),
    STAFF_COSTS(Kind.FLOW),
    MATERIAL_COSTS(Kind.FLOW),
    EBITDA(Kind.FLOW),
    /** The part of the costs that is recharged without a mark-up (OECD Guidelines 2.99). */
    PASS_THROUGH_COSTS(Kind.FLOW),
    /** The equity that belongs to other owners of the firm's subsidiaries. */
    MINORITY_INTERESTS(Kind.BALANCE),
    /** Selling, general and administrative expenses. */
    SGA(Kind.FLOW),
    ADVERTISING(Kind.FLOW);

    /** Every field, in stored order. */
    public static final List<Field> ALL = List.of(values());

    static {
        if (ALL.size() > Long.SIZE) {
            throw new IllegalStateException("A set of fields is held in 64 bits, so there can be no more fields");
        }
    }

    /** What a field measures. */
    public enum Kind {
        /** Money over a year, from the income or cash-flow statement. */
        FLOW,
        /** Money at the year's end. */
        BALANCE,
        /** A firm's own value for a setting. */
        RATE,
        /** A number of things, to which no unit or currency applies. */
        COUNT
    }

    private final Kind kind;

    Field(Kind kind) {
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /** Whether this is money: a flow or a balance. */
    public boolean isAmount() {
        return kind == Kind.FLOW || kind == Kind.BALANCE;
    }

    /** The {@link #bit() bits} of the fields of a kind. */
    public static long bits(Kind kind) {
        return ALL.stream()
                .filter(field -> field.kind == kind)
                .mapToLong(Field::bit)
                .sum();
    }

    /** Whether some sources write this outflow with a minus sign. */
    public boolean isOutflow() {
        return switch (this) {
            case COGS,
                    OPERATING_EXPENSES,
                    RESEARCH,
                    DEPRECIATION,
                    INTEREST_EXPENSE,
                    TAX_EXPENSE,
                    DIVIDENDS,
                    CAPEX,
                    STAFF_COSTS,
                    MATERIAL_COSTS,
                    PASS_THROUGH_COSTS,
                    SGA,
                    ADVERTISING -> true;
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
