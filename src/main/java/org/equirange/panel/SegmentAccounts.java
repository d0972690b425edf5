package org.equirange.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A firm's segments as its files gave them, and their figures once shared amounts are spread.
 *
 * @param reported each segment's years in ascending order, before any allocation
 * @param currency that of all these figures; "" where the source does not say
 * @param allocations each spreads one segment over those that no allocation spreads
 */
public record SegmentAccounts(Map<String, List<FirmYear>> reported, String currency, List<Allocation> allocations) {
    /** The amounts that a firm's segments add up to. */
    public static final List<Field> ADDITIVE = Field.ALL.stream()
            .filter(field -> field.isAmount() && field != Field.MARKET_CAP)
            .toList();

    private static final List<Field> AFTER_OPERATING_PROFIT =
            List.of(Field.EBITDA, Field.PRETAX_PROFIT, Field.NET_INCOME);

    public SegmentAccounts {
        Map<String, List<FirmYear>> sorted = new TreeMap<>();
        reported.forEach((segment, years) -> sorted.put(segment, List.copyOf(years)));
        reported = Collections.unmodifiableMap(sorted);
        allocations = List.copyOf(allocations);
    }

    /** The segments that are not spread, and so can be tested. */
    public List<String> parties() {
        return reported.keySet().stream()
                .filter(segment ->
                        allocations.stream().noneMatch(rule -> rule.segment().equals(segment)))
                .toList();
    }

    /** The years that any segment has, in order. */
    public List<Integer> years() {
        return reported.values().stream()
                .flatMap(List::stream)
                .map(FirmYear::year)
                .distinct()
                .sorted()
                .toList();
    }

    /** A segment's year before any allocation. */
    public Optional<FirmYear> before(String segment, int year) {
        return reported.getOrDefault(segment, List.of()).stream()
                .filter(row -> row.year() == year)
                .findAny();
    }

    /** The parties that have a year. */
    public List<String> partiesIn(int year) {
        return parties().stream()
                .filter(segment -> before(segment, year).isPresent())
                .toList();
    }

    /**
     * The amounts that an allocation spreads in a year. Shared costs seldom come as a whole income statement, so a line
     * that they lack between revenue and operating profit holds nothing, and the lines that they have give the rest.
     */
    public Map<Field, Double> pool(Allocation allocation, int year) {
        Map<Field, Double> pool = new EnumMap<>(Field.class);
        before(allocation.segment(), year)
                .ifPresent(row ->
                        ADDITIVE.stream().filter(row::has).forEach(field -> pool.put(field, row.require(field))));
        if (Stream.of(Field.COGS, Field.GROSS_PROFIT, Field.OPERATING_EXPENSES, Field.OPERATING_PROFIT)
                .anyMatch(pool::containsKey)) {
            double revenue = pool.computeIfAbsent(Field.REVENUE, field -> 0.0);
            double gross = pool.getOrDefault(Field.GROSS_PROFIT, revenue - pool.getOrDefault(Field.COGS, 0.0));
            double profit =
                    pool.getOrDefault(Field.OPERATING_PROFIT, gross - pool.getOrDefault(Field.OPERATING_EXPENSES, 0.0));
            pool.putIfAbsent(Field.COGS, revenue - gross);
            pool.putIfAbsent(Field.GROSS_PROFIT, gross);
            pool.putIfAbsent(Field.OPERATING_EXPENSES, gross - profit);
            pool.putIfAbsent(Field.OPERATING_PROFIT, profit);
        }
        return pool;
    }

    /** A party's figure of the allocation key, or its given share. The year must have no {@link #obstacle}. */
    public double key(Allocation allocation, String segment, int year) {
        return allocation
                .by()
                .map(field -> before(segment, year).orElseThrow().require(field))
                .orElse(allocation.shares().getOrDefault(segment, 0.0));
    }

    /** The fraction that a party takes. The year must have no {@link #obstacle}. */
    public double share(Allocation allocation, String segment, int year) {
        return key(allocation, segment, year) / keys(allocation, year);
    }

    /** Why a year's shared amounts cannot be spread, with the remedy. No segment then has that year. */
    public Optional<String> obstacle(int year) {
        return obstacle(year, String.valueOf(year));
    }

    /** As above, where the figures are those of a period with another name, such as a month. */
    public Optional<String> obstacle(int year, String period) {
        return allocations.stream()
                .flatMap(allocation -> obstacle(allocation, year)
                        .map(why -> allocation.segment() + " cannot be spread in " + period + ", since " + why)
                        .stream())
                .findFirst();
    }

