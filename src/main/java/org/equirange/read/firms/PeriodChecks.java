package org.equirange.read.firms;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.read.Problem.Code;
import org.equirange.read.rows.FiscalYearResolver;
import org.equirange.read.rows.Remark;
import org.equirange.read.rows.SourceRow;

/**
 * Decides from all of one firm's period ends which of its rows are years, where the rows do not state their length. Only
 * the distance between the ends, and the size of the figures, can tell a year from a quarter, a stub or 18 months.
 *
 * <p>No standard gives these thresholds, and they are not fitted to data. Each is our own choice of a value between two
 * cases, which its comment names. A column "months" overrides them all.
 */
final class PeriodChecks {
    /** In days, as are the next four. */
    static final double YEAR = 365.25;
    /** Two dates this close end the same period: years of 52 or 53 weeks drift by a week, and two month ends are 28 days apart. */
    static final int SAME_PERIOD = 20;
    /** A date that is no month end may be a filing's, which wanders. This still keeps nine months (275 days) from a year. */
    static final int SHORTEST_GAP = 300;
    /** As far above a year as {@link #SHORTEST_GAP} is below it, and short of 15 months (457 days). */
    private static final int LONGEST_GAP = 430;
    /** A gap within a month and a half of two years is a missing year, and not one long period. */
    private static final double MISSING_YEAR_GAP = 2 * YEAR - 45;

    /** Growth and seasons may lift a period to this multiple of its length: 0.35 of a year for a quarter, 0.7 for a half. */
    private static final double MAX_SEASONAL_FACTOR = 1.4;
    /** But by no more than this share of a year, or nine months could be as large as twelve. */
    private static final double MAX_SEASONAL_EXCESS = 0.2;
    /** A weak period may be this many times smaller than its length. Any smaller one is more likely a fault than a season. */
    private static final double MAX_SEASONAL_DIVISOR = 2.2;
    /** Figures to date may miss their share of the year by this, which is less than the 0.25 that separates two quarters. */
    private static final double TO_DATE_TOLERANCE = 0.2;
    /** Nine months look much like a year. So before a year's end this stricter one holds, unless all three quarters are there. */
    private static final double STRICT_TO_DATE_TOLERANCE = 0.1;
    /** Some neighbour must be this small to show that there are parts at all. A strong half is; an even nine months are not. */
    private static final double CLEARLY_A_PART = 0.7;
    /** A period this large, against that of a year before or after, is no quarter and no ordinary half. */
    private static final double LIKE_A_YEAR = 0.65;
    /** A year is four quarters. A factor of two lies midway, as a ratio, between being of the same length and that. */
    private static final double YEAR_OR_QUARTER = 2;
    /** A stub of up to this many years (six months, with some play) is too short to be as large as a year by growth alone. */
    private static final double SHORT_STUB = 0.55;
    /** A period within these ratios of the next year is as large as a year: they allow for 25% growth either way. */
    private static final double MIN_YEAR_RATIO = 0.8;

    private static final double MAX_YEAR_RATIO = 1.25;

    /** What measures a period's size: the first of these that the firm reports. */
    private static final List<Field> SIZES = List.of(Field.REVENUE, Field.COGS, Field.OPERATING_EXPENSES);

    private static final String REMEDY =
            " Export annual figures or, if it is a year, add a column \"months\" that says 12.";

    /** The rows that end on one day, with the largest of their sizes, or NaN. */
    private static final class End {
        final List<SourceRow> rows = new ArrayList<>(1);
        int day;
        double size = Double.NaN;
        boolean isYear;

        /** Whether the size is at least this, or either is unknown. */
        boolean mayReach(double bound) {
            return Double.isNaN(size) || Double.isNaN(bound) || size >= bound;
        }
    }

    private final ProblemLog log;
    private final Set<SourceRow> dropped = Collections.newSetFromMap(new IdentityHashMap<>());

    private PeriodChecks(ProblemLog log) {
        this.log = log;
    }

