package org.equirange.finance.process;

import java.util.function.DoubleSupplier;

/** A quantity whose law at any later time is known exactly. Time is in years. */
public interface Diffusion {
    double mean(double start, double years);

    double standardDeviation(double start, double years);

    /** Where it stands after a standard normal shock. It rises with the shock, so it also gives quantiles. */
    double after(double start, double years, double shock);

    /** The start and the end of each step. The steps are exact, so their number biases nothing. */
    default double[] path(double start, double years, int steps, DoubleSupplier shocks) {
        double[] path = new double[steps + 1];
        path[0] = start;
        for (int i = 0; i < steps; i++) {
            path[i + 1] = after(path[i], years / steps, shocks.getAsDouble());
        }
        return path;
    }
}
