package org.equirange.finance.nearest;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** The method's recipe worked the slow way, with a full sort and a general solver, and none of the product's shortcuts. */
final class PlainPeers {
    private final List<Peer> peers;
    private final IdentityHashMap<Profile, Map<Trait, Double>> scores = new IdentityHashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Answer(double value, double low, double high, List<String> ids, double[] weights) {}

    PlainPeers(List<Peer> peers) {
        this.peers = peers;
    }

    Answer value(Profile firm) {
        List<Peer> others = peers.stream()
                .filter(peer -> !peer.profile().id().equals(firm.id()))
                .toList();
        Map<Peer, Double> errors = new HashMap<>();
        Map<Peer, List<Peer>> nearOf = new HashMap<>();
        for (Peer peer : others) {
            List<Peer> near = nearest(peer.profile(), others);
            nearOf.put(peer, near);
            errors.put(peer, t(peer) - mean(near, weights(peer.profile(), near, other -> 0.15)));
        }
        ToDoubleFunction<List<Peer>> s = near -> near.stream()
                .mapToDouble(peer -> Math.abs(errors.get(peer)))
                .average()
                .orElseThrow();
        double[] ratios = others.stream()
                .mapToDouble(peer -> errors.get(peer) / s.applyAsDouble(nearOf.get(peer)))
                .toArray();
        List<Peer> near = nearest(firm, others);
        double[] weights = weights(firm, near, peer -> 0.12 + 0.1 * Math.pow(errors.get(peer), 2));
        double value = firm.assets() * Math.exp(mean(near, weights));
        Percentile type6 = new Percentile().withEstimationType(Percentile.EstimationType.R_6);
        return new Answer(
                value,
                value * Math.exp(type6.evaluate(ratios, 10) * s.applyAsDouble(near)),
                value * Math.exp(type6.evaluate(ratios, 90) * s.applyAsDouble(near)),
                near.stream().map(peer -> peer.profile().id()).toList(),
                weights);
    }

    private List<Peer> nearest(Profile firm, List<Peer> pool) {
        Map<String, Double> toFirm = new HashMap<>();
        pool.forEach(peer -> toFirm.put(peer.profile().id(), k(firm, firm, peer.profile())));
        return pool.stream()
                .filter(peer -> !peer.profile().id().equals(firm.id()))
                .sorted(Comparator.<Peer>comparingDouble(
                                peer -> -toFirm.get(peer.profile().id()))
                        .thenComparing(peer -> peer.profile().id()))
                .limit(Math.min(50, peers.size() - 1))
                .toList();
    }

    private double[] weights(Profile firm, List<Peer> near, ToDoubleFunction<Peer> noise) {
        int n = near.size();
        RealMatrix g = MatrixUtils.createRealMatrix(n, n);
        RealVector k = new ArrayRealVector(n);
        for (int i = 0; i < n; i++) {
            k.setEntry(i, k(firm, firm, near.get(i).profile()));
            for (int j = 0; j <= i; j++) {
                g.setEntry(
                        i,
                        j,
                        k(firm, near.get(i).profile(), near.get(j).profile())
                                + (i == j ? noise.applyAsDouble(near.get(i)) : 0));
                g.setEntry(j, i, g.getEntry(i, j));
            }
        }
        DecompositionSolver solver = new LUDecomposition(g).getSolver();
        RealVector ones = new ArrayRealVector(n, 1);
        RealVector u = solver.solve(k);
        RealVector v = solver.solve(ones);
        return u.add(v.mapMultiply((1 - u.dotProduct(ones)) / v.dotProduct(ones)))
                .toArray();
    }

    /** Takes codes of five digits, at an industry of two. */
    private double k(Profile subject, Profile a, Profile b) {
        Map<Trait, Double> ofA = z(a);
        Map<Trait, Double> ofB = z(b);
        double sum = 0;
        for (Trait trait : z(subject).keySet()) {
            sum += Math.abs(ofA.getOrDefault(trait, 0.0) - ofB.getOrDefault(trait, 0.0));
        }
        double r = Math.exp(-sum / z(subject).size());
        double m = (a.industry().regionMatches(0, b.industry(), 0, 2) ? 1 : 0)
                + (a.industry().regionMatches(0, b.industry(), 0, 3) ? 0.5 : 0)
                + (a.industry().regionMatches(0, b.industry(), 0, 5) ? 0.5 : 0);
        return 0.6 * r + m * (0.015 + 0.04 * r);
    }

    private Map<Trait, Double> z(Profile firm) {
        return scores.computeIfAbsent(firm, key -> {
            Map<Trait, Double> z = new EnumMap<>(Trait.class);
            firm.traits().forEach((trait, own) -> {
                List<Double> all = peers.stream()
                        .map(peer -> peer.profile().traits().get(trait))
                        .filter(Objects::nonNull)
                        .toList();
                if (all.size() >= Math.max(5, 0.2 * peers.size())
                        && all.stream().distinct().count() > 1) {
                    long count = all.stream().filter(value -> value < own).count()
                            + all.stream().filter(value -> value <= own).count();
                    z.put(
                            trait,
                            new NormalDistribution()
                                    .inverseCumulativeProbability((count + 1) / (2.0 * (all.size() + 1))));
                }
            });
            return z;
        });
    }

    private static double mean(List<Peer> near, double[] weights) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * t(near.get(i)))
                .sum();
    }

    private static double t(Peer peer) {
        return Math.log(peer.marketCap() / peer.profile().assets());
    }
}
