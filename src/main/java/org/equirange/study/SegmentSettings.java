package org.equirange.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Allocation;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.SegmentAccounts;
import org.equirange.read.options.SegmentOptions;

/** Reads {@code segments} and {@code allocate}, of the panel or of one of its files. */
public final class SegmentSettings {
    /** Three shares of 33.33% are meant to be all. */
    private static final double ROUNDING = 0.001;

    private SegmentSettings() {}

    static SegmentOptions read(Section section, SegmentOptions outer) {
        SegmentOptions.Source source = section.find("segments")
                .map(value -> value.choice(List.of(SegmentOptions.Source.values())))
                .orElse(outer.source());
        Optional<Value> given = section.find("allocate");
        if (given.isEmpty()) {
            return new SegmentOptions(source, source == SegmentOptions.Source.NONE ? List.of() : outer.allocations());
        }
        if (source == SegmentOptions.Source.NONE) {
            throw given.get().refuse("there is nothing to spread under segments: none. Remove one of the two.");
        }
        return new SegmentOptions(source, allocations(given.get()));
    }

    /** Takes one allocation, or a list. */
    public static List<Allocation> allocations(Value given) {
        return given.items().stream()
                .map(item -> item.section().readAll(SegmentSettings::allocation))
                .toList();
    }

    private static Allocation allocation(Section section) {
        section.checkKeys(List.of("segment", "by"));
        String segment = section.require("segment", "Name the segment that is spread, such as Shared.")
                .text();
        Value by = section.require("by", "Name a field, such as revenue, or give shares, as in {A: 80%, B: 20%}.");
        if (!by.isSection()) {
            return new Allocation(
                    segment,
                    Optional.of(by.choice(Field.ALL.stream()
                            .filter(field -> field == Field.EMPLOYEES || SegmentAccounts.ADDITIVE.contains(field))
                            .toList())),
                    Map.of());
        }
        Map<String, Double> shares = by.section().each(share -> share.rate(0, 1));
        double sum = shares.values().stream().mapToDouble(Double::doubleValue).sum();
        if (Math.abs(sum - 1) > ROUNDING) {
            throw by.refuse("the shares add up to " + Figures.percent(sum) + ". Make them add up to 100%.");
        }
        return new Allocation(segment, Optional.empty(), shares);
    }
}
