package org.equirange.pricing;

/** A test method: a way to test a firm, with its settings. A run stores it whole, so make it a record of plain values. */
public interface Method {
    /** The name under which users ask for it, such as {@code range}. */
    String key();

    /**
     * Starts on one firm and year.
     *
     * @throws Untestable where the firm lacks what the method needs
     */
    Examination examine(Subject subject);

    /** Whether its findings have a verdict. A test that fails then has {@code NO_RANGE}. */
    default boolean givesVerdict() {
        return false;
    }
}
