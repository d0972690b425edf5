package org.equirange.finance.valuation;

import org.equirange.finance.beta.Estimate;

/**
 * The cost of equity by the capital asset firmAlpha model: Lutz (2012), equation (1).
 *
 * @param beta the firm's own, or its peers' unlevered median times {@code leverFactor}
 * @param leverFactor 1 + (1 − τ) δ at the firm's own debt
 */
public record Capm(Estimate beta, double leverFactor, double costOfEquity) {
    /** r_f + β × market premium, as a fraction a year. */
    public static double costOfEquity(double riskFree, double beta, double marketPremium) {
        return riskFree + beta * marketPremium;
    }

    public double unleveredBeta() {
        return beta.value() / leverFactor;
    }
}
