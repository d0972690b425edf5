package org.equirange.pricing.amountb;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The figures of Amount B (OECD, February 2024), as data that a run stores. All are fractions.
 *
 * @param classes tried in order; the first that fits applies
 * @param band how far the return on sales may lie from the matrix's on either side, before the cap and the collar
 * @param collar the lowest profit / operating expenses
 * @param ratings the addition for each unit of asset intensity, by sovereign rating
 * @param assetLimit the highest asset intensity that counts in that addition
 * @param minorShare the share of revenue that other industry groups may have before the cells are weighted
 */
public record PricingTables(
        List<FactorClass> classes,
        double band,
        double collar,
        double expenseFloor,
        int payableDays,
        Map<String, Double> ratings,
        double assetLimit,
        double minorShare,
        String source,
        String checked) {
    /**
     * One row of the pricing matrix.
     *
     * @param returns the return on sales of industry groups 1 to 3
     * @param cap the highest profit / operating expenses
     */
    public record FactorClass(
            String name,
            OptionalDouble assetsFrom,
            OptionalDouble expensesFrom,
            List<Double> returns,
            double cap,
            double alternativeCap) {}

    /** Far below any reported digit, so that rounding never moves a firm across a limit that it meets exactly. */
    public static final double NOISE = 1e-12;

    FactorClass classOf(double assetIntensity, double expenseIntensity) {
        return classes.stream()
                .filter(row -> assetIntensity >= row.assetsFrom().orElse(assetIntensity) - NOISE
                        && expenseIntensity >= row.expensesFrom().orElse(expenseIntensity) - NOISE)
                .findFirst()
                .orElseThrow();
    }
}
