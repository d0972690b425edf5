package org.equirange.read.firms;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.Problem.Code;
import org.equirange.read.rows.FiscalYearResolver;
import org.equirange.read.rows.Remark;
import org.equirange.read.rows.SourceRow;

/**
 * Decides from all of one firm's period ends which of its rows are years, where the rows do not state their length. Only
 * the distance between the ends, and the size of the figures, can tell a year from a quarter, a stub or 18 months.
 */
final class PeriodChecks {
    private static final double YEAR = 365.25;
    /** Two dates this close end the same period, as with years of 52 or 53 weeks. */
    private static final int SAME_PERIOD = 20;
    /** Dates other than month ends may be those of filings, and so wander. */
    private static final int SHORTEST_GAP = 300;

    private static final int LONGEST_GAP = 430;
    /** How far growth and seasons may lift a part of a year above its share. */
    private static final double SLACK = 1.4;
    /** A period at least this large, against the year beside it, is no quarter and no half. */
    private static final double LIKE_A_YEAR = 0.65;

    private static final List<Field> SIZES = List.of(Field.REVENUE, Field.COGS, Field.OPERATING_EXPENSES);
    private static final long DATED_BALANCES = SourceRow.BALANCES & ~Field.MARKET_CAP.bit();
    private static final String REMEDY =
            " Export annual figures or, if it is a year, add a column \"months\" that says 12.";