    /** Removes and lists the rows that are not years. */
    static void keepYears(List<SourceRow> rows, ProblemLog log) {
        if (isRegular(rows)) {
            return;
        }
        PeriodChecks checks = new PeriodChecks(log);
        List<SourceRow> dated = rows.stream()
                .filter(row -> row.periodEnd != SourceRow.NO_DATE && row.year != SourceRow.NO_YEAR)
                .sorted(Comparator.comparingInt(row -> row.periodEnd))
                .toList();
        List<SourceRow> flows =
                dated.stream().filter(row -> row.hasAny(SourceRow.FLOWS)).toList();
        Map<List<Integer>, List<SourceRow>> series = flows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.table, row.item), LinkedHashMap::new, Collectors.toList()));
        series.values().forEach(checks::dropPartYears);
        if (series.size() > 1) {
            // Each quarter may have a file of its own.
            checks.dropPartYears(checks.kept(flows).stream()
                    .filter(row -> row.has(Field.REVENUE))
                    .toList());
        }
        new BalanceDates(checks::drop).align(checks.kept(dated));
        rows.removeIf(checks.dropped::contains);
    }

    /** The usual firm has no dates, or one for each year on about the same day. Its rows are in order of year. */
    private static boolean isRegular(List<SourceRow> rows) {
        SourceRow before = null;
        for (SourceRow row : rows) {
            if (row.periodEnd != SourceRow.NO_DATE) {
                if (before != null
                        && Math.abs(row.periodEnd - before.periodEnd - (row.year - before.year) * YEAR) > SAME_PERIOD) {
                    return false;
                }
                before = row;
            }
        }
        return true;
    }

    private List<SourceRow> kept(List<SourceRow> rows) {
        return rows.stream().filter(row -> !dropped.contains(row)).toList();
    }

    private static List<End> ends(List<SourceRow> rows) {
        Field measure = SIZES.stream()
                .filter(field -> rows.stream().anyMatch(row -> row.has(field)))
                .findFirst()
                .orElse(Field.REVENUE);
        List<End> ends = new ArrayList<>();
        for (SourceRow row : rows) {
            if (ends.isEmpty() || row.periodEnd - ends.get(ends.size() - 1).day > SAME_PERIOD) {
                ends.add(new End());
            }
            End end = ends.get(ends.size() - 1);
            end.rows.add(row);
            end.day = row.periodEnd;
            double size = Math.abs(row.orNaN(measure));
            end.size = size > 0 && (Double.isNaN(end.size) || size > end.size) ? size : end.size;
            end.isYear |= row.is(SourceRow.TWELVE_MONTHS);
        }
        return ends;
    }

    private void dropPartYears(List<SourceRow> rows) {
        List<End> ends = ends(rows);
        double[] parts = IntStream.range(0, ends.size())
                .filter(i -> isEarly(ends, i))
                .mapToDouble(i -> ends.get(i).size)
                .sorted()
                .toArray();
        // The firm reports parts of years if at least two of its ends, and half of them, come early.
        boolean interim = 2 * parts.length >= ends.size() && parts.length > 1;
        for (int i = 0; i < ends.size(); i++) {
            End end = ends.get(i);
            boolean annualGap = (i > 0 && isAYearApart(ends.get(i - 1), end))
                    || (i + 1 < ends.size() && isAYearApart(end, ends.get(i + 1)));
            if (!isEarly(ends, i) && !isEarly(ends, i + 1)) {
                // Among quarters, one that stands alone is a quarter too, unless it is much larger.
                end.isYear |= !interim || annualGap || end.mayReach(YEAR_OR_QUARTER * parts[parts.length / 2]);
            } else {
                end.isYear |= (i > 0 && isAYearApart(ends.get(i - 1), end) && ends.get(i - 1).isYear)
                        || anniversary(ends, i, -1)
                                .filter(before -> before.isYear && end.size >= LIKE_A_YEAR * before.size)
                                .isPresent()
                        || standsAmongParts(ends, i);
            }
        }
        for (int i = ends.size() - 1; i >= 0; i--) {
            End end = ends.get(i);
            // Where the same day ends a period in the years before and after, the year end has not changed.
            end.isYear |= (!isEarly(ends, i) || anniversary(ends, i, -1).isPresent())
                    && anniversary(ends, i, 1)
                            .filter(after -> after.isYear && end.mayReach(LIKE_A_YEAR * after.size))
                            .isPresent();
        }
        for (int i = 1; i + 1 < ends.size() && !interim; i++) {
            if (isEarly(ends, i)
                    && !isEarly(ends, i - 1)
                    && isAYearApart(ends.get(i), ends.get(i + 1))
                    && !ends.get(i).isYear) {
                markChangeOfYearEnd(ends.get(i - 1), ends.get(i), ends.get(i + 1));
            }
        }
        for (int i = 0; i < ends.size(); i++) {
            if (!ends.get(i).isYear) {
                End other = isEarly(ends, i) ? ends.get(i - 1) : ends.get(i + 1 < ends.size() ? i + 1 : i - 1);
                String cause = interim
                        ? "The firm's periods end less than a year apart, so this is a quarter or another part of a year."
                        : "Another period of the firm ends on " + LocalDate.ofEpochDay(other.day)
                                + ", so this is a stub, a quarter or another part of a year.";
                ends.get(i).rows.forEach(row -> drop(row, cause + REMEDY));
            } else {
                checkYear(ends, i, parts.length > 0);
            }
        }
    }

    /** Whether the periods on both sides of one are, by their sizes, parts of a year as large as that one. */
    private static boolean standsAmongParts(List<End> ends, int index) {
        End year = ends.get(index);
        boolean anyClearPart = false;
        for (int step = -1; step <= 1; step += 2) {
            List<Integer> side = new ArrayList<>();
            for (int i = index + step;
                    i >= 0 && i < ends.size() && isShort(ends.get(Math.min(i, index)), ends.get(Math.max(i, index)));
                    i += step) {
                side.add(i);
            }
            boolean separate = true;
            boolean cumulative = true;
            for (int i : side) {
                double distance = Math.abs(ends.get(i).day - year.day) / YEAR;
                double share = step > 0 ? distance : 1 - distance;
                double length = Math.min(share, Math.abs(ends.get(i).day - ends.get(i - step).day) / YEAR);
                double ratio = ends.get(i).size / year.size;
                separate &= ratio <= Math.min(MAX_SEASONAL_FACTOR * length, length + MAX_SEASONAL_EXCESS)
                        && ratio >= length / MAX_SEASONAL_DIVISOR;

                cumulative &= Math.abs(ratio - share)
                        <= (step > 0 || side.size() >= 3 ? TO_DATE_TOLERANCE : STRICT_TO_DATE_TOLERANCE);
                anyClearPart |= ratio <= CLEARLY_A_PART;
            }
            if (!separate && !cumulative) {
                return false;
            }
        }
        return anyClearPart;
    }

    /** Where a year end changes, the last old end closes a year. So does the first new one, if it is as large as a year. */
    private static void markChangeOfYearEnd(End old, End first, End next) {
        old.isYear |= old.mayReach(next.size / YEAR_OR_QUARTER);
        double ratio = first.size / next.size;
        first.isYear = Double.isNaN(ratio)
                ? first.rows.stream().allMatch(row -> row.is(SourceRow.ANNUAL_REPORT))
                : first.day - old.day < SHORT_STUB * YEAR && ratio >= MIN_YEAR_RATIO && ratio <= MAX_YEAR_RATIO;
    }

    /** Whether an end comes less than a year after the one before it. */
    private static boolean isEarly(List<End> ends, int index) {
        return index > 0 && index < ends.size() && isShort(ends.get(index - 1), ends.get(index));
    }

    /** The end that lies a year before (−1) or after (1) another. */
    private static Optional<End> anniversary(List<End> ends, int index, int direction) {
        double day = ends.get(index).day + direction * YEAR;
        for (int i = index;
                i >= 0 && i < ends.size() && direction * (ends.get(i).day - day) <= SAME_PERIOD;
                i += direction) {
            if (Math.abs(ends.get(i).day - day) <= SAME_PERIOD) {
                return Optional.of(ends.get(i));
            }
        }
        return Optional.empty();
    }

    /** A year's end may also end a fourth quarter, and a long gap before it may be one long period. */
    private void checkYear(List<End> ends, int index, boolean amongParts) {
        End end = ends.get(index);
        for (SourceRow row : end.rows) {
            if (amongParts
                    && !row.is(SourceRow.TWELVE_MONTHS)
                    && Math.abs(row.orNaN(Field.REVENUE)) < end.size / YEAR_OR_QUARTER) {
                drop(
                        row,
                        "A much larger period of the firm ends on the same day, so this is its last quarter." + REMEDY);
            }
        }
        int gap = index == 0 ? 0 : end.day - ends.get(index - 1).day;
        if (gap <= LONGEST_GAP
                || gap > MISSING_YEAR_GAP
                || end.rows.stream().anyMatch(row -> row.is(SourceRow.TWELVE_MONTHS | SourceRow.ANNUAL_REPORT))) {
            return;
        }
        double usual = Math.max(ends.get(index - 1).size, index + 1 < ends.size() ? ends.get(index + 1).size : 0);
        String ended = "previous period ended " + Math.round(12 * gap / YEAR) + " months before";
        // The root is the geometric mean of the sizes that a year and a period as long as the gap would have.
        boolean longPeriod = end.size > Math.sqrt(gap / YEAR) * usual;
        for (SourceRow row : kept(end.rows)) {
            if (longPeriod) {
                drop(
                        row,
                        "The firm's " + ended + ", and the figures are as much larger, so this is not a year."
                                + REMEDY);
            } else {
                String remedy = ". The row is read as twelve months; if it is longer, add a column \"months\".";
                log.remarkOnce(row, new Remark(Code.ASSUMED, "", "the " + ended + remedy));
            }
        }
    }

    private static boolean isShort(End first, End second) {
        return isShort(first.day, second.day);
    }

    /** Whether two epoch days lie less than a year apart. */
    static boolean isShort(int first, int second) {
        boolean exact = isMonthEnd(first) && isMonthEnd(second);
        return second - first < (exact ? FiscalYearResolver.SHORTEST_YEAR : SHORTEST_GAP);
    }

    private static boolean isMonthEnd(int day) {
        return LocalDate.ofEpochDay(day + 1L).getDayOfMonth() == 1;
    }

    private static boolean isAYearApart(End first, End second) {
        return !isShort(first, second) && second.day - first.day <= LONGEST_GAP;
    }

    private void drop(SourceRow row, String message) {
        if (dropped.add(row)) {
            log.drop(row, Code.NOT_A_YEAR, message);
        }
    }
}
