package org.equirange.pricing.range;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Percentile;
import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomGenerator;

/**
 * The robustness of a verdict: how much it depends on chance and on convention.
 *
 * @param distance from the tested value to the nearer end: positive inside the range, negative outside
 * @param decisive the comparables whose removal, one at a time, changes the verdict
 * @param reversing the percentile conventions under which the verdict changes
 * @param lowerEnd the 95% bootstrap interval of the range's lower end
 * @param agreement the share of bootstrap draws that give the same verdict
 * @param decisiveCount how many are decisive; runs of database format 3 name only the first
 */
public record Firmness(
        double distance,
        List<String> decisive,
        List<Percentile> reversing,
        Interval lowerEnd,
        Interval upperEnd,
        double agreement,
        int decisiveCount) {
    public static final int DRAWS = 1000;

    public Firmness(
            double distance,
            List<String> decisive,
            List<Percentile> reversing,
            Interval lowerEnd,
            Interval upperEnd,
            double agreement) {
        this(distance, decisive, reversing, lowerEnd, upperEnd, agreement, decisive.size());
    }

    /** Takes the comparables' identifiers and values in ascending order of value. */
    static Firmness of(RangeEvaluator evaluator, Range range, List<String> ids, double[] sorted, long seed) {
        int n = sorted.length;
        Verdict verdict = range.place(evaluator.testedValue());
        List<String> decisive = new ArrayList<>();
        for (int dropped = 0; dropped < n; dropped++) {
            int gap = dropped;
            Verdict without = evaluator.verdict(
                    n - 1, i -> sorted[i < gap ? i : i + 1], evaluator.rule().percentile());
            if (without != verdict && without != Verdict.NO_RANGE) {
                decisive.add(ids.get(dropped));
            }
        }
        Collections.sort(decisive);

        RandomGenerator random = new MersenneTwister(seed);
        Doubles lowers = new Doubles();
        Doubles uppers = new Doubles();
        int agreeing = 0;
        int[] upTo = new int[n];
        for (int draw = 0; draw < DRAWS; draw++) {
            Range drawn = evaluator
                    .range(n, resample(sorted, upTo, random), evaluator.rule().percentile())
                    .orElseThrow();
            lowers.add(drawn.lower());
            uppers.add(drawn.upper());
            agreeing += drawn.place(evaluator.testedValue()) == verdict ? 1 : 0;
        }
        return new Firmness(
                range.distance(evaluator.testedValue()),
                List.copyOf(decisive),
                evaluator.reversing(sorted),
                Interval.central(lowers.sorted(), 0.95),
                Interval.central(uppers.sorted(), 0.95),
                (double) agreeing / DRAWS);
    }

    /** A draw with replacement, in ascending order. Counting how often each value is drawn saves sorting it. */
    private static IntToDoubleFunction resample(double[] sorted, int[] upTo, RandomGenerator random) {
        int n = sorted.length;
        Arrays.fill(upTo, 0);
        for (int i = 0; i < n; i++) {
            upTo[(int) ((Integer.toUnsignedLong(random.nextInt()) * n) >>> 32)]++;
        }
        for (int i = 1; i < n; i++) {
            upTo[i] += upTo[i - 1];
        }
        return rank -> {
            int low = 0;
            int high = n - 1;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (upTo[middle] > rank) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return sorted[low];
        };
    }
}
