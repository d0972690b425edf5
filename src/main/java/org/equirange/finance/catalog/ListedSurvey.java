package org.equirange.finance.catalog;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.equirange.finance.blend.Blend;
import org.equirange.finance.blend.Blends;
import org.equirange.finance.blend.Weights;
import org.equirange.finance.crosscheck.ListedPeers;
import org.equirange.finance.crosscheck.PeerMultiples;
import org.equirange.finance.nearest.NearestPeers;
import org.equirange.finance.valuation.PanelSurvey;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Firm;

/** The pass over a panel that gathers what the methods take from listed firms. */
public final class ListedSurvey {
    /** More listed firms would not improve a dozen weights. */
    private static final int MAX_IN_FOLD = 1000;

    private final Methods methods;
    private final Valuer valuer;
    private final PeerMultiples.Builder multiples;
    private final NearestPeers.Builder nearest;
    private final Map<Integer, NavigableMap<String, Firm>> folds = new TreeMap<>();

    public ListedSurvey(Methods methods, Valuer valuer) {
        this.methods = methods;
        this.valuer = valuer;
        multiples = new PeerMultiples.Builder(valuer.assumptions());
        nearest = new NearestPeers.Builder(valuer.assumptions(), valuer.exchangeRates());
    }

    /** Whether any of the methods looks at listed firms; if not, the pass can be left out. */
    public boolean isNeeded() {
        return methods.chosen().stream().anyMatch(Methods.Chosen::needsPeers);
    }

    public void add(Firm firm) {
        if (firm.isSegment()) {
            return;
        }
        multiples.add(firm);
        if (methods.has(PeersMethod.NAME)) {
            nearest.add(firm);
        }
        if (methods.has(BlendMethod.NAME) && valuer.assumptions().isListed(firm)) {
            // Each fold draws its own sample, so that no firm can push one out of the sample that it is judged by.
            NavigableMap<String, Firm> fold = folds.computeIfAbsent(
                    Blends.fold(firm.id()),
                    key -> new TreeMap<>(
                            Comparator.comparingLong(Blends::lot).thenComparing(Comparator.naturalOrder())));
            fold.put(firm.id(), firm);
            if (fold.size() > MAX_IN_FOLD) {
                fold.pollLastEntry();
            }
        }
    }

    public ListedPeers build() {
        SortedMap<Integer, Blend> blends = new TreeMap<>();
        for (int fold = Blends.UNLISTED; fold <= Blends.FOLDS && !folds.isEmpty(); fold++) {
            int held = fold;
            fit(folds.entrySet().stream()
                            .filter(other -> other.getKey() != held)
                            .flatMap(other -> other.getValue().values().stream())
                            .toList())
                    .ifPresent(blend -> blends.put(held, blend));
        }
        return new ListedPeers(multiples.build(), new Blends(blends), nearest.build());
    }

    /** Values these firms as if no other had a market cap: multiples, betas and an implied α are all taken anew. */
    private Optional<Blend> fit(List<Firm> firms) {
        Valuer among = PanelSurvey.among(firms, valuer);
        PeerMultiples.Builder theirs = new PeerMultiples.Builder(valuer.assumptions());
        firms.forEach(theirs::add);
        ListedPeers peers = new ListedPeers(theirs.build(), Blends.NONE);
        return Blend.fit(
                firms.stream()
                        .map(firm -> methods.evidence(firm, among, peers))
                        .filter(firm -> firm.marketCap().isPresent()
                                && !firm.valuation().hasExtremePremium())
                        .map(firm -> new Weights.Case(
                                BlendMethod.logarithms(firm),
                                StrictMath.log(firm.marketCap().orElseThrow())))
                        .toList(),
                BlendMethod.ingredients());
    }
}