    /** The parties' years after allocation, by segment. */
    public Map<String, List<FirmYear>> allocated() {
        Map<String, List<FirmYear>> allocated = new TreeMap<>();
        parties().forEach(segment -> allocated.put(segment, new ArrayList<>()));
        for (int year : years()) {
            if (obstacle(year).isEmpty()) {
                List<Spread> spreads = allocations.stream()
                        .map(allocation -> new Spread(allocation, pool(allocation, year), keys(allocation, year)))
                        .toList();
                allocated.forEach((segment, years) -> before(segment, year)
                        .ifPresent(own -> years.add(spreads.isEmpty() ? own : after(segment, own, spreads))));
            }
        }
        return allocated;
    }

    /** The parties that look like shared costs which nobody has spread: they make a loss, and never have any revenue. */
    public List<String> unspreadCosts() {
        return parties().stream()
                .filter(segment -> reported.getOrDefault(segment, List.of()).stream()
                        .allMatch(row -> row.get(Field.REVENUE).orElse(0) == 0))
                .filter(segment -> reported.getOrDefault(segment, List.of()).stream()
                        .anyMatch(row -> row.get(Field.OPERATING_PROFIT).orElse(0) < 0
                                || row.get(Field.OPERATING_EXPENSES).orElse(0) > 0))
                .toList();
    }

    /** One allocation in one year, with the sum of its keys. */
    private record Spread(Allocation allocation, Map<Field, Double> pool, double keys) {
        /** Whether it moves the operating profit, and does not say by how much it moves this later one. */
        boolean obscures(Field field) {
            return AFTER_OPERATING_PROFIT.contains(field)
                    && !pool.containsKey(field)
                    && pool.getOrDefault(Field.OPERATING_PROFIT, 0.0) != 0;
        }
    }

    private FirmYear after(String segment, FirmYear own, List<Spread> spreads) {
        FirmYear.Builder after = FirmYear.of(own.year())
                .periodEnd(own.periodEnd().orElse(null))
                .withhold(own.withheld())
                .extras(own.extras());
        for (Field field : Field.ALL) {
            if (own.has(field) && spreads.stream().noneMatch(spread -> spread.obscures(field))) {
                double figure = own.require(field);
                for (Spread spread : spreads) {
                    figure += spread.pool().getOrDefault(field, 0.0)
                            * key(spread.allocation(), segment, own.year())
                            / spread.keys();
                }
                after.with(field, figure);
            }
        }
        return after.build();
    }

    private double keys(Allocation allocation, int year) {
        return partiesIn(year).stream()
                .mapToDouble(segment -> key(allocation, segment, year))
                .sum();
    }

    private Optional<String> obstacle(Allocation allocation, int year) {
        List<String> parties = partiesIn(year);
        Map<Field, Double> pool = pool(allocation, year);
        if (parties.isEmpty()) {
            return Optional.of("no other segment has figures then. Add their figures.");
        }
        boolean earns = parties.stream()
                .anyMatch(segment -> before(segment, year).orElseThrow().has(Field.OPERATING_PROFIT));
        if (pool.isEmpty() || (earns && !pool.containsKey(Field.OPERATING_PROFIT) && hasFlows(allocation))) {
            return Optional.of("it has neither costs nor an operating_profit. Give them, as 0 if there were none.");
        }
        for (Map.Entry<String, Double> share : allocation.shares().entrySet()) {
            if (share.getValue() > 0 && !parties.contains(share.getKey())) {
                return Optional.of(share.getKey() + " has a share and no figures. Add them, or spread by a field.");
            }
        }
        if (allocation.by().isEmpty()) {
            return Optional.empty();
        }
        Field by = allocation.by().get();
        for (String segment : parties) {
            OptionalDouble key = before(segment, year).orElseThrow().get(by);
            if (key.orElse(-1) < 0) {
                return Optional.of(segment + (key.isEmpty() ? " has no " : " has a negative ") + by.key()
                        + ". Give it as 0 or more, or choose another key.");
            }
        }
        return keys(allocation, year) > 0
                ? Optional.empty()
                : Optional.of("no other segment has any " + by.key() + ". Choose another key.");
    }

    /** A pool of assets alone needs no costs. */
    private boolean hasFlows(Allocation allocation) {
        return reported.getOrDefault(allocation.segment(), List.of()).stream()
                .anyMatch(row -> (row.reported() & Field.bits(Field.Kind.FLOW)) != 0);
    }
}
