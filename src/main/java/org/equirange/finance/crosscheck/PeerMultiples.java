package org.equirange.finance.crosscheck;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.equirange.finance.beta.Estimate;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Middle;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Firm;

/** The median multiples of listed firms, from which a firm's own can be left out. */
public final class PeerMultiples {

    /** A multiple over one industry, or over the whole panel where the industry is "". */
    public record Group(Multiple multiple, String industry) {}

    private final Map<Group, Middle> middles;

    public PeerMultiples(Map<Group, Middle> middles) {
        this.middles = Collections.unmodifiableMap(new LinkedHashMap<>(middles));
    }

    public Map<Group, Middle> middles() {
        return middles;
    }

    /**
     * The median of the industry's other firms, given five; else of the panel's, given five.
     *
     * @param own the firm's own multiple, where it was among those gathered
     */
    public Optional<Estimate> estimate(Multiple multiple, String industry, OptionalDouble own) {
        return Estimate.ofOthers(group -> middles.get(new Group(multiple, group)), industry, own);
    }

    /** Gathers firms' own multiples in their valuation years, in any order. */
    public static final class Builder {
        private final Map<Group, Doubles> values =
                new TreeMap<>(Comparator.comparing(Group::multiple).thenComparing(Group::industry));
        private final Assumptions assumptions;

        public Builder(Assumptions assumptions) {
            this.assumptions = assumptions;
        }

        public void add(Firm firm) {
            OptionalInt year = assumptions.yearOf(firm);
            if (year.isEmpty() || firm.defect().isPresent()) {
                return;
            }
            for (Multiple multiple : Multiple.values()) {
                multiple.of(firm, year.getAsInt())
                        .ifPresent(own -> Stream.of(
                                        "", firm.industryGroup(assumptions.industryDigits(), year.getAsInt()))
                                .distinct()
                                .forEach(industry -> values.computeIfAbsent(
                                                new Group(multiple, industry), group -> new Doubles())
                                        .add(own)));
            }
        }

        public PeerMultiples build() {
            Map<Group, Middle> middles = new LinkedHashMap<>();
            values.forEach((group, all) -> {
                if (all.size() >= Peers.MIN_PEERS) {
                    middles.put(group, Middle.of(all.sorted()));
                }
            });
            return new PeerMultiples(middles);
        }
    }
}
