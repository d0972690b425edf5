package org.equirange.method.price;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Keyed;
import org.equirange.pricing.price.Loan;
import org.equirange.pricing.search.Review;
import org.equirange.read.tables.HeadedTable;
import org.equirange.read.tables.RateScale;
import org.equirange.read.tables.UserTable;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Dialect;

/**
 * A table of comparable prices, with what the study says of its columns and rows.
 *
 * @param columns the header of each column that the study names
 * @param scale what bare numbers in a column of rates are
 * @param currencies those that a row may have; empty for the transaction's
 * @param asOf the date of a table of quotes
 * @param reviews the decisions, by the rows' identifiers
 */
public record RowQuery(
        UserTable table,
        Map<Column, String> columns,
        Optional<DecimalMark> decimalMark,
        Optional<DateOrder> dateOrder,
        Optional<RateScale> scale,
        List<Condition> where,
        List<String> currencies,
        Optional<LocalDate> asOf,
        Loan.Tolerances tolerances,
        Map<String, Review> reviews,
        boolean reviewRequired) {

    /** What a column can be to the test. */
    public enum Column implements Keyed {
        ID,
        NAME,
        PRICE,
        CURRENCY,
        RATING,
        MATURITY,
        TERM,
        DATE
    }

    /**
     * A screen on one column, by values or by bounds.
     *
     * @param excluding whether the values are those that a row must not have
     * @param min as it was typed: a number, a percentage or a date; "" for none
     */
    public record Condition(String column, List<String> values, boolean excluding, String min, String max) {}

    /** The same with other decisions. */
    public RowQuery with(Map<String, Review> others) {
        return new RowQuery(
                table,
                columns,
                decimalMark,
                dateOrder,
                scale,
                where,
                currencies,
                asOf,
                tolerances,
                others,
                reviewRequired);
    }

    /** What chooses among the rows, whatever the table holds. */
    public List<Object> selection() {
        return List.of(columns, where, currencies, asOf, tolerances, reviews, reviewRequired);
    }

    /** The position of a column in the opened table, if the study names it. */
    Optional<Integer> find(Column column, HeadedTable opened) {
        return Optional.ofNullable(columns.get(column)).map(opened::column);
    }

    HeadedTable open() {
        Dialect dialect = new Dialect(
                "comparables",
                Optional.empty(),
                Optional.empty(),
                decimalMark,
                dateOrder,
                Optional.empty(),
                Optional.empty());
        return new HeadedTable(table, dialect, List.copyOf(columns.values()));
    }
}
