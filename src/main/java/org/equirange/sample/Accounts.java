package org.equirange.sample;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.equirange.panel.Field;

/** Invents one firm's statements, which add up and balance. */
final class Accounts {
    static final List<Field> FIELDS = List.of(
            Field.REVENUE,
            Field.COGS,
            Field.RESEARCH,
            Field.DEPRECIATION,
            Field.OPERATING_PROFIT,
            Field.INTEREST_EXPENSE,
            Field.TAX_EXPENSE,
            Field.NET_INCOME,
            Field.DIVIDENDS,
            Field.CASH,
            Field.RECEIVABLES,
            Field.INVENTORY,
            Field.FIXED_ASSETS,
            Field.INTANGIBLES,
            Field.TOTAL_ASSETS,
            Field.PAYABLES,
            Field.CURRENT_LIABILITIES,
            Field.DEBT,
            Field.EQUITY,
            Field.OPERATING_CASH_FLOW,
            Field.CAPEX);

    static final double MAX_INTANGIBLES = 0.3;

    private final Business business;
    private final Random random;
    private final double growth;
    private final double intangibles;
    private final double equityShare;
    private final double credit;
    private double revenue;
    private Map<Field, Long> last = Map.of();

    /** {@code mostIntangibles} limits their share of total assets. */
    Accounts(Business business, double revenue, double mostIntangibles, Random random) {
        this.business = business;
        this.random = random;
        this.revenue = revenue;
        growth = 0.025 + 0.02 * random.nextGaussian();
        intangibles = Math.min(mostIntangibles, business.intangibles() * StrictMath.exp(0.8 * random.nextGaussian()));
        equityShare = 0.3 + 0.2 * random.nextDouble();
        credit = 0.18 + 0.16 * random.nextDouble();
        last = next(0);
    }

    /** The next year, where {@code cycle} is the state of the economy in standard deviations. */
    Map<Field, Long> next(double cycle) {
        revenue *= 1 + growth + 0.02 * cycle + 0.04 * random.nextGaussian();
        double assets = revenue / business.turnover() * around(0.03);
        Map<Field, Long> year = new EnumMap<>(Field.class);
        ObjDoubleConsumer<Field> put = (field, amount) -> year.put(field, Math.round(amount / 100) * 100);
        ToDoubleFunction<Field> now = field -> (double) year.getOrDefault(field, 0L);
        ToDoubleFunction<Field> change =
                field -> last.isEmpty() ? 0 : now.applyAsDouble(field) - (double) last.getOrDefault(field, 0L);
        put.accept(Field.REVENUE, revenue);
        put.accept(Field.COGS, revenue * (1 - business.grossMargin() * around(0.03)));
        put.accept(Field.RESEARCH, revenue * business.research() * around(0.1));
        put.accept(
                Field.OPERATING_PROFIT,
                revenue * (business.margin() + business.risk() * (0.4 * cycle + 0.9 * random.nextGaussian())));
        put.accept(Field.TOTAL_ASSETS, assets);
        put.accept(Field.RECEIVABLES, assets * credit * around(0.05));
        put.accept(Field.INVENTORY, assets * (business.grossMargin() > 0.5 ? 0.01 : 0.16) * around(0.08));
        put.accept(Field.CASH, assets * 0.08 * around(0.15));
        put.accept(
                Field.FIXED_ASSETS,
                now.applyAsDouble(Field.TOTAL_ASSETS)
                        - Stream.of(Field.RECEIVABLES, Field.INVENTORY, Field.CASH)
                                .mapToDouble(now)
                                .sum());
        put.accept(Field.INTANGIBLES, assets * intangibles);
        put.accept(Field.PAYABLES, assets * 0.2 * around(0.08));
        put.accept(Field.CURRENT_LIABILITIES, now.applyAsDouble(Field.PAYABLES) + assets * 0.08);
        put.accept(Field.EQUITY, assets * equityShare * around(0.03));
        put.accept(
                Field.DEBT,
                now.applyAsDouble(Field.TOTAL_ASSETS)
                        - now.applyAsDouble(Field.CURRENT_LIABILITIES)
                        - now.applyAsDouble(Field.EQUITY));
        put.accept(Field.INTEREST_EXPENSE, 0.04 * now.applyAsDouble(Field.DEBT));
        double pretax = now.applyAsDouble(Field.OPERATING_PROFIT) - now.applyAsDouble(Field.INTEREST_EXPENSE);
        put.accept(Field.TAX_EXPENSE, 0.25 * Math.max(0, pretax));
        put.accept(Field.NET_INCOME, pretax - now.applyAsDouble(Field.TAX_EXPENSE));
        put.accept(
                Field.DIVIDENDS, Math.max(0, now.applyAsDouble(Field.NET_INCOME) - change.applyAsDouble(Field.EQUITY)));
        put.accept(Field.DEPRECIATION, 0.12 * now.applyAsDouble(Field.FIXED_ASSETS));
        put.accept(
                Field.CAPEX,
                Math.max(0, now.applyAsDouble(Field.DEPRECIATION) + change.applyAsDouble(Field.FIXED_ASSETS)));
        put.accept(
                Field.OPERATING_CASH_FLOW,
                now.applyAsDouble(Field.NET_INCOME)
                        + now.applyAsDouble(Field.DEPRECIATION)
                        - change.applyAsDouble(Field.RECEIVABLES)
                        - change.applyAsDouble(Field.INVENTORY)
                        + change.applyAsDouble(Field.CURRENT_LIABILITIES));
        last = year;
        return year;
    }

    /** What a stock market might pay for the equity, given the firm's usual earnings. */
    long marketCap() {
        double earnings = Math.max(0.01, business.margin()) * revenue * 0.7;
        return Math.round(earnings * 17 * StrictMath.exp(0.25 * random.nextGaussian()) / 1000) * 1000;
    }

    private double around(double spread) {
        return 1 + spread * random.nextGaussian();
    }
}
