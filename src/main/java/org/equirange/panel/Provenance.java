package org.equirange.panel;

import java.util.List;

/**
 * The way from a firm's figures back to the lines of its statements. A firm that comes from a panel has none.
 *
 * @param citations in order of year and field
 */
public record Provenance(List<Citation> citations, Confirmation confirmation) {
    public static final Provenance NONE = new Provenance(List.of(), Confirmation.NOT_ASKED);

    public Provenance {
        citations = List.copyOf(citations);
    }

    /** Whether a person has checked how an entity's accounts are read. The order is part of the stored format. */
    public enum Confirmation implements Keyed {
        /** The firm is no entity of the study, or has no accounts. */
        NOT_ASKED,
        UNCONFIRMED,
        CONFIRMED,
        /** Lines have come or gone since it was confirmed. */
        LAPSED
    }

    /** What a line has to do with a figure. The order is part of the stored format. */
    public enum Use implements Keyed {
        /** It gives the figure, or is one of the lines that add up to it. */
        PART,
        /** The user has taken it out of a printed total. */
        TAKEN_OUT,
        /** It is akin to the field, and is no part of the figure. */
        LEFT_OUT,
        /** It is a total that does not add up, and the figure depends on it. The amount is the sum of its lines. */
        MISFIT
    }

    /**
     * One line's amount in one year.
     *
     * @param sheet "" for a file without sheets
     * @param cell such as C12; "" for a typed figure
     * @param amount in whole units, with the sign under which it adds to the field
     */
    public record Citation(
            Field field, int year, Use use, String file, String sheet, String cell, String line, double amount) {
        /** Such as "accounts.xlsx [Income] C12". */
        public String place() {
            return (file + (sheet.isEmpty() ? "" : " [" + sheet + "]") + " " + cell).strip();
        }
    }

    /** The citations that make up one figure. */
    public List<Citation> of(Field field, int year) {
        return citations.stream()
                .filter(one -> one.field() == field
                        && one.year() == year
                        && (one.use() == Use.PART || one.use() == Use.TAKEN_OUT))
                .toList();
    }

    /** A figure with the lines put back that the user took out of it; NaN for one that is missing or is only derived. */
    double asPrinted(FirmYear year, Field field) {
        boolean follows = (year.reported() & field.bit()) == 0
                && citations.stream().anyMatch(one -> one.year() == year.year() && one.use() == Use.TAKEN_OUT);
        return !year.has(field) || follows
                ? Double.NaN
                : year.require(field)
                        - of(field, year.year()).stream()
                                .filter(one -> one.use() == Use.TAKEN_OUT)
                                .mapToDouble(Citation::amount)
                                .sum();
    }
}
