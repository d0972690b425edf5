package org.equirange.document.xlsx;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.equirange.finance.income.PresentValueModel;
import org.equirange.finance.stats.Percentile;
import org.equirange.finance.stats.Sample;

/** A run of cells in one column. As in a spreadsheet, its functions pass over texts and blanks. */
public final class CellRange {
    private final Formula address;
    private final double[] inOrder;
    private final double[] sorted;

    /** Takes one or more cells from top to bottom; any cell between them that is not given must be empty. */
    public CellRange(List<Formula> cells) {
        String last = cells.get(cells.size() - 1).text();
        address = Formula.atom(cells.get(0).text() + ":" + last.substring(last.indexOf('!') + 1), Double.NaN);
        inOrder = cells.stream()
                .filter(cell -> cell.value() instanceof Double)
                .mapToDouble(Formula::number)
                .toArray();
        sorted = Arrays.stream(inOrder).sorted().toArray();
    }

    public Formula count() {
        return Formula.call("COUNT", (double) sorted.length, address);
    }

    public Formula sum() {
        return Formula.call("SUM", total(), address);
    }

    public Formula average() {
        return Formula.call("AVERAGE", total() / sorted.length, address);
    }

    public Formula median() {
        return Formula.call("MEDIAN", sorted.length == 0 ? Double.NaN : Percentile.median(sorted), address);
    }

    public Formula standardDeviation() {
        return Formula.call(
                "STDEV", sorted.length < 2 ? Double.NaN : Sample.of(sorted).standardDeviation(), address);
    }

    /** The present value of flows at the ends of periods 1 to n. */
    public Formula presentValue(Formula rate) {
        return Formula.call("NPV", PresentValueModel.of(inOrder, 0, rate.number()), rate, address);
    }

    /** The value of a rank, counted from 1 at the smallest. */
    public Formula small(Formula rank) {
        int index = (int) rank.number() - 1;
        return Formula.call("SMALL", index >= 0 && index < sorted.length ? sorted[index] : Double.NaN, address, rank);
    }

    /** How many numbers are smaller. COUNTIF would pass the number through text, and lose digits. */
    public Formula countBelow(Formula number) {
        return countWhere(address.below(number), value -> value < number.number());
    }

    public Formula countEqual(Formula number) {
        return countWhere(address.is(number), value -> value == number.number());
    }

    private Formula countWhere(Formula condition, DoublePredicate holds) {
        Formula isNumber = Formula.call("ISNUMBER", Double.NaN, address);
        double count = (double) Arrays.stream(sorted).filter(holds).count();
        return Formula.call("SUMPRODUCT", count, isNumber.times(condition));
    }

    private double total() {
        double total = 0;
        for (double number : sorted) {
            total += number;
        }
        return total;
    }
}
