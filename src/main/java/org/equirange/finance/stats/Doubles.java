package org.equirange.finance.stats;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** A growing list of numbers at eight bytes each, for the few figures that are kept for every firm. */
public final class Doubles {
    private double[] values = new double[8];
    private int size;

    public void add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size * 2);
        }
        values[size++] = value;
    }

    public int size() {
        return size;
    }

    public double get(int index) {
        return values[Objects.checkIndex(index, size)];
    }

    public double[] toArray() {
        return Arrays.copyOf(values, size);
    }

    public double[] sorted() {
        double[] sorted = toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    public Doubles map(DoubleUnaryOperator function) {
        Doubles mapped = new Doubles();
        for (int i = 0; i < size; i++) {
            mapped.add(function.applyAsDouble(values[i]));
        }
        return mapped;
    }

    public OptionalDouble median() {
        return size == 0 ? OptionalDouble.empty() : OptionalDouble.of(Percentile.median(sorted()));
    }
}
