package org.equirange.pricing.range;

/** The tested firm's position against a range. */
public enum Verdict {
    WITHIN,
    BELOW,
    ABOVE,
    NO_RANGE;

    public boolean isOutside() {
        return this == BELOW || this == ABOVE;
    }
}
