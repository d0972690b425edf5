package org.equirange.finance.lutz;

import java.util.Optional;

/** A value with its premium, or the reason why there is none. */
public sealed interface Solution {
    Status status();

    Optional<Solved> solved();

    /**
     * The pair that satisfies both (4) and (5).
     *
     * @param mve the market value of equity, in the cash flow's money
     * @param erp the equity risk premium, a fraction a year like the cost of equity
     */
    record Solved(double mve, double costOfEquity, double erp, double alpha) implements Solution {
        /** Whether a premium is above 100% a year, which says that the equations barely hold, and is no price of risk. */
        public static boolean isExtreme(double premium) {
            return premium > 1;
        }

        @Override
        public Status status() {
            return Status.OK;
        }

        @Override
        public Optional<Solved> solved() {
            return Optional.of(this);
        }
    }

    /** No solution, with the reason in plain words. */
    record Unsolved(Status status, String reason) implements Solution {
        @Override
        public Optional<Solved> solved() {
            return Optional.empty();
        }
    }
}
