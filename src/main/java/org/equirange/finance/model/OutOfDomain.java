package org.equirange.finance.model;

import java.util.Locale;
import org.equirange.panel.Figures;

/** Inputs for which a model has no answer. {@link Model#run} turns it into a result with this status. */
public final class OutOfDomain extends IllegalArgumentException {
    private final String status;

    public OutOfDomain(String status, String reason) {
        super(reason);
        this.status = status;
    }

    public static void unless(boolean holds, String status, String reason) {
        if (!holds) {
            throw new OutOfDomain(status, reason);
        }
    }

    public static double positive(double value, String name) {
        if (Double.isNaN(value) || value <= 0) {
            throw new OutOfDomain(name.toUpperCase(Locale.ROOT) + "_NOT_POSITIVE", name + " must be above 0.");
        }
        return value;
    }

    public static double notNegative(double value, String name) {
        if (Double.isNaN(value) || value < 0) {
            throw new OutOfDomain("NEGATIVE_" + name.toUpperCase(Locale.ROOT), name + " cannot be negative.");
        }
        return value;
    }

    public static double within(double value, double min, double max, String name) {
        if (Double.isNaN(value) || value < min || value > max) {
            throw new OutOfDomain(
                    name.toUpperCase(Locale.ROOT) + "_OUT_OF_RANGE",
                    name + " must be from " + Figures.number(min) + " to " + Figures.number(max) + ".");
        }
        return value;
    }

    /** A probability strictly between 0 and 1. */
    public static double probability(double value, String name) {
        if (Double.isNaN(value) || value <= 0 || value >= 1) {
            throw new OutOfDomain(
                    name.toUpperCase(Locale.ROOT) + "_OUT_OF_RANGE", name + " must be above 0 and below 100%.");
        }
        return value;
    }

    public String status() {
        return status;
    }

    /** It is an answer for many firms of a panel, and its place in the code is of no interest. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
