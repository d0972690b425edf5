package org.equirange.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One figure of a firm's own accounts against the sum of its segments.
 *
 * @param tolerance the largest gap that the rounding of the segments' figures explains
 */
public record TieOut(
        String firmId, int year, Field field, double segments, double own, double tolerance, String currency) {
    /** Rounding never explains more than this part of the revenue, or of the figure where that is larger. */
    private static final double MAX_ROUNDING = 1e-4;

    private static final double NOISE = 1e-12;

    /** The segments' sum less the firm's own figure. */
    public double gap() {
        return Math.abs(segments - own) <= NOISE * Math.abs(own) ? 0 : segments - own;
    }

    public boolean agrees() {
        return Math.abs(gap()) <= tolerance;
    }

    /** Both figures and the gap in words. */
    public String describe() {
        return field.key() + " of " + year + " is " + Figures.money(segments, currency) + " in the segments and "
                + Figures.money(own, currency) + " in the firm's own accounts, a gap of "
                + Figures.signed(gap(), currency);
    }

    static List<TieOut> of(Firm firm, SegmentAccounts accounts) {
        String currency = firm.text(Attribute.CURRENCY);
        if (!accounts.currency().isEmpty() && !accounts.currency().equals(currency)) {
            return List.of();
        }
        List<FirmYear> allocated =
                accounts.allocated().values().stream().flatMap(List::stream).toList();
        List<TieOut> tieOuts = new ArrayList<>();
        for (FirmYear own : firm.years()) {
            List<FirmYear> parts =
                    allocated.stream().filter(part -> part.year() == own.year()).toList();
            for (Field field : SegmentAccounts.ADDITIVE) {
                if (own.has(field) && !parts.isEmpty() && parts.stream().allMatch(part -> part.has(field))) {
                    double size = Math.max(
                            Math.abs(own.require(field)),
                            Math.abs(own.get(Field.REVENUE).orElse(0)));
                    double sum = parts.stream()
                            .mapToDouble(part -> part.require(field))
                            .sum();
                    double tolerance = Math.min(MAX_ROUNDING * size, rounding(accounts, own.year(), field));
                    tieOuts.add(new TieOut(firm.id(), own.year(), field, sum, own.require(field), tolerance, currency));
                }
            }
        }
        return tieOuts;
    }

    /** Half a unit for each segment and for the firm. The unit is the power of ten, up to 1,000, that divides every figure. */
    private static double rounding(SegmentAccounts accounts, int year, Field field) {
        double[] figures = accounts.reported().keySet().stream()
                .flatMap(segment -> accounts.before(segment, year).stream())
                .flatMapToDouble(row -> row.get(field).stream())
                .toArray();
        double unit = DoubleStream.of(1000, 100, 10, 1)
                .filter(size -> DoubleStream.of(figures).allMatch(figure -> figure % size == 0))
                .findFirst()
                .orElse(0.01);
        return unit * (figures.length + 1) / 2;
    }
}
