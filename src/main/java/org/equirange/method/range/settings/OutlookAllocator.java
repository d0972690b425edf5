package org.equirange.method.range.settings;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.equirange.panel.Allocation;
import org.equirange.panel.Field;
import org.equirange.panel.FirmYear;
import org.equirange.panel.SegmentAccounts;
import org.equirange.pricing.outlook.Booking;
import org.equirange.study.SegmentSettings;
import org.equirange.study.Value;
import org.equirange.support.Spelling;

/** Spreads an outlook's shared costs over its firm's other segments, one period at a time. */
final class OutlookAllocator {
    private record FirmPeriod(String firm, YearMonth last) {}

    private OutlookAllocator() {}

    /** Replaces the rows of each firm that has a segment which {@code allocate} names. */
    static void spread(List<Booking> bookings, Value allocate) {
        List<Allocation> given = SegmentSettings.allocations(allocate);
        Map<String, Set<Allocation>> byFirm = new HashMap<>();
        for (Allocation allocation : given) {
            List<Booking> pools = bookings.stream()
                    .filter(row -> segment(row).equals(allocation.segment()))
                    .toList();
            if (pools.isEmpty()) {
                List<String> known = bookings.stream()
                        .map(OutlookAllocator::segment)
                        .distinct()
                        .toList();
                throw allocate.refuse("the outlook has no segment \"" + allocation.segment() + "\". "
                        + Spelling.suggest(allocation.segment(), known));
            }
            pools.forEach(row -> byFirm.computeIfAbsent(firm(row), key -> new LinkedHashSet<>())
                    .add(allocation));
        }
        Predicate<Booking> affected = row -> !segment(row).isEmpty() && byFirm.containsKey(firm(row));
        Map<FirmPeriod, List<Booking>> periods = bookings.stream()
                .filter(affected)
                .collect(Collectors.groupingBy(
                        row -> new FirmPeriod(firm(row), row.last()), LinkedHashMap::new, Collectors.toList()));
        bookings.removeIf(affected);
        periods.forEach((period, rows) ->
                bookings.addAll(spread(period, rows, List.copyOf(requireNonNull(byFirm.get(period.firm()))))));
    }

    private static List<Booking> spread(FirmPeriod period, List<Booking> rows, List<Allocation> allocations) {
        int year = period.last().getYear();
        Map<String, List<FirmYear>> reported = new HashMap<>();
        for (Booking row : rows) {
            FirmYear.Builder figures = FirmYear.of(year);
            row.figures().forEach(figures::with);
            if (reported.put(segment(row), List.of(figures.build())) != null) {
                return unusable(
                        rows, "It has " + period.last() + " twice for " + segment(row) + ". Keep one row for it.");
            }
        }
        SegmentAccounts accounts = new SegmentAccounts(reported, "", allocations);
        Optional<String> obstacle = accounts.obstacle(year, period.last().toString());
        if (obstacle.isPresent()) {
            return unusable(rows, obstacle.get());
        }
        Map<String, List<FirmYear>> allocated = accounts.allocated();
        return rows.stream()
                .flatMap(row -> allocated.getOrDefault(segment(row), List.of()).stream()
                        .map(after -> row.with(Field.ALL.stream()
                                .filter(after::has)
                                .collect(Collectors.toMap(field -> field, after::require)))))
                .toList();
    }

    private static List<Booking> unusable(List<Booking> rows, String why) {
        return rows.stream().map(row -> row.unusable(why)).toList();
    }

    private static String firm(Booking row) {
        return row.firmId().substring(0, Math.max(0, row.firmId().lastIndexOf('/')));
    }

    private static String segment(Booking row) {
        return row.firmId().contains("/") ? row.firmId().substring(row.firmId().lastIndexOf('/') + 1) : "";
    }
}
