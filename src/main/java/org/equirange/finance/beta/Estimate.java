package org.equirange.finance.beta;

import org.equirange.panel.Keyed;

/**
 * A figure with where it came from.
 *
 * @param peers how many firms a median was taken over; 0 for a given or own figure
 */
public record Estimate(double value, Origin origin, int peers) {
    /** The sources of an estimate, in order of preference. */
    public enum Origin implements Keyed {
        GIVEN,
        OWN,
        INDUSTRY,
        PANEL
    }

    public static Estimate given(double value) {
        return new Estimate(value, Origin.GIVEN, 0);
    }

    public static Estimate own(double value) {
        return new Estimate(value, Origin.OWN, 0);
    }
}
