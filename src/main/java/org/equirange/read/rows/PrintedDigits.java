package org.equirange.read.rows;

import java.math.BigDecimal;
import org.equirange.read.cells.CellRow;
import org.equirange.read.values.DecimalMark;

/**
 * Where a figure's digits end, as powers of ten of its cell's unit. In 1,250.50 the last is at −2.
 *
 * @param beforeThousands the same, not counting whole thousands of zeros: 3 for 1,250,000
 */
public record PrintedDigits(int last, int beforeThousands) {
    /** {@code number} is the cell's own, and is not 0. */
    static PrintedDigits of(CellRow row, int index, DecimalMark mark, double number) {
        BigDecimal exact = BigDecimal.valueOf(number).stripTrailingZeros();
        String text = row.text(index);
        int point = row.isNumeric(index) ? -1 : text.indexOf(mark == DecimalMark.POINT ? '.' : ',');
        long written = point < 0 || text.contains("e") || text.contains("E")
                ? 0
                : text.chars().skip(point + 1L).takeWhile(Character::isDigit).count();
        int last = -(int) Math.max(written, Math.max(0, exact.scale()));
        // A data frame writes 1250000.0, which is in thousands all the same.
        return new PrintedDigits(last, exact.scale() <= -3 ? -exact.scale() / 3 * 3 : last);
    }

    PrintedDigits times(int exponent) {
        return new PrintedDigits(last + exponent, beforeThousands + exponent);
    }
}
