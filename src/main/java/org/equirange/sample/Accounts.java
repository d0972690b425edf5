package org.equirange.sample;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
    private Map<Field, Long> year = Map.of();

    /** {@code maxIntangibles} limits their share of total assets. */
    Accounts(Business business, double revenue, double maxIntangibles, Random random) {
        this.business = business;
        this.random = random;
        this.revenue = revenue;
        growth = 0.025 + 0.02 * random.nextGaussian();
        intangibles = Math.min(maxIntangibles, business.intangibles() * StrictMath.exp(0.8 * random.nextGaussian()));
        equityShare = 0.3 + 0.2 * random.nextDouble();
        credit = 0.18 + 0.16 * random.nextDouble();
        next(0);
    }

    /** The next year, where {@code cycle} is the state of the economy in standard deviations. */
    Map<Field, Long> next(double cycle) {
        revenue *= 1 + growth + 0.02 * cycle + 0.04 * random.nextGaussian();
        double assets = revenue / business.turnover() * around(0.03);
        last = year;
        year = new EnumMap<>(Field.class);
        put(Field.REVENUE, revenue);
        put(Field.COGS, revenue * (1 - business.grossMargin() * around(0.03)));
        put(Field.RESEARCH, revenue * business.research() * around(0.1));
        put(
                Field.OPERATING_PROFIT,
                revenue * (business.margin() + business.risk() * (0.4 * cycle + 0.9 * random.nextGaussian())));
        put(Field.TOTAL_ASSETS, assets);
        put(Field.RECEIVABLES, assets * credit * around(0.05));
        put(Field.INVENTORY, assets * (business.grossMargin() > 0.5 ? 0.01 : 0.16) * around(0.08));
        put(Field.CASH, assets * 0.08 * around(0.15));
        put(
                Field.FIXED_ASSETS,
                now(Field.TOTAL_ASSETS) - (now(Field.RECEIVABLES) + now(Field.INVENTORY) + now(Field.CASH)));
        put(Field.INTANGIBLES, assets * intangibles);
        put(Field.PAYABLES, assets * 0.2 * around(0.08));
        put(Field.CURRENT_LIABILITIES, now(Field.PAYABLES) + assets * 0.08);
        put(Field.EQUITY, assets * equityShare * around(0.03));
        put(Field.DEBT, now(Field.TOTAL_ASSETS) - now(Field.CURRENT_LIABILITIES) - now(Field.EQUITY));
        put(Field.INTEREST_EXPENSE, 0.04 * now(Field.DEBT));
        double pretax = now(Field.OPERATING_PROFIT) - now(Field.INTEREST_EXPENSE);
        put(Field.TAX_EXPENSE, 0.25 * Math.max(0, pretax));
        put(Field.NET_INCOME, pretax - now(Field.TAX_EXPENSE));
        put(Field.DIVIDENDS, Math.max(0, now(Field.NET_INCOME) - change(Field.EQUITY)));
        put(Field.DEPRECIATION, 0.12 * now(Field.FIXED_ASSETS));
        put(Field.CAPEX, Math.max(0, now(Field.DEPRECIATION) + change(Field.FIXED_ASSETS)));
        put(
                Field.OPERATING_CASH_FLOW,
                now(Field.NET_INCOME)
                        + now(Field.DEPRECIATION)
                        - change(Field.RECEIVABLES)
                        - change(Field.INVENTORY)
                        + change(Field.CURRENT_LIABILITIES));
        return year;
    }

    /** Amounts are rounded to hundreds. */
    private void put(Field field, double amount) {
        year.put(field, Math.round(amount / 100) * 100);
    }

    private double now(Field field) {
        return (double) year.getOrDefault(field, 0L);
    }

    private double change(Field field) {
        return last.isEmpty() ? 0 : now(field) - (double) last.getOrDefault(field, 0L);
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
