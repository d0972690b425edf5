package org.equirange.read.firms;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.rows.SourceRow;

/** Matches a firm's balance sheets and market caps to the days on which its years end, and drops those of other days. */
record BalanceDates(BiConsumer<SourceRow, String> drop) {
    private static final long DATED_BALANCES = SourceRow.BALANCES & ~Field.MARKET_CAP.bit();

    /** A year's balances are those dated as its flows. A row with only a date takes the year that the same date has elsewhere. */
    void align(List<SourceRow> dated) {
        List<SourceRow> flows =
                dated.stream().filter(row -> row.hasAny(SourceRow.FLOWS)).toList();
        Map<Integer, Integer> labels = new HashMap<>();
        flows.stream().filter(row -> row.is(SourceRow.LABELLED)).forEach(row -> labels.put(row.periodEnd, row.year));
        dated.stream()
                .filter(row -> !row.is(SourceRow.LABELLED))
                .forEach(row -> row.year = labels.getOrDefault(row.periodEnd, row.year));
        Map<Integer, Integer> yearEnds = new HashMap<>();
        flows.forEach(row -> yearEnds.merge(row.year, row.periodEnd, Math::max));
        List<SourceRow> balances = dated.stream()
                .filter(row -> !row.hasAny(SourceRow.FLOWS) && row.hasAny(DATED_BALANCES))
                .toList();
        alignMarketCaps(dated, yearEnds);
        int[] days = Stream.concat(balances.stream(), flows.stream())
                .mapToInt(row -> row.periodEnd)
                .distinct()
                .toArray();
        for (SourceRow row : balances) {
            Integer end = yearEnds.get(row.year);
            if (end != null) {
                if (Math.abs(row.periodEnd - end) > PeriodChecks.SAME_PERIOD) {
                    drop.accept(
                            row,
                            "The flows of this year end on " + LocalDate.ofEpochDay(end)
                                    + ", and a year's balances are those of that day.");
                }
            } else if (IntStream.of(days)
                            .anyMatch(day -> Math.abs(day - row.periodEnd) > PeriodChecks.SAME_PERIOD
                                    && Math.abs(day - row.periodEnd) < PeriodChecks.SHORTEST_GAP)
                    && yearEnds.values().stream().noneMatch(day -> isAnniversary(day, row.periodEnd))) {
                drop.accept(
                        row,
                        "The firm's dates lie less than a year apart, and no year's flows end on this one, so these are a quarter's balances. Export annual figures.");
            }
        }
    }

    /** A market cap of another day serves only a year that has none of its own end. */
    private void alignMarketCaps(List<SourceRow> rows, Map<Integer, Integer> yearEnds) {
        Map<Boolean, List<SourceRow>> atYearEnd = rows.stream()
                .filter(row -> row.has(Field.MARKET_CAP) && yearEnds.containsKey(row.year))
                .collect(Collectors.partitioningBy(row ->
                        Math.abs(row.periodEnd - yearEnds.getOrDefault(row.year, 0)) <= PeriodChecks.SAME_PERIOD));
        Set<Integer> served = atYearEnd.getOrDefault(true, List.of()).stream()
                .map(row -> row.year)
                .collect(Collectors.toSet());
        atYearEnd.getOrDefault(false, List.of()).stream()
                .filter(row -> served.contains(row.year) && !row.hasAny(SourceRow.FLOWS | DATED_BALANCES))
                .forEach(row -> drop.accept(row, "Another row gives the market cap on the day when this year ends."));
    }

    private static boolean isAnniversary(int day, int other) {
        return Math.abs(Math.IEEEremainder((double) day - other, PeriodChecks.YEAR)) <= PeriodChecks.SAME_PERIOD;
    }
}
