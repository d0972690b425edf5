package org.equirange.read;

/**
 * Something in the input that a user should know of. Parts that do not apply are 0 or "".
 *
 * @param dropped whether a whole row was left out; each dropped row has exactly one such problem
 */
public record Problem(
        String file,
        long line,
        String firmId,
        int year,
        String column,
        String value,
        Code code,
        boolean dropped,
        String message) {
    /** How a message tells the user to name the firms' column. */
    public static final String WITH_FIRM_ID = " with panel.columns.firm_id";

    private static final int LONGEST_VALUE = 200;

    public Problem {
        value = value.length() > LONGEST_VALUE
                ? value.substring(0, value.offsetByCodePoints(0, LONGEST_VALUE / 2)) + "..."
                : value;
    }

    /** The kinds of problem. Faults count toward {@code max_bad_rows}. */
    public enum Code {
        BAD_NUMBER,
        BAD_DATE,
        BAD_ROW,
        NO_FIRM,
        NO_YEAR,
        NOT_DATA,
        NOT_A_YEAR,
        NO_AMOUNTS,
        UNUSED_ITEM,
        DUPLICATE,
        SUPERSEDED,
        CONFLICT,
        MIXED_CURRENCIES,
        SAME_NAME,
        UNBALANCED,
        JUMP,
        ZEROS,
        SIGN,
        ASSUMED,
        INCONSISTENT,
        NOT_DERIVED,
        OTHER_BASIS,
        NO_MATCH,
        ALLOCATED,
        NOT_ALLOCATED,
        TIE_OUT,
        CONVERTED,
        RENUMBERED,
        OVERLAP,
        UNDATED;

        public boolean isFault() {
            return this == BAD_NUMBER || this == BAD_DATE || this == BAD_ROW || this == NO_FIRM || this == NO_YEAR;
        }
    }

    /** A remark on a whole file or column. */
    public static Problem about(String file, long line, String column, Code code, String message) {
        return new Problem(file, line, "", 0, column, "", code, false, message);
    }

    /** A problem of one cell, which leaves its row in. */
    public static Problem ofCell(String file, long line, String column, String value, Code code, String message) {
        return new Problem(file, line, "", 0, column, value, code, false, message);
    }

    public Problem ofFirm(String id, int fiscalYear) {
        return new Problem(file, line, id, fiscalYear, column, value, code, dropped, message);
    }

    /** The place and the message on one line. */
    public String describe() {
        return file + (line > 0 ? ", line " + line : "") + (column.isEmpty() ? "" : ", column \"" + column + "\"")
                + (value.isEmpty() ? "" : ", value \"" + value + "\"") + ": " + message;
    }
}
