package org.equirange.read.market;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Figures;
import org.equirange.read.Problem;
import org.equirange.read.cells.CellRow;
import org.equirange.support.Refusal;

/** What a file's numbers reveal about being levels, fractions or percent, and which of them cannot be right. */
final class ScaleEvidence {
    /** Returns in percent average more than this in size, daily ones too; returns as fractions far less. */
    private static final double PERCENT_ABOVE = 0.25;
    /** About four returns in ten are negative. With at most one in this many, the numbers are levels with a few faults. */
    private static final int LEVELS_ONE_IN = 20;
    /** Each number counts for at most this in the average size, so that a few outliers cannot decide. */
    private static final double MAX_SIZE = 2;
    /** No market has gained in this many months in a row. */
    private static final int NEVER_ALL_GAINS = 24;

    /** The least that a level, a return as a fraction and a return in percent can be. */
    private static final Map<Quoted, Double> FLOORS =
            Map.of(Quoted.LEVELS, 0.0, Quoted.FRACTIONS, -1.0, Quoted.PERCENT, -100.0);

    private final Map<Quoted, Long> impossible = new EnumMap<>(Quoted.class);
    private final Map<Quoted, Problem> first = new EnumMap<>(Quoted.class);
    private long count;
    private long negatives;
    private double sizes;
    private double largest;
    private boolean finerThanThousandths;
    private boolean percentSigns;
    private boolean percentFormat;

    void see(double number, SeriesTable table, CellRow row, int column) {
        if (number < 0) {
            FLOORS.forEach((quoted, floor) -> {
                if (number < floor && impossible.merge(quoted, 1L, Long::sum) == 1) {
                    first.put(quoted, table.problem(row, column, Problem.Code.BAD_NUMBER, ""));
                }
            });
        }
        if (number >= -1 || !table.isMissingCode(number)) {
            count++;
            negatives += number < 0 ? 1 : 0;
            sizes += Math.min(Math.abs(number), MAX_SIZE);
            largest = Math.max(largest, Math.abs(number));
        }
        finerThanThousandths |= Math.abs(1000 * number - Math.rint(1000 * number)) > 1e-6;
        percentSigns |= row.chars()[row.end(column) - 1] == '%';
        percentFormat |= row.isPercent(column);
    }

    /** Refuses a column of returns that never fall, for those are levels, or returns plus 1. */
    Quoted ofReturns(SeriesTable table, String header, SeriesHeaders.Kind kind, String setting) {
        Quoted quoted = ofReturns(header, kind);
        if (quoted == Quoted.PERCENT && negatives == 0 && count >= NEVER_ALL_GAINS && !percentSigns) {
            throw Refusal.input(
                    table.name() + ", column \"" + header + "\": none of its " + count
                            + " numbers is negative, so they are hardly returns. If they are prices or an index, set "
                            + setting
                            + " to levels. If 1.02 stands for 2%, subtract 1 from each. If they are returns in percent, set it to percent.");
        }
        return quoted;
    }

    /** Prices are never negative, while a good part of returns are. */
    private Quoted ofReturns(String header, SeriesHeaders.Kind kind) {
        if (percentFormat) {
            return Quoted.FRACTIONS;
        }
        if (percentSigns || header.contains("%") || kind == SeriesHeaders.Kind.PERCENT_RETURN) {
            return Quoted.PERCENT;
        }
        if (kind.isPrice() || (kind == SeriesHeaders.Kind.UNKNOWN && negatives * LEVELS_ONE_IN <= count)) {
            return Quoted.LEVELS;
        }
        return sizes > PERCENT_ABOVE * (double) count ? Quoted.PERCENT : Quoted.FRACTIONS;
    }

    Quoted ofYields(String header) {
        return !percentFormat && (percentSigns || header.contains("%") || largest > PERCENT_ABOVE)
                ? Quoted.PERCENT
                : Quoted.FRACTIONS;
    }

    /** Whether yields that seem to be fractions could be low ones in percent, which are quoted to three decimals at most. */
    boolean yieldsMayBePercent() {
        return !percentFormat && !finerThanThousandths;
    }

    /** One problem for all the numbers that cannot be levels, or returns. */
    Optional<Problem> impossible(Quoted quoted) {
        String message =
                (quoted == Quoted.LEVELS ? "A price or level cannot be negative" : "A return cannot be under -100%")
                        + ", so this counts as missing. The file has "
                        + Figures.count(impossible.getOrDefault(quoted, 0L), "such number") + ".";
        return Optional.ofNullable(first.get(quoted))
                .map(at -> Problem.ofCell(at.file(), at.line(), at.column(), at.value(), at.code(), message));
    }
}
