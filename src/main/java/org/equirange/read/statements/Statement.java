package org.equirange.read.statements;

import java.util.List;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.fields.Unit;
import org.equirange.read.values.DecimalMark;

/**
 * A region of lines under one set of periods.
 *
 * @param isTitled whether a title or a name gave its kind, and not only its lines
 * @param titles the texts above it and beside its periods, each with what was taken from it
 * @param unit that of the amounts whose column and line state none
 * @param lacksUnit whether neither the statement nor the user gives its amounts a unit
 * @param misfits the totals that do not add up
 * @param problems what was assumed or left out in finding its periods and its unit
 * @param isMalformed whether a row of a text file does not fit its header
 */
public record Statement(
        Grid grid,
        CellRow header,
        long lastLine,
        Kind kind,
        boolean isTitled,
        List<Title> titles,
        Unit unit,
        boolean lacksUnit,
        DecimalMark decimalMark,
        List<StatementPeriod> periods,
        List<Line> lines,
        List<Misfit> misfits,
        List<Problem> problems,
        boolean isMalformed) {
    /** What a region is. */
    public enum Kind {
        INCOME("income statement"),
        BALANCE("balance sheet"),
        CASH_FLOW("cash-flow statement"),
        /** Lines of several statements, with no title between them. */
        MIXED("figures of several statements"),
        OTHER("notes or other figures");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /** A title, and what was taken from it; "" for nothing. */
    public record Title(String text, String taken) {}

    /** A total that differs from the sum of its lines in one period. */
    public record Misfit(Line total, int period, double sum) {}

    /** The file, with the sheet's name for a workbook. */
    public String name() {
        return grid.name();
    }

    /** Whether two are one region of one file, without comparing all their lines. */
    public boolean isSame(Statement other) {
        return lines.get(0).equals(other.lines.get(0));
    }

    Statement withPeriods(List<StatementPeriod> others) {
        return new Statement(
                grid,
                header,
                lastLine,
                kind,
                isTitled,
                titles,
                unit,
                lacksUnit,
                decimalMark,
                others,
                lines,
                misfits,
                problems,
                isMalformed);
    }

    public Problem problem(Line line, Problem.Code code, String message) {
        return Problem.about(name(), line.row.line(), line.name(), code, message);
    }
}
