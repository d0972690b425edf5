package org.equirange.store.panel;

import org.equirange.finance.lutz.Status;

/** How many firms have all the inputs of Lutz's equations, and how many of them the spread r_f − g leaves without a value. */
public record SpreadCount(long tried, long stopped) {
    public static SpreadCount of(Status status, long firms) {
        return new SpreadCount(status.isOfEquations() ? firms : 0, status.isOfSpread() ? firms : 0);
    }

    public SpreadCount plus(SpreadCount other) {
        return new SpreadCount(tried + other.tried, stopped + other.stopped);
    }

    public boolean stopsMost() {
        return 2 * stopped > tried;
    }
}
