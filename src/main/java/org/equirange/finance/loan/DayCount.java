package org.equirange.finance.loan;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.equirange.panel.Keyed;

/** How interest counts the days from one date, which is included, to another, which is not. */
public enum DayCount implements Keyed {
    ACT_365(365),
    ACT_360(360),
    /** The bond basis: a month has 30 days, and the 31st at the end counts only if the start is before the 30th. */
    THIRTY_360(360);

    private final int daysInYear;

    DayCount(int daysInYear) {
        this.daysInYear = daysInYear;
    }

    @Override
    public String key() {
        return (this == THIRTY_360 ? "30/" : "act/") + daysInYear;
    }

    public int daysInYear() {
        return daysInYear;
    }

    /** 0 unless {@code until} is the later. */
    public long days(LocalDate from, LocalDate until) {
        if (!from.isBefore(until)) {
            return 0;
        } else if (this != THIRTY_360) {
            return ChronoUnit.DAYS.between(from, until);
        }
        int first = Math.min(30, from.getDayOfMonth());
        int last = first == 30 ? Math.min(30, until.getDayOfMonth()) : until.getDayOfMonth();
        return 360L * (until.getYear() - from.getYear())
                + 30L * (until.getMonthValue() - from.getMonthValue())
                + last
                - first;
    }

    /** A term in calendar years, so that it is whole on each anniversary; negative if {@code until} is the earlier. */
    public static double years(LocalDate from, LocalDate until) {
        if (until.isBefore(from)) {
            return -years(until, from);
        }
        long whole = ChronoUnit.YEARS.between(from, until);
        LocalDate anniversary = from.plusYears(whole);
        return (double) whole
                + (double) ChronoUnit.DAYS.between(anniversary, until)
                        / (double) ChronoUnit.DAYS.between(anniversary, from.plusYears(whole + 1));
    }
}
