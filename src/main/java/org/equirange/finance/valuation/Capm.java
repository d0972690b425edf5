package org.equirange.finance.valuation;

import org.equirange.finance.beta.Betas;
import org.equirange.finance.beta.Estimate;

/**
 * The cost of equity by the capital asset pricing model: Lutz (2012), equation (1).
 *
 * @param beta the firm's own, or its peers' unlevered median relevered by {@code leverFactor}
 * @param leverFactor 1 + (1 − τ) δ at the firm's own debt
 */
public record Capm(Estimate beta, double leverFactor, double costOfEquity, double debtBeta) {
    /** For debt that bears no market risk. */
    public Capm(Estimate beta, double leverFactor, double costOfEquity) {
        this(beta, leverFactor, costOfEquity, 0);
    }

    /** r_f + β × market premium, as a fraction a year. */
    public static double costOfEquity(double riskFree, double beta, double marketPremium) {
        return riskFree + beta * marketPremium;
    }

    public double unleveredBeta() {
        return Betas.unlever(beta.value(), debtBeta, leverFactor);
    }
}
