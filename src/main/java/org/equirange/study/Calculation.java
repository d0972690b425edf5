package org.equirange.study;

/**
 * The version of the calculation that gave a run's results. A run stores it, so that the workbook's formulas can
 * follow the steps of its own time. Add a constant whenever a release changes a result.
 */
public enum Calculation {
    /**
     * That of database formats 2 and 3. A comparable was valued in its own valuation year, a US adjustment had no limit,
     * and a target came from the tested year however few comparables had that year.
     */
    V1(1),
    /** That of database format 4. Lutz's value followed its first edition, and Amount B's band lay around its final return. */
    V2(2),
    V3(3);

    public static final Calculation CURRENT = V3;

    private final int number;

    Calculation(int number) {
        this.number = number;
    }

    public int number() {
        return number;
    }
}
