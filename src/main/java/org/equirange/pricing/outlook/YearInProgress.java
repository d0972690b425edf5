package org.equirange.pricing.outlook;

import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Untestable;

/**
 * The booked and forecast months of one or more tested parties.
 *
 * @param cumulative whether each flow runs from the start of the fiscal year; empty if the study does not say
 * @param allocated whether a segment's months are known to bear their part of any shared costs
 */
public record YearInProgress(List<Booking> bookings, Optional<Boolean> cumulative, boolean allocated) {
    public YearInProgress {
        bookings = List.copyOf(bookings);
    }

    /** The fiscal year of the firm's latest booked month or, with none booked, of its first forecast. */
    public int year(Firm firm) {
        List<Booking> own = own(firm);
        YearMonth month = own.stream()
                .filter(Booking::actual)
                .map(Booking::last)
                .max(Comparator.naturalOrder())
                .orElse(own.get(0).last());
        return (int) Math.floorDiv(lastMonth(firm, 0).until(month, ChronoUnit.MONTHS) + 11, 12);
    }

    /**
     * The firm's months of one fiscal year.
     *
     * @throws Untestable where a month is missing or repeated
     */
    public FiscalMonths of(Firm firm, int year) {
        YearMonth end = lastMonth(firm, year);
        YearMonth start = end.minusMonths(11);
        List<Booking> rows = own(firm).stream()
                .filter(row -> !row.last().isBefore(start) && !row.first().isAfter(end))
                .toList();
        String prefix = "The outlook of " + firm.id() + " for " + start + " to " + end;
        YearMonth next = start;
        boolean forecast = false;
        for (Booking row : rows) {
            if (row.first().isAfter(next)) {
                throw missing(prefix, next);
            }
            if (row.first().isBefore(next) || row.last().isAfter(end)) {
                throw new Untestable(prefix
                        + (next.equals(start) || row.last().isAfter(end)
                                ? " has a quarter that crosses the year's end."
                                : " has " + row.first()
                                        + " twice. Keep one row for it, the actual one if it is booked."));
            }
            if (!row.defect().isEmpty()) {
                throw new Untestable(prefix + " cannot be used. " + row.defect());
            }
            if (forecast && row.actual()) {
                throw new Untestable(
                        prefix + " has the actual " + row.last() + " after a forecast. Check the column kind.");
            }
            if (row.numbered() && end.getMonthValue() != 12) {
                throw new Untestable(prefix
                        + " numbers its quarters, which could be calendar or fiscal ones. Give each quarter by its last month, as in "
                        + start.plusMonths(2) + ".");
            }
            String currency = firm.text(Attribute.CURRENCY);
            if (!currency.isEmpty()
                    && !row.currency().isEmpty()
                    && !row.currency().equalsIgnoreCase(currency)) {
                throw new Untestable(prefix + " is in " + row.currency() + ", and the firm reports in " + currency
                        + ". Currencies are never converted.");
            }
            forecast = !row.actual();
            next = row.last().plusMonths(1);
        }
        if (rows.isEmpty() || (forecast && !next.isAfter(end))) {
            throw missing(prefix, next);
        }
        if (cumulative.isEmpty() && looksCumulative(rows)) {
            throw new Untestable(
                    prefix
                            + " looks cumulative, as its revenue grows in step with the months. Give outlook.cumulative as true or false.");
        }
        return new FiscalMonths(firm, year, end, cumulative.orElse(false) ? differences(rows) : rows);
    }

    private List<Booking> own(Firm firm) {
        List<Booking> own = bookings.stream()
                .filter(row -> row.isOf(firm))
                .sorted(Comparator.comparing(Booking::last))
                .toList();
        if (own.isEmpty()) {
            throw new Untestable("The outlook has no row for " + firm.id() + ".");
        }
        return own;
    }

    private static Untestable missing(String prefix, YearMonth month) {
        return new Untestable(prefix + " lacks " + month
                + ". Add its row or, if the fiscal year is another, give the firm's year end in the panel.");
    }

    /** From the firm's latest year end, or December. A 52-week year that ends in a month's first week belongs to the month before. */
    private static YearMonth lastMonth(Firm firm, int year) {
        return firm.years().stream()
                .filter(row -> row.periodEnd().isPresent())
                .reduce((a, b) -> b)
                .map(row -> YearMonth.from(row.periodEnd().orElseThrow().minusDays(7))
                        .plusYears((long) year - row.year()))
                .orElse(YearMonth.of(year, 12));
    }

    /** The k-th row of a cumulative file holds about k times the first. */
    private static boolean looksCumulative(List<Booking> rows) {
        double[] revenue = rows.stream()
                .mapToDouble(row -> row.figures().getOrDefault(Field.REVENUE, 0.0))
                .toArray();
        return revenue.length > 1
                && revenue[0] > 0
                && revenue[revenue.length - 1] / revenue[0] > Math.max(1.7, 0.5 * revenue.length)
                && IntStream.range(1, revenue.length).allMatch(i -> revenue[i] > revenue[i - 1]);
    }

    private static List<Booking> differences(List<Booking> rows) {
        List<Booking> own = new ArrayList<>();
        for (Booking row : rows) {
            Map<Field, Double> before =
                    own.isEmpty() ? Map.of() : rows.get(own.size() - 1).figures();
            Map<Field, Double> figures = new EnumMap<>(Field.class);
            row.figures().forEach((field, figure) -> {
                if (own.isEmpty() || field.kind() != Field.Kind.FLOW) {
                    figures.put(field, figure);
                } else if (before.containsKey(field)) {
                    figures.put(field, figure - before.get(field));
                }
            });
            own.add(row.with(figures));
        }
        return List.copyOf(own);
    }
}
