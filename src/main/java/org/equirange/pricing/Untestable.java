package org.equirange.pricing;

import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/** Stops one test that cannot be carried out. {@link Examiner} turns it into that test's outcome. */
public final class Untestable extends RuntimeException {
    public Untestable(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /** A figure that the test cannot do without. */
    public static double figure(Firm firm, Field field, int year) {
        return firm.figure(field, year)
                .orElseThrow(() -> new Untestable(firm.id() + " has no " + field.key() + " for " + year + "."));
    }
}
