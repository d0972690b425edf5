package org.equirange.finance.nearest;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.equirange.finance.stats.Sample;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.hipparchus.stat.StatUtils;

/** The twenty figures on which firms are compared. Amounts are over the year's total assets, and growth is in logs a year. */
public enum Trait {
    LOG_ASSETS,
    REVENUE,
    GROSS_PROFIT,
    OPERATING_PROFIT,
    EBITDA,
    NET_INCOME,
    /** Over up to three years. */
    MEAN_NET_INCOME,
    OPERATING_CASH_FLOW,
    TAX,
    CAPEX,
    DIVIDENDS,
    RESEARCH,
    EQUITY,
    CASH,
    DEBT,
    /** Δequity − net income + dividends. */
    ISSUANCE,
    REVENUE_GROWTH,
    /** Over three years, else two, else one. */
    REVENUE_TREND,
    ASSET_GROWTH,
    /** The sample deviation of net income / assets over up to five years. */
    RETURN_DEVIATION;

    public static final List<Trait> ALL = List.of(values());

    /** Its name as a column. */
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The figure of a firm that has positive total assets in this year; empty where an input is missing. */
    OptionalDouble of(Firm firm, int year) {
        double assets = figure(firm, Field.TOTAL_ASSETS, year);
        ToDoubleFunction<Field> now = field -> figure(firm, field, year);
        double value = switch (this) {
            case LOG_ASSETS -> StrictMath.log(assets);
            case REVENUE -> now.applyAsDouble(Field.REVENUE) / assets;
            case GROSS_PROFIT -> now.applyAsDouble(Field.GROSS_PROFIT) / assets;
            case OPERATING_PROFIT -> now.applyAsDouble(Field.OPERATING_PROFIT) / assets;
            case EBITDA -> (now.applyAsDouble(Field.OPERATING_PROFIT) + now.applyAsDouble(Field.DEPRECIATION)) / assets;
            case NET_INCOME -> now.applyAsDouble(Field.NET_INCOME) / assets;
            case MEAN_NET_INCOME -> StatUtils.mean(known(year, 3, t -> figure(firm, Field.NET_INCOME, t))) / assets;
            case OPERATING_CASH_FLOW -> now.applyAsDouble(Field.OPERATING_CASH_FLOW) / assets;
            case TAX -> now.applyAsDouble(Field.TAX_EXPENSE) / assets;
            case CAPEX -> now.applyAsDouble(Field.CAPEX) / assets;
            case DIVIDENDS -> outlay(firm, Field.DIVIDENDS, year) / assets;
            case RESEARCH -> outlay(firm, Field.RESEARCH, year) / assets;
            case EQUITY -> now.applyAsDouble(Field.EQUITY) / assets;
            case CASH -> now.applyAsDouble(Field.CASH) / assets;
            case DEBT -> now.applyAsDouble(Field.DEBT) / assets;
            case ISSUANCE ->
                (now.applyAsDouble(Field.EQUITY)
                                - figure(firm, Field.EQUITY, year - 1)
                                - now.applyAsDouble(Field.NET_INCOME)
                                + outlay(firm, Field.DIVIDENDS, year))
                        / assets;
            case REVENUE_GROWTH -> growth(firm, Field.REVENUE, year, 1);
            case REVENUE_TREND -> growth(firm, Field.REVENUE, year, 3);
            case ASSET_GROWTH -> growth(firm, Field.TOTAL_ASSETS, year, 1);
            case RETURN_DEVIATION -> {
                double[] returns =
                        known(year, 5, t -> figure(firm, Field.NET_INCOME, t) / positive(firm, Field.TOTAL_ASSETS, t));
                yield returns.length < 2 ? Double.NaN : Sample.of(returns).standardDeviation();
            }
        };
        // Adding zero turns −0 into 0, so that the two rank alike.
        return Double.isFinite(value) ? OptionalDouble.of(value + 0.0) : OptionalDouble.empty();
    }

    /** NaN for a blank, which then carries through the arithmetic above. */
    private static double figure(Firm firm, Field field, int year) {
        return firm.figure(field, year).orElse(Double.NaN);
    }

    private static double positive(Firm firm, Field field, int year) {
        double figure = figure(firm, field, year);
        return figure > 0 ? figure : Double.NaN;
    }

    /** The one place where a blank is zero: a firm with a cash-flow statement leaves out the lines that it does not have. */
    private static double outlay(Firm firm, Field field, int year) {
        return firm.figure(field, year)
                .orElse(firm.figure(Field.OPERATING_CASH_FLOW, year).isPresent() ? 0 : Double.NaN);
    }

    /** Over the longest span, up to {@code years}, that has a positive figure at both ends. */
    private static double growth(Firm firm, Field field, int year, int years) {
        double growth = StrictMath.log(positive(firm, field, year) / positive(firm, field, year - years)) / years;
        return Double.isNaN(growth) && years > 1 ? growth(firm, field, year, years - 1) : growth;
    }

    private static double[] known(int year, int years, IntToDoubleFunction figure) {
        return IntStream.rangeClosed(year - years + 1, year)
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .toArray();
    }
}
