package org.equirange.read.evidence;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** A count for each constant of an enum. It is added to for every figure, so it boxes nothing. */
@SuppressWarnings("EnumOrdinal") // The packed form lasts only for one run of one build.
final class Tally<E extends Enum<E>> {
    private final long[] counts;

    Tally(E[] constants) {
        counts = new long[constants.length];
    }

    void add(E key) {
        counts[key.ordinal()]++;
    }

    long of(E key) {
        return counts[key.ordinal()];
    }

    void write(Packer out) {
        LongStream.of(counts).forEach(out::unsigned);
    }

    void add(Unpacker in) {
        Arrays.setAll(counts, i -> counts[i] + in.unsigned());
    }
}
