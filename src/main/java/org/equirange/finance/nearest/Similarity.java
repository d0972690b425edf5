package org.equirange.finance.nearest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.equirange.finance.stats.Normal;
import org.equirange.panel.Industries;

/**
 * How alike a firm and the peers are. Each figure becomes a normal score z by its rank among the peers. With R =
 * exp(−mean |z − z′|), and m from 0 to 2 for a shared industry, similarity is K = 0.6 R + m (0.015 + 0.04 R).
 *
 * <p>Peers are known by their index. No market cap enters here.
 */
final class Similarity {
    private static final int MIN_WITH_TRAIT = 5;

    /** The industry of a firm that has none, or one that no peer has. */
    private static final int NO_MATCH = -1;

    /** A trait in use, with the peers' values in ascending order, and each peer's score. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Scale(Trait trait, double[] sorted, double[] scores) {}

    /** Industries at one number of digits, with each peer's as a number. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Level(int digits, Map<String, Integer> numbers, int[] ofPeers) {
        int of(Profile firm) {
            return numbers.getOrDefault(Industries.group(firm.industry(), digits), NO_MATCH);
        }
    }

    private final int n;
    private final List<Scale> scales = new ArrayList<>();
    private final Level industry;
    private final Level finer;
    private final Level whole;

    Similarity(List<Profile> peers, int industryDigits) {
        n = peers.size();
        for (Trait trait : Trait.ALL) {
            double[] sorted = peers.stream()
                    .map(peer -> peer.traits().get(trait))
                    .filter(Objects::nonNull)
                    .mapToDouble(Double::doubleValue)
                    .sorted()
                    .toArray();
            if (sorted.length >= MIN_WITH_TRAIT && 5L * sorted.length >= n && sorted[0] < sorted[sorted.length - 1]) {
                scales.add(new Scale(
                        trait,
                        sorted,
                        peers.stream()
                                .map(peer -> peer.traits().get(trait))
                                .mapToDouble(value -> value == null ? 0 : score(sorted, value))
                                .toArray()));
            }
        }
        industry = level(peers, industryDigits);
        finer = level(peers, industryDigits + 1);
        whole = level(peers, Integer.MAX_VALUE);
    }

    private static Level level(List<Profile> peers, int digits) {
        Map<String, Integer> numbers = new HashMap<>();
        int[] ofPeers = new int[peers.size()];
        for (int i = 0; i < ofPeers.length; i++) {
            String group = Industries.group(peers.get(i).industry(), digits);
            ofPeers[i] = group.isEmpty() ? NO_MATCH : numbers.computeIfAbsent(group, key -> numbers.size());
        }
        return new Level(digits, numbers, ofPeers);
    }

    /** The inverse normal of (peers below + peers at or below + 1) / (2 (n + 1)), over the n peers that have the figure. */
    private static double score(double[] sorted, double value) {
        return Normal.quantile(
                (below(sorted, value) + below(sorted, Math.nextUp(value)) + 1) / (2.0 * (sorted.length + 1)));
    }

    private static int below(double[] sorted, double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /**
     * The {@code count} peers most like a firm, on the figures that the firm has. Of two alike, the lower index comes first.
     *
     * @param self the firm's own index, which is left out; negative if it is no peer
     */
    Neighbours nearest(Profile firm, int self, int count) {
        List<Scale> used = scales.stream()
                .filter(scale -> firm.traits().containsKey(scale.trait()))
                .toList();
        double[] sums = new double[n];
        for (Scale scale : used) {
            addGaps(
                    sums,
                    scale.scores(),
                    score(scale.sorted(), requireNonNull(firm.traits().get(scale.trait()))),
                    n);
        }
        double perTrait = 1.0 / Math.max(1, used.size());
        int[] best = new int[count];
        double[] similarities = new double[count];
        select(sums, perTrait, firm, self, best, similarities);
        return new Neighbours(best, similarities, among(best, used, perTrait));
    }

    /** The innermost loop of a run, kept this plain so that the compiler uses vector instructions. */
    private static void addGaps(double[] sums, double[] scores, double own, int length) {
        for (int i = 0; i < length; i++) {
            sums[i] += Math.abs(scores[i] - own);
        }
    }

    /** Fills {@code best} by insertion, in descending order of similarity. */
    private void select(double[] sums, double perTrait, Profile firm, int self, int[] best, double[] similarities) {
        int ownIndustry = industry.of(firm);
        int ownFiner = finer.of(firm);
        int ownWhole = whole.of(firm);
        int last = best.length - 1;
        for (int peer = 0; peer < n; peer++) {
            double distance = sums[peer] * perTrait;
            double match = match(peer, ownIndustry, ownFiner, ownWhole);
            // The start of the series for exp(distance) is a lower bound, and rules out most peers without that call.
            double series = 1 + distance * (1 + distance * (0.5 + distance * 0.16));
            if (peer == self || 0.6 + 0.04 * match + 1e-9 < (similarities[last] - 0.015 * match) * series) {
                continue;
            }
            double similarity = similarity(distance, match);
            if (similarity > similarities[last]) {
                int at = last;
                for (; at > 0 && similarity > similarities[at - 1]; at--) {
                    similarities[at] = similarities[at - 1];
                    best[at] = best[at - 1];
                }
                similarities[at] = similarity;
                best[at] = peer;
            }
        }
    }

    /** The lower triangle of the chosen peers' similarities to each other. */
    private double[][] among(int[] peers, List<Scale> used, double perTrait) {
        double[][] scores = new double[used.size()][peers.length];
        for (int trait = 0; trait < scores.length; trait++) {
            double[] all = used.get(trait).scores();
            for (int i = 0; i < peers.length; i++) {
                scores[trait][i] = all[peers[i]];
            }
        }
        double[][] triangle = new double[peers.length][];
        for (int i = 0; i < peers.length; i++) {
            double[] row = new double[i + 1];
            for (double[] trait : scores) {
                addGaps(row, trait, trait[i], i);
            }
            int peer = peers[i];
            for (int j = 0; j <= i; j++) {
                row[j] = similarity(
                        row[j] * perTrait,
                        match(peers[j], industry.ofPeers()[peer], finer.ofPeers()[peer], whole.ofPeers()[peer]));
            }
            triangle[i] = row;
        }
        return triangle;
    }

    /** m: 1 for the same industry, a half more for one digit more, and another half for the whole code. */
    private double match(int peer, int ownIndustry, int ownFiner, int ownWhole) {
        if (industry.ofPeers()[peer] != ownIndustry || ownIndustry == NO_MATCH) {
            return 0;
        }
        return 1 + (finer.ofPeers()[peer] == ownFiner ? 0.5 : 0) + (whole.ofPeers()[peer] == ownWhole ? 0.5 : 0);
    }

    private static double similarity(double distance, double match) {
        double resemblance = StrictMath.exp(-distance);
        return 0.6 * resemblance + match * (0.015 + 0.04 * resemblance);
    }
}
