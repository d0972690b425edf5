package org.equirange.pricing.range;

/** Where the tested firm lies. */
public enum Verdict {
    WITHIN,
    BELOW,
    ABOVE,
    NO_RANGE;

    public boolean isOutside() {
        return this == BELOW || this == ABOVE;
    }
}