    /** The rows that end on one day, with the largest of their sizes, or NaN. */
    private static final class End {
        final List<SourceRow> rows = new ArrayList<>(1);
        int day;
        double size = Double.NaN;
        boolean isYear;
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
        series.values().forEach(checks::judge);
        if (series.size() > 1) {
            // Each quarter may have a file of its own.
            checks.judge(checks.kept(flows).stream()
                    .filter(row -> row.has(Field.REVENUE))
                    .toList());
        }
        checks.alignBalances(dated, checks.kept(flows));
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
            end.size = size > 0 && !(end.size > size) ? size : end.size;
            end.isYear |= row.is(SourceRow.TWELVE_MONTHS);
        }
        return ends;
    }

    private void judge(List<SourceRow> rows) {
        List<End> ends = ends(rows);
        double[] parts = IntStream.range(0, ends.size())
                .filter(i -> isEarly(ends, i))
                .mapToDouble(i -> ends.get(i).size)
                .sorted()
                .toArray();
        boolean interim = 2 * parts.length >= ends.size() && parts.length > 1;
        for (int i = 0; i < ends.size(); i++) {
            End end = ends.get(i);
            boolean annualGap = (i > 0 && isAYearApart(ends.get(i - 1), end))
                    || (i + 1 < ends.size() && isAYearApart(end, ends.get(i + 1)));
            if (!isEarly(ends, i) && !isEarly(ends, i + 1)) {
                // Among quarters, one that stands alone is a quarter too, unless it is much larger.
                end.isYear |= !interim || annualGap || !(end.size < 2 * parts[parts.length / 2]);
            } else {
                end.isYear |= (i > 0 && isAYearApart(ends.get(i - 1), end) && ends.get(i - 1).isYear)
                        || anniversary(ends, i, -1)
                                .filter(before -> before.isYear && end.size >= LIKE_A_YEAR * before.size)
                                .isPresent()
                        || dwarfsNeighbours(ends, i);
            }
        }
        for (int i = ends.size() - 1; i >= 0; i--) {
            End end = ends.get(i);
            // Where the same day ends a period in the years before and after, the year end has not changed.
            end.isYear |= (!isEarly(ends, i) || anniversary(ends, i, -1).isPresent())
                    && anniversary(ends, i, 1)
                            .filter(after -> after.isYear && !(end.size < LIKE_A_YEAR * after.size))
                            .isPresent();
        }
        for (int i = 1; i + 1 < ends.size() && !interim; i++) {
            if (isEarly(ends, i)
                    && !isEarly(ends, i - 1)
                    && isAYearApart(ends.get(i), ends.get(i + 1))
                    && !ends.get(i).isYear) {
                judgeChange(ends.get(i - 1), ends.get(i), ends.get(i + 1));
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
                judgeYear(ends, i, parts.length > 0);
            }
        }
    }

    /** Whether the periods on both sides of one are, by their sizes, parts of a year as large as that one. */
    private static boolean dwarfsNeighbours(List<End> ends, int index) {
        End year = ends.get(index);
        boolean shown = false;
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
                separate &= ratio <= Math.min(SLACK * length, length + 0.2) && ratio >= length / 2.2;
                // Nine months to date look much like a year, unless all three earlier quarters are there.
                cumulative &= Math.abs(ratio - share) <= (step > 0 || side.size() >= 3 ? 0.2 : 0.1);
                shown |= ratio <= 0.7;
            }
            if (!separate && !cumulative) {
                return false;
            }
        }
        return shown;
    }

    /** Where a year end changes, the last old end closes a year. So does the first new one, if it is as large as a year. */
    private static void judgeChange(End old, End first, End next) {
        old.isYear |= !(old.size < next.size / 2);
        double ratio = first.size / next.size;
        first.isYear = Double.isNaN(ratio)
                ? first.rows.stream().allMatch(row -> row.is(SourceRow.ANNUAL_REPORT))
                : first.day - old.day < 0.55 * YEAR && ratio >= 0.8 && ratio <= 1.25;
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
    private void judgeYear(List<End> ends, int index, boolean amongParts) {
        End end = ends.get(index);
        for (SourceRow row : end.rows) {
            if (amongParts && !row.is(SourceRow.TWELVE_MONTHS) && Math.abs(row.orNaN(Field.REVENUE)) < end.size / 2) {
                drop(
                        row,
                        "A much larger period of the firm ends on the same day, so this is its last quarter." + REMEDY);
            }
        }
        int gap = index == 0 ? 0 : end.day - ends.get(index - 1).day;
        if (gap <= LONGEST_GAP
                || gap > 2 * YEAR - 45
                || end.rows.stream().anyMatch(row -> row.is(SourceRow.TWELVE_MONTHS | SourceRow.ANNUAL_REPORT))) {
            return;
        }
        double usual = Math.max(ends.get(index - 1).size, index + 1 < ends.size() ? ends.get(index + 1).size : 0);
        String cause = "The firm's previous period ended " + Math.round(12 * gap / YEAR) + " months before";
        for (SourceRow row : kept(end.rows)) {
            if (end.size > Math.sqrt(gap / YEAR) * usual) {
                drop(row, cause + ", and the figures are as much larger, so this is not a year." + REMEDY);
            } else {
                log.remarkOnce(
                        row,
                        new Remark(
                                Code.ASSUMED,
                                "",
                                "the previous period ended " + Math.round(12 * gap / YEAR)
                                        + " months before. The row is read as twelve months; if it is longer, add a column \"months\"."));
            }
        }
    }

    /** A year's balances are those dated as its flows. A row with only a date takes the year that the same date has elsewhere. */
    private void alignBalances(List<SourceRow> dated, List<SourceRow> flows) {
        Map<Integer, Integer> labels = new HashMap<>();
        flows.stream().filter(row -> row.is(SourceRow.LABELLED)).forEach(row -> labels.put(row.periodEnd, row.year));
        kept(dated).stream()
                .filter(row -> !row.is(SourceRow.LABELLED))
                .forEach(row -> row.year = labels.getOrDefault(row.periodEnd, row.year));
        Map<Integer, Integer> yearEnds = new HashMap<>();
        flows.forEach(row -> yearEnds.merge(row.year, row.periodEnd, Math::max));
        List<SourceRow> balances = dated.stream()
                .filter(row -> !row.hasAny(SourceRow.FLOWS) && row.hasAny(DATED_BALANCES))
                .toList();
        alignMarketCaps(kept(dated), yearEnds);
        int[] days = Stream.concat(balances.stream(), flows.stream())
                .mapToInt(row -> row.periodEnd)
                .distinct()
                .toArray();
        for (SourceRow row : balances) {
            Integer end = yearEnds.get(row.year);
            if (end != null) {
                if (Math.abs(row.periodEnd - end) > SAME_PERIOD) {
                    drop(
                            row,
                            "The flows of this year end on " + LocalDate.ofEpochDay(end)
                                    + ", and a year's balances are those of that day.");
                }
            } else if (IntStream.of(days)
                            .anyMatch(day -> Math.abs(day - row.periodEnd) > SAME_PERIOD
                                    && Math.abs(day - row.periodEnd) < SHORTEST_GAP)
                    && yearEnds.values().stream().noneMatch(day -> isAnniversary(day, row.periodEnd))) {
                drop(
                        row,
                        "The firm's dates lie less than a year apart, and no year's flows end on this one, so these are a quarter's balances. Export annual figures.");
            }
        }
    }

    /** A market cap of another day serves only a year that has none of its own end. */
    private void alignMarketCaps(List<SourceRow> rows, Map<Integer, Integer> yearEnds) {
        Map<Boolean, List<SourceRow>> atYearEnd = rows.stream()
                .filter(row -> row.has(Field.MARKET_CAP) && yearEnds.containsKey(row.year))
                .collect(Collectors.partitioningBy(
                        row -> Math.abs(row.periodEnd - yearEnds.getOrDefault(row.year, 0)) <= SAME_PERIOD));
        Set<Integer> served = atYearEnd.getOrDefault(true, List.of()).stream()
                .map(row -> row.year)
                .collect(Collectors.toSet());
        atYearEnd.getOrDefault(false, List.of()).stream()
                .filter(row -> served.contains(row.year) && !row.hasAny(SourceRow.FLOWS | DATED_BALANCES))
                .forEach(row -> drop(row, "Another row gives the market cap on the day when this year ends."));
    }

    private static boolean isShort(End first, End second) {
        boolean exact = isMonthEnd(first.day) && isMonthEnd(second.day);
        return second.day - first.day < (exact ? FiscalYearResolver.SHORTEST_YEAR : SHORTEST_GAP);
    }

    private static boolean isMonthEnd(int day) {
        return LocalDate.ofEpochDay(day + 1L).getDayOfMonth() == 1;
    }

    private static boolean isAYearApart(End first, End second) {
        return !isShort(first, second) && second.day - first.day <= LONGEST_GAP;
    }

    private static boolean isAnniversary(int day, int other) {
        return Math.abs(Math.IEEEremainder((double) day - other, YEAR)) <= SAME_PERIOD;
    }

    private void drop(SourceRow row, String message) {
        if (dropped.add(row)) {
            log.drop(row, Code.NOT_A_YEAR, message);
        }
    }
}
