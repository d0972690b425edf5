package org.equirange.finance.regression;

import java.util.LinkedHashMap;
import java.util.Map;

/** A vector of sums for each label, and how many rows went into it. */
final class Sums {
    private final int width;
    private final Map<String, double[]> byLabel = new LinkedHashMap<>();

    Sums(int width) {
        this.width = width;
    }

    /** The label's sums, followed by its count. */
    double[] of(String label) {
        return byLabel.computeIfAbsent(label, key -> new double[width + 1]);
    }

    void add(String label, double[] values, double factor) {
        double[] sums = of(label);
        for (int i = 0; i < width; i++) {
            sums[i] += values[i] * factor;
        }
        sums[width]++;
    }

    Map<String, double[]> all() {
        return byLabel;
    }
}
