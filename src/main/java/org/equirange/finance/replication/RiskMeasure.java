package org.equirange.finance.replication;

import org.equirange.finance.model.OutOfDomain;
import org.equirange.panel.Keyed;

/** A measure of risk R, in the unit of what it measures. More is worse. */
public enum RiskMeasure implements Keyed {
    STANDARD_DEVIATION,
    SEMI_DEVIATION,
    /** The mean less the quantile. */
    DEVIATION_VAR,
    /** The mean less the tail's mean. */
    DEVIATION_CVAR,
    /** Minus the quantile, so negative where even a bad outcome is a gain. */
    VAR,
    /** Minus the tail's mean. */
    CVAR;

    public double of(Payoff payoff, double confidence) {
        double tail = 1 - OutOfDomain.probability(confidence, "confidence");
        return switch (this) {
            case STANDARD_DEVIATION -> payoff.standardDeviation();
            case SEMI_DEVIATION -> payoff.semiDeviation();
            case DEVIATION_VAR -> payoff.mean() - payoff.quantile(tail);
            case DEVIATION_CVAR -> payoff.mean() - payoff.tailMean(tail);
            case VAR -> -payoff.quantile(tail);
            case CVAR -> -payoff.tailMean(tail);
        };
    }

    /** R of a certain amount: 0 for the position-independent measures of (19). */
    double ofCertain(double amount) {
        return this == VAR || this == CVAR ? -amount : 0;
    }
}
