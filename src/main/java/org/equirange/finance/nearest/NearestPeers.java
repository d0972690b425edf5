package org.equirange.finance.nearest;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.equirange.finance.blend.Blends;
import org.equirange.finance.model.Caution;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Attribute;
import org.equirange.panel.DateRange;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Firm;
import org.jspecify.annotations.Nullable;

/** A panel's listed firms, which value any firm by the 50 most like it. Threads may share it. */
public final class NearestPeers {
    public static final NearestPeers NONE = new NearestPeers(List.of(), 1);

    /** How many peers value a firm. */
    public static final int NEAREST = 50;

    /** The other listed firms that a value needs. Fewer say nothing about a tenth percentile. */
    public static final int FEWEST = 10;

    /** The time to value the listed firms grows with the square of their number. */
    public static final int MOST = 20_000;

    private record Fit(Similarity similarity, PeerErrors errors) {}

    private final List<Peer> peers;
    private final int industryDigits;
    private final Map<String, Integer> indexes = new HashMap<>();
    private final double[] multiples;
    private final double[] sizes;
    private final String currency;
    private @Nullable Fit fit;

    /** Takes the peers in any order. */
    public NearestPeers(List<Peer> listed, int industryDigits) {
        peers = listed.stream()
                .sorted(Comparator.comparing(peer -> peer.profile().id()))
                .toList();
        this.industryDigits = industryDigits;
        peers.forEach(peer -> indexes.put(peer.profile().id(), indexes.size()));
        multiples = peers.stream().mapToDouble(Peer::logMultiple).toArray();
        sizes = peers.stream()
                .mapToDouble(peer -> peer.profile().size())
                .sorted()
                .toArray();
        currency = usualCurrency(peers);
    }

    /** The currency of most peers, in which sizes are compared where there are exchange rates; "" if none states one. */
    public String currency() {
        return currency;
    }

    private static String usualCurrency(Collection<Peer> peers) {
        return peers.stream()
                .map(peer -> peer.profile().currency())
                .filter(code -> !code.isEmpty())
                .collect(groupingBy(code -> code, TreeMap::new, counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    /** In the order of their identifiers. */
    public List<Peer> peers() {
        return peers;
    }

    /**
     * Values a firm. If it is one of the peers, its own market cap enters no step.
     *
     * @throws OutOfDomain with too few other listed firms
     */
    public PeerValue value(Profile firm) {
        int self = indexes.getOrDefault(firm.id(), -1);
        int others = peers.size() - (self < 0 ? 0 : 1);
        if (others < FEWEST) {
            throw new OutOfDomain("NO_LISTED_PEERS", shortage(others));
        }
        Fit fitted = fit();
        PeerErrors.Known known = fitted.errors().without(self);
        Neighbours near = fitted.similarity().nearest(firm, self, count());
        int[] chosen = near.peers();
        // A peer that the others value badly says less about its neighbours.
        double[] weights = near.weights(peer -> 0.12 + 0.1 * known.error(peer) * known.error(peer));
        double value = firm.assets() * StrictMath.exp(PeerErrors.mean(chosen, weights, multiples));
        double sum = 0;
        List<PeerValue.Weighted> parts = new ArrayList<>(chosen.length);
        for (int place = 0; place < chosen.length; place++) {
            sum += Math.abs(known.error(chosen[place]));
            parts.add(new PeerValue.Weighted(peers.get(chosen[place]), near.similarity(place), weights[place]));
        }
        double scale = sum / chosen.length;
        return new PeerValue(
                value,
                new Interval(
                        value * StrictMath.exp(known.quantiles().low() * scale),
                        value * StrictMath.exp(known.quantiles().high() * scale)),
                scale,
                Collections.unmodifiableList(parts),
                cautions(firm, self >= 0, others, parts));
    }

    /** Why a firm with so many other listed firms has no value. */
    public static String shortage(int others) {
        return "A value from peers needs " + FEWEST
                + " other firms with a market_cap and positive total_assets in their valuation year, and the panel has "
                + others + ". Add listed peers.";
    }

    private List<Caution> cautions(Profile firm, boolean listed, int others, List<PeerValue.Weighted> parts) {
        List<Caution> cautions = new ArrayList<>();
        // A listed firm is outside the others' range if it is smaller than the second smallest, or the reverse.
        int own = listed ? 1 : 0;
        if (firm.size() < sizes[own] || firm.size() > sizes[sizes.length - 1 - own]) {
            cautions.add(Caution.OUTSIDE_PEER_SIZE);
        }
        if (others < NEAREST) {
            cautions.add(Caution.FEW_PEERS);
        }
        if (!firm.currency().isEmpty()
                && parts.stream()
                        .map(part -> part.peer().profile().sizeCurrency())
                        .anyMatch(code -> !code.isEmpty() && !code.equalsIgnoreCase(firm.sizeCurrency()))) {
            cautions.add(Caution.PEER_CURRENCY);
        }
        if (peers.size() == MOST) {
            cautions.add(Caution.PEERS_SAMPLED);
        }
        return List.copyOf(cautions);
    }

    private int count() {
        return Math.min(NEAREST, peers.size() - 1);
    }

    /** Made at the first value, since the step that only gathers the peers has no use for it. */
    private synchronized Fit fit() {
        if (fit == null) {
            List<Profile> profiles = peers.stream().map(Peer::profile).toList();
            Similarity similarity = new Similarity(profiles, industryDigits);
            fit = new Fit(similarity, new PeerErrors(profiles, multiples, similarity, count()));
        }
        return fit;
    }

    /** Gathers the firms with a market cap and positive total assets in their valuation year, in any order. */
    public static final class Builder {
        private final Assumptions assumptions;

        /** Past the limit, a lot drawn from the identifier decides who stays, so that no market cap does. */
        private final NavigableMap<String, Peer> drawn =
                new TreeMap<>(Comparator.comparingLong(Blends::lot).thenComparing(Comparator.naturalOrder()));

        private final Map<String, LocalDate> yearEnds = new HashMap<>();
        private final ExchangeRates rates;

        public Builder(Assumptions assumptions) {
            this(assumptions, ExchangeRates.NONE);
        }

        public Builder(Assumptions assumptions, ExchangeRates rates) {
            this.rates = rates;
            this.assumptions = assumptions;
        }

        public void add(Firm firm) {
            OptionalDouble cap = assumptions.marketCap(firm);
            if (cap.isEmpty() || firm.defect().isPresent()) {
                return;
            }
            int year = assumptions.yearOf(firm).orElseThrow();
            Profile.of(firm, year).ifPresent(profile -> {
                drawn.put(firm.id(), new Peer(profile, firm.text(Attribute.NAME), cap.getAsDouble()));
                yearEnds.put(firm.id(), DateRange.fiscalYear(firm, year).last());
            });
            if (drawn.size() > MOST) {
                yearEnds.remove(drawn.pollLastEntry().getKey());
            }
        }

        public NearestPeers build() {
            String usual = usualCurrency(drawn.values());
            List<Peer> sized = new ArrayList<>();
            drawn.forEach((id, peer) -> sized.add(new Peer(
                    peer.profile().sizedIn(usual, rates, requireNonNull(yearEnds.get(id))),
                    peer.name(),
                    peer.marketCap())));
            return new NearestPeers(sized, assumptions.industryDigits());
        }
    }
}
