package org.equirange.finance.nearest;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Percentile;
import org.hipparchus.util.KthSelector;

/**
 * Each peer's error e = t − Σ w t when it is valued from the others, with or without any one listed firm.
 *
 * <p>A listed firm's cap is in the errors of the peers that it helps to value, and would come back to it through their
 * noise and through the interval. So each peer keeps one neighbour in reserve, and its error without each neighbour.
 */
final class PeerErrors {
    private static final double FIRST_NOISE = 0.15;
    private static final double TAIL = 0.1;

    /** The errors by peer, and the 10th and 90th percentiles q of e / s, where s is the mean |e| of a peer's own peers. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Known(double[] errors, Interval quantiles) {
        double error(int peer) {
            return errors[peer];
        }
    }

    private final int count;
    private final int[][] neighbours;
    private final double[] errors;
    private final double[][] errorsWithout;
    private final Known all;

    /** Values each peer from {@code count} others. Each is worked alone, so any number of threads gives the same bits. */
    PeerErrors(List<Profile> peers, double[] multiples, Similarity similarity, int count) {
        int n = peers.size();
        this.count = count;
        neighbours = new int[n][];
        errors = new double[n];
        errorsWithout = new double[n][];
        IntStream.range(0, n).parallel().forEach(peer -> {
            Neighbours near = similarity.nearest(peers.get(peer), peer, Math.min(count + 1, n - 1));
            ToDoubleFunction<double[]> error = weights -> multiples[peer] - mean(near.peers(), weights, multiples);
            neighbours[peer] = near.peers();
            errorsWithout[peer] = Stream.of(near.weightsWithoutEach(FIRST_NOISE))
                    .mapToDouble(error)
                    .toArray();
            errors[peer] = near.peers().length > count
                    ? errorsWithout[peer][count]
                    : error.applyAsDouble(near.weights(other -> FIRST_NOISE));
        });
        all = known(errors, -1);
    }

    /** Σ w t. */
    static double mean(int[] peers, double[] weights, double[] multiples) {
        double sum = 0;
        for (int i = 0; i < peers.length; i++) {
            sum += weights[i] * multiples[peers[i]];
        }
        return sum;
    }

    /** The errors as they are when this peer values nobody; a negative index leaves none out. */
    Known without(int self) {
        if (self < 0) {
            return all;
        }
        double[] others = errors.clone();
        for (int peer = 0; peer < others.length; peer++) {
            int[] near = neighbours[peer];
            for (int place = 0; place < count; place++) {
                if (near[place] == self) {
                    others[peer] = errorsWithout[peer][place];
                }
            }
        }
        return known(others, self);
    }

    private Known known(double[] known, int self) {
        double[] ratios = new double[known.length - (self < 0 ? 0 : 1)];
        int filled = 0;
        for (int peer = 0; peer < known.length; peer++) {
            if (peer != self) {
                double scale = scale(neighbours[peer], known, self);
                ratios[filled++] = scale == 0 ? 0 : known[peer] / scale;
            }
        }
        // Each listed firm has percentiles of its own, and selecting them is quicker than sorting.
        KthSelector selector = new KthSelector();
        IntToDoubleFunction ranked = rank -> selector.select(ratios, null, rank);
        return new Known(
                known,
                new Interval(
                        Percentile.TYPE_6.of(ratios.length, ranked, TAIL),
                        Percentile.TYPE_6.of(ratios.length, ranked, 1 - TAIL)));
    }

    /** s: the mean |e| of the first neighbours, where the one in reserve stands in for {@code self}. */
    private double scale(int[] near, double[] known, int self) {
        double sum = 0;
        int taken = 0;
        for (int place = 0; place < near.length && taken < count; place++) {
            if (near[place] != self) {
                sum += Math.abs(known[near[place]]);
                taken++;
            }
        }
        return sum / taken;
    }
}
