package org.equirange.read.values;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether times in UTC name the days that they seem to. Midnight of 1 December in Berlin is written as
 * 2018-11-30T23:00Z, which would move a monthly price by a month.
 */
public final class ZoneEvidence {
    private static final Pattern UTC_TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?) ?(?:Z|UTC|\\+00(?::?00)?)");
    /** Midnight in the easternmost zone, UTC+14. */
    private static final LocalTime EARLIEST_MIDNIGHT = LocalTime.of(10, 0);
    /** This many different late times, none on a Sunday, are the closing times of trading days. Monday's midnight would be on one. */
    private static final int TRADING_DAYS = 20;

    private final Set<LocalDate> lateDays = new HashSet<>();
    private FormatVote.@Nullable Witness first;
    private boolean clockTimes;

    /** The cell's day in a zone, if it is a time in UTC; otherwise the cell as it is. */
    public static String inZone(String cell, Optional<ZoneId> zone) {
        return zone.flatMap(known -> utc(cell).map(time -> LocalDate.ofInstant(time.toInstant(ZoneOffset.UTC), known)))
                .map(LocalDate::toString)
                .orElse(cell);
    }

    public void see(String cell, long line, String column) {
        utc(cell).ifPresent(stamp -> {
            LocalTime time = stamp.toLocalTime();
            // Noon is how programs write a day that no zone can move.
            if (time.toSecondOfDay() % (15 * 60) != 0) {
                clockTimes = true;
            } else if (!time.isBefore(EARLIEST_MIDNIGHT) && !time.equals(LocalTime.NOON)) {
                first = first == null ? new FormatVote.Witness(line, column, cell) : first;
                lateDays.add(stamp.toLocalDate());
            }
        });
    }

    /** Refuses a file whose days are in doubt. */
    public void check(String file, Dialect dialect) {
        boolean tradingDays = lateDays.size() >= TRADING_DAYS
                && lateDays.stream().noneMatch(day -> day.getDayOfWeek() == DayOfWeek.SUNDAY);
        if (first != null && !clockTimes && !tradingDays && dialect.timeZone().isEmpty()) {
            throw Refusal.input(file + ": " + first.describe()
                    + ", a time in UTC that may be midnight of the next day where it was recorded. Set "
                    + dialect.section() + ".time_zone to that zone, such as Europe/Berlin, or to UTC.");
        }
    }

    private static Optional<LocalDateTime> utc(String cell) {
        if (cell.length() <= "2018-11-30T23:00".length()) {
            return Optional.empty();
        }
        Matcher time = UTC_TIME.matcher(cell);
        try {
            return time.matches()
                    ? Optional.of(LocalDateTime.parse(time.group(1) + "T" + time.group(2)))
                    : Optional.empty();
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
