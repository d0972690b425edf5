package org.equirange.read.evidence;

import java.util.List;
import org.equirange.read.values.Texts;

/**
 * What only a whole table shows about its columns, for the assembler to apply to each row. Every component goes into the
 * firms' source digests, so unchanged rows are assembled again when one changes.
 *
 * @param negated the bits of the fields whose signs are reversed
 * @param discarded the bits of the fields whose column holds something else
 * @param partial the bits of the fields that may be incomplete, so that nothing is derived from them
 * @param hasTotals whether the rows that are named like totals are totals
 * @param mostlyUnbalanced whether most balance sheets fail, which is then listed once and not for each
 * @param codeLength the digits of an industry code, where some have lost a leading zero; otherwise 0
 * @param steps by field, the amount to which its figures are rounded; 0 where that is not known
 */
public record TableFindings(
        long negated,
        long discarded,
        long partial,
        boolean expensesIncludeCogs,
        boolean hasTotals,
        boolean mostlyUnbalanced,
        boolean isCashFlowStatement,
        int codeLength,
        List<Double> steps) {
    /** An industry code with the leading zero that a spreadsheet took from it. No scheme has a division 04. */
    public String industry(String code) {
        boolean dotted = code.length() > 2 && code.charAt(1) == '.' && code.matches("[1-9]\\.[\\d.]+");
        boolean lost = code.length() == codeLength - 1 && Texts.isDigits(code);
        return (dotted || lost) && code.charAt(0) != '4' ? "0" + code : code;
    }
}
