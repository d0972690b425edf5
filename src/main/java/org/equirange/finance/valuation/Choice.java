package org.equirange.finance.valuation;

import org.equirange.panel.Keyed;

/** A setting that is either a number or one of a few named ways to get that number. */
public record Choice<M extends Keyed>(M mode, double number) {
    /** A named way, which needs no number. */
    public static <M extends Keyed> Choice<M> of(M mode) {
        return new Choice<>(mode, 0);
    }
}
