package org.equirange.pricing.search;

import java.util.List;
import org.equirange.panel.Keyed;

/** The risk to which comparables are matched. Comparables are ranked from 0 by volatility, ties by identifier. */
public enum RiskClass implements Keyed {
    LOW,
    MEDIUM,
    HIGH,
    /** The tested firm's own volatility. */
    OWN;

    /** The classes that divide firms into thirds, from the calmest. */
    public static final List<RiskClass> THIRDS = List.of(LOW, MEDIUM, HIGH);

    /** With fewer comparables that have a volatility, none is removed for its risk. */
    public static final int FEWEST = 15;

    public static final int FEWEST_KEPT = 10;

    /** How many of {@code n} comparables are kept. */
    public static int kept(int n) {
        return Math.max(FEWEST_KEPT, n / 3);
    }

    /** The rank to be near, among {@code n} comparables of which {@code calmer} are calmer than the tested firm. */
    public double rank(int n, int calmer) {
        return switch (this) {
            case LOW -> -0.5;
            case MEDIUM -> (n - 1) / 2.0;
            case HIGH -> n - 0.5;
            case OWN -> calmer - 0.5;
        };
    }

    /** The first of the {@link #kept} consecutive ranks nearest to {@link #rank}. Of two equally near, the calmer is kept. */
    public int firstKept(int n, int calmer) {
        return Math.max(0, Math.min(n - kept(n), (int) Math.ceil(rank(n, calmer) - kept(n) / 2.0)));
    }
}
