package org.equirange.read.formats;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.equirange.read.cells.CellRow;

/**
 * What a workbook's number format says about a cell.
 *
 * @param width the digits of a format such as 000000, which shows leading zeros; otherwise 0
 */
record NumberStyle(boolean date, boolean percent, int width) {
    static final NumberStyle GENERAL = new NumberStyle(false, false, 0);

    /** Quoted text, colours and locales, an escaped character, padding (_x and *x), and fractions of seconds. */
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].|s\\.0+|(?i:standard|general)");

    private static final Pattern DATE_CODES = Pattern.compile("[^#0?]*[yYdD][^#0?]*");
    private static final LocalDate ZERO_1900 = LocalDate.of(1899, 12, 30);
    private static final LocalDate ZERO_1904 = LocalDate.of(1904, 1, 1);

    /** From a format's number and its code, which is "" for one that is built in. */
    static NumberStyle of(int id, String code) {
        if (code.isEmpty()) {
            boolean date =
                    (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
            return new NumberStyle(date, id == 9 || id == 10, 0);
        }
        String bare = LITERALS.matcher(code).replaceAll("");
        return new NumberStyle(
                DATE_CODES.matcher(bare).matches(),
                bare.contains("%"),
                code.chars().allMatch(c -> c == '0') ? code.length() : 0);
    }

    void append(CellRow row, BigDecimal number, boolean from1904) {
        if (Math.abs(number.scale()) > 40) {
            row.appendNumber(number.toString());
        } else if (date && Math.abs(number.doubleValue()) < 1e6) {
            row.append((from1904 ? ZERO_1904 : ZERO_1900)
                    .plusDays(number.longValue())
                    .toString());
        } else {
            String text = number.stripTrailingZeros().toPlainString();
            boolean padded = width > text.length() && text.chars().allMatch(Character::isDigit);
            row.appendNumber(padded ? "0".repeat(width - text.length()) + text : text);
            if (percent) {
                row.markPercent();
            }
        }
    }
}
