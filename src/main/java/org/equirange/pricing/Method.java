package org.equirange.pricing;

/** A way to test a firm. */
public interface Method {
    /** The name under which users ask for it, such as {@code range}. */
    String key();

    /**
     * Starts on one firm and year.
     *
     * @throws Untestable where the firm lacks what the method needs
     */
    Examination examine(Subject subject);
}
