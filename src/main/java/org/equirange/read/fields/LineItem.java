package org.equirange.read.fields;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Keyed;

/** What the caption of a statement's line, a title or a column heading can mean. One that is named like a field gives that field. */
public enum LineItem implements Keyed {
    REVENUE(Place.INCOME),
    OTHER_INCOME(Place.INCOME),
    COGS(Place.INCOME),
    OPERATING_EXPENSES(Place.INCOME),
    /** All operating costs, with the cost of sales. */
    TOTAL_COSTS(Place.INCOME),
    SGA(Place.INCOME),
    ADVERTISING(Place.INCOME),
    RESEARCH(Place.INCOME),
    DEPRECIATION(Place.INCOME),
    STAFF_COSTS(Place.INCOME),
    MATERIAL_COSTS(Place.INCOME),
    PASS_THROUGH_COSTS(Place.INCOME),
    INTEREST_EXPENSE(Place.INCOME),
    /** Any other line between operating profit and profit before tax. */
    FINANCIAL(Place.INCOME),
    TAX_EXPENSE(Place.INCOME),
    MINORITY_PROFIT(Place.INCOME),
    GROSS_PROFIT(Place.RESULT),
    EBITDA(Place.RESULT),
    OPERATING_PROFIT(Place.RESULT),
    PRETAX_PROFIT(Place.RESULT),
    /** The profit after income tax, which other taxes or discontinued operations may follow. */
    AFTER_TAX(Place.RESULT),
    NET_INCOME(Place.RESULT),
    GROUP_PROFIT(Place.RESULT),
    PARENT_PROFIT(Place.RESULT),
    /** The profit after preferred dividends. */
    COMMON_PROFIT(Place.RESULT),
    CASH(Place.ASSETS),
    RECEIVABLES(Place.ASSETS),
    INVENTORY(Place.ASSETS),
    CURRENT_ASSETS(Place.ASSETS),
    INTANGIBLES(Place.ASSETS),
    FIXED_ASSETS(Place.ASSETS),
    TOTAL_ASSETS(Place.ASSETS),
    NET_ASSETS(Place.ASSETS),
    PAYABLES(Place.CLAIMS),
    SHORT_TERM_DEBT(Place.CLAIMS),
    LONG_TERM_DEBT(Place.CLAIMS),
    /** Debt whose term follows from the part of the balance sheet in which it stands. */
    BORROWINGS(Place.CLAIMS),
    DEBT(Place.CLAIMS),
    CURRENT_LIABILITIES(Place.CLAIMS),
    NON_CURRENT_LIABILITIES(Place.CLAIMS),
    TOTAL_LIABILITIES(Place.CLAIMS),
    EQUITY(Place.CLAIMS),
    PARENT_EQUITY(Place.CLAIMS),
    GROUP_EQUITY(Place.CLAIMS),
    MINORITY_INTERESTS(Place.CLAIMS),
    LIABILITIES_AND_EQUITY(Place.CLAIMS),
    OPERATING_CASH_FLOW(Place.CASH_FLOW),
    CAPEX(Place.CASH_FLOW),
    NET_BORROWING(Place.CASH_FLOW),
    DIVIDENDS(Place.CASH_FLOW),
    FCFE(Place.CASH_FLOW),
    MARKET_CAP(Place.ANY),
    EMPLOYEES(Place.ANY),
    /** An amount that is no field. It keeps later patterns from matching. */
    OTHER(Place.ANY),
    /** No amount, such as a figure per share, or one that only repeats a part of another line. */
    MEMO(Place.ANY),
    INCOME_STATEMENT(Place.TITLE),
    BALANCE_SHEET(Place.TITLE),
    CASH_FLOW_STATEMENT(Place.TITLE),
    NOTES(Place.TITLE),
    NOTE_COLUMN(Place.WORD),
    THIS_YEAR(Place.WORD),
    PRIOR_YEAR(Place.WORD),
    AMOUNT_COLUMN(Place.WORD),
    ACCOUNT_COLUMN(Place.WORD),
    DEBIT_COLUMN(Place.WORD),
    CREDIT_COLUMN(Place.WORD),
    BALANCE_COLUMN(Place.WORD),
    GROSS_COLUMN(Place.WORD),
    NET_COLUMN(Place.WORD),
    FIRM_NAME(Place.WORD),
    TOTAL_WORD(Place.WORD),
    /** The end of a caption that does not change its meaning, such as "net of allowances". */
    ASIDE(Place.WORD);

    /** Where an item belongs. A result is a profit of the income statement, and claims are liabilities and equity. */
    public enum Place {
        INCOME,
        RESULT,
        ASSETS,
        CLAIMS,
        CASH_FLOW,
        ANY,
        TITLE,
        WORD
    }

    private final Place place;

    LineItem(Place place) {
        this.place = place;
    }

    public static Optional<LineItem> of(Field field) {
        return Stream.of(values())
                .filter(item -> item.name().equals(field.name()))
                .findAny();
    }

    public Optional<Field> field() {
        return Field.ALL.stream().filter(field -> field.name().equals(name())).findAny();
    }

    public Place place() {
        return place;
    }

    public boolean isFlow() {
        return place == Place.INCOME || place == Place.RESULT;
    }

    public boolean isBalance() {
        return place == Place.ASSETS || place == Place.CLAIMS;
    }

    /** Whether it is a line of the income statement or of the balance sheet. */
    public boolean isFlowOrBalance() {
        return isFlow() || isBalance();
    }

    @Override
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
