package org.equirange.finance.regression;

/** One row of a regression: its variables in the design's order, and its label in each dimension. */
public interface Observation {
    double value(int variable);

    String label(Dimension dimension);
}
