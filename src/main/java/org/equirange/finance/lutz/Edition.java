package org.equirange.finance.lutz;

/** Which rules turn Lutz's equations into a result. A stored run is explained under the edition that gave it. */
public enum Edition {
    /**
     * That of database formats 2 to 4. It took any positive root, also one that exists only because of the debt, and
     * let any premium into medians. Use it only to reproduce a result of that time.
     */
    FIRST,
    /** A firm has a value only if it would have one without debt. */
    SECOND
}
