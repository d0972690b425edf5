package org.equirange.read.fields;

import org.equirange.panel.Keyed;

/** An item, and how well a line fits it. */
public record LineMeaning(LineItem item, Fit fit) {
    public static final LineMeaning UNKNOWN = new LineMeaning(LineItem.OTHER, Fit.UNKNOWN);

    /** From the best fit to the worst. */
    public enum Fit implements Keyed {
        /** The user named the line under {@code columns}. */
        ASSIGNED,
        EXACT,
        /** One of several lines that make up the item, such as raw materials. */
        PART,
        /** Wider or narrower than the item, so it serves only where nothing fits better. */
        NEAR,
        /** It may belong to the item, as payables to the group may. It is never added unasked, but the user is told of it. */
        KIN,
        UNKNOWN
    }

    public static LineMeaning exactly(LineItem item) {
        return new LineMeaning(item, Fit.EXACT);
    }

    public boolean isKnown() {
        return fit != Fit.UNKNOWN;
    }

    /** Whether the line can give this item. */
    public boolean is(LineItem wanted) {
        return item == wanted && fit != Fit.KIN && fit != Fit.UNKNOWN;
    }
}
