package org.equirange.finance.stats;

import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomGenerator;

/** Random numbers that depend only on a seed and a stream's number, never on the thread that draws them. */
public final class Seeds {
    private Seeds() {}

    public static RandomGenerator stream(int seed, int number) {
        return new MersenneTwister(new int[] {seed, number});
    }
}
