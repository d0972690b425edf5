package org.equirange.pricing;

import java.util.OptionalDouble;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;

/** The exception that stops one test that cannot be carried out. {@link Examiner} turns it into that test's outcome. */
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

    /** The equity that a test gives, or else the year's book equity. It must be positive. */
    public static double equity(Firm firm, int year, OptionalDouble given) {
        double equity = given.orElseGet(() -> figure(firm, Field.EQUITY, year));
        if (equity <= 0) {
            throw new Untestable(
                    firm.id() + " has equity of " + Figures.amount(equity) + "; give the test a positive equity.");
        }
        return equity;
    }

    /** The interest that a test gives, or else the year's interest expense. */
    public static double interest(Firm firm, int year, OptionalDouble given) {
        return given.orElseGet(() -> firm.figure(Field.INTEREST_EXPENSE, year)
                .orElseThrow(() -> new Untestable(firm.id() + " has no interest_expense for " + year
                        + "; give the test an interest, which may be 0.")));
    }
}
