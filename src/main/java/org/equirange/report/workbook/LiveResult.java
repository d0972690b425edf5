package org.equirange.report.workbook;

import org.equirange.report.xlsx.Formula;

/** The cells that hold a test's result as formulas; {@link Formula#BLANK} for what its method does not give. */
public record LiveResult(
        Formula n, Formula lower, Formula median, Formula upper, Formula tested, Formula verdict, Formula adjustment) {
    static LiveResult ofAdjustment(Formula adjustment) {
        return new LiveResult(
                Formula.BLANK, Formula.BLANK, Formula.BLANK, Formula.BLANK, Formula.BLANK, Formula.BLANK, adjustment);
    }
}
