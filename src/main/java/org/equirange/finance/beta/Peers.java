package org.equirange.finance.beta;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.equirange.finance.stats.Doubles;
import org.equirange.panel.Keyed;

/** Medians over the firms that have a figure of their own, for the firms that have none. */
public final class Peers {
    public static final int MIN_PEERS = 5;
    public static final Peers NONE = new Peers(List.of());

    /** What a median is taken of. */
    public enum Statistic implements Keyed {
        CORRELATION,
        ACCOUNTING_CORRELATION,
        UNLEVERED_BETA
    }

    /** A statistic over one industry, or over the whole panel where the industry is "". */
    public record Group(Statistic statistic, String industry) {}

    /** A group's median over {@code n} firms. */
    public record Median(Group group, int n, double value) {}

    private final Map<Group, Median> medians = new LinkedHashMap<>();

    public Peers(List<Median> medians) {
        medians.forEach(median -> this.medians.put(median.group(), median));
    }

    public List<Median> medians() {
        return List.copyOf(medians.values());
    }

    /** The industry's median, given five firms; else the panel's, given five. */
    public Optional<Estimate> estimate(Statistic statistic, String industry) {
        Median median = medians.get(new Group(statistic, industry));
        if (median == null) {
            return industry.isEmpty() ? Optional.empty() : estimate(statistic, "");
        }
        return Optional.of(new Estimate(
                median.value(), industry.isEmpty() ? Estimate.Origin.PANEL : Estimate.Origin.INDUSTRY, median.n()));
    }

    /** Gathers firms' own figures, in any order. */
    public static final class Builder {
        private final Map<Group, Doubles> values =
                new TreeMap<>(Comparator.comparing(Group::statistic).thenComparing(Group::industry));

        public void add(Statistic statistic, String industry, double value) {
            values.computeIfAbsent(new Group(statistic, ""), group -> new Doubles())
                    .add(value);
            if (!industry.isEmpty()) {
                values.computeIfAbsent(new Group(statistic, industry), group -> new Doubles())
                        .add(value);
            }
        }

        public Peers build() {
            return new Peers(values.entrySet().stream()
                    .filter(group -> group.getValue().size() >= MIN_PEERS)
                    .map(group -> new Median(
                            group.getKey(),
                            group.getValue().size(),
                            group.getValue().median().orElseThrow()))
                    .toList());
        }
    }
}
