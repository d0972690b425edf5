package org.equirange.read.market;

import java.util.Optional;
import java.util.regex.Pattern;
import org.equirange.read.cells.CellRow;
import org.equirange.support.Refusal;

/** The cells of a series that say that they are percentages, by a sign or by a workbook's format, beside those that do not. */
final class PercentCells {
    /** A bare number below 0.3 may be a fraction or a percentage. A larger one is hardly ever a fraction. */
    private static final Pattern SMALL = Pattern.compile("[-+−]?(?:0?[.,][012]\\d*|[\\d.,]+[eE]-\\d+)");

    private static final Pattern ZERO = Pattern.compile("[-+]?[0.,]+");

    private final Optional<Quoted> given;
    private String signed = "";
    private String formatted = "";
    private String small = "";
    private String large = "";

    PercentCells(Optional<Quoted> given) {
        this.given = given;
    }

    /** Keeps the first cell of each kind, for the message. */
    void see(CellRow row, int index, String column) {
        if (row.isBlank(index)) {
            return;
        }
        if (row.isPercent(index)) {
            formatted = formatted.isEmpty() ? describe(row, index, column) + " as a percentage" : formatted;
        } else if (row.chars()[row.end(index) - 1] == '%') {
            signed = signed.isEmpty() ? describe(row, index, column) : signed;
        } else if (Character.isDigit(row.chars()[row.end(index) - 1])) {
            char first = row.chars()[row.start(index)];
            if (first >= '1' && first <= '9' && !large.isEmpty() && !row.isNumeric(index)) {
                return;
            }
            if ((small.isEmpty() || large.isEmpty())
                    && !ZERO.matcher(row.text(index)).matches()) {
                boolean isSmall = SMALL.matcher(row.text(index)).matches();
                small = isSmall && small.isEmpty() ? describe(row, index, column) : small;
                large = !isSmall && large.isEmpty() ? describe(row, index, column) : large;
            }
        }
    }

    /** Refuses bare numbers that may be on another scale than the percentages, unless the user has said which. */
    void check(String file, String setting) {
        String cells = !signed.isEmpty() && !small.isEmpty() && formatted.isEmpty()
                ? signed + ", but " + small
                : !formatted.isEmpty() && !large.isEmpty() ? formatted + ", but " + large : "";
        if (given.isEmpty() && !cells.isEmpty()) {
            throw Refusal.input(file + " mixes percentages with bare numbers: " + cells + ". Write them alike, or set "
                    + setting + " to fractions or percent, to say what the bare numbers are.");
        }
    }

    /** The power of ten that brings a cell to the scale of its column. */
    int exponent(CellRow row, int index) {
        if (row.isPercent(index)) {
            return given.equals(Optional.of(Quoted.PERCENT)) ? 2 : 0;
        }
        boolean fractions = given.map(quoted -> quoted == Quoted.FRACTIONS).orElse(!formatted.isEmpty());
        return fractions && row.chars()[row.end(index) - 1] == '%' ? -2 : 0;
    }

    private static String describe(CellRow row, int index, String column) {
        return "line " + row.line() + ", column \"" + column + "\" has \"" + row.text(index) + "\"";
    }
}
