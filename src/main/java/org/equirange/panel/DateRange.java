package org.equirange.panel;

import java.time.LocalDate;
import java.util.Comparator;

/** The days from one to another, both included. */
public record DateRange(LocalDate first, LocalDate last) {
    public DateRange {
        if (last.isBefore(first)) {
            throw new IllegalArgumentException(last + " is before " + first);
        }
    }

    /** The twelve months that end on a day. */
    public static DateRange yearTo(LocalDate last) {
        return new DateRange(last.plusDays(1).minusYears(1), last);
    }

    /**
     * A firm's fiscal year. A year without a date ends as the firm's nearest dated year does, and that of a firm without
     * any date is the calendar year.
     */
    public static DateRange fiscalYear(Firm firm, int year) {
        return yearTo(firm.years().stream()
                .filter(row -> row.periodEnd().isPresent())
                .min(Comparator.comparingInt(row -> Math.abs(row.year() - year)))
                .map(row -> row.periodEnd()
                        .orElseThrow()
                        .plusDays(1)
                        .plusYears((long) year - row.year())
                        .minusDays(1))
                .orElseGet(() -> LocalDate.of(year, 12, 31)));
    }

    public String label() {
        return first.equals(last) ? last.toString() : first + " to " + last;
    }
}
