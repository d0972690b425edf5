package org.equirange.finance.replication;

import org.equirange.finance.model.OutOfDomain;

/**
 * Prices a payoff as the mix of the market and a riskless asset that has its mean and its risk.
 *
 * @param riskFree the riskless return over the period, as a fraction
 * @param market the market's return over the period, as a fraction
 */
public record Replication(double riskFree, Payoff market) {
    public Replication {
        OutOfDomain.unless(riskFree > -1, "RISK_FREE_OUT_OF_RANGE", "risk_free must be above -100%.");
        OutOfDomain.positive(market.standardDeviation(), "market_volatility");
    }

    /**
     * The market holding x that solves (18), for an owner who holds nothing else.
     *
     * <p>For x ≥ 0 the right side is R(mean) + x R(r_M − its mean) under every measure, so no search is needed, and VaR
     * and CVaR give the same x as their deviations.
     *
     * @param risk the payoff's R
     */
    public double exposure(RiskMeasure measure, double confidence, double mean, double risk) {
        double perUnit = measure.of(market, confidence) - measure.ofCertain(market.mean());
        double needed = risk - measure.ofCertain(mean);
        OutOfDomain.unless(
                perUnit > 0 && needed >= 0,
                "NO_REPLICATION",
                "At this confidence a bad outcome lies above the mean, so no market holding has that risk.");
        return needed / perUnit;
    }

    /** x = ρ σ / σ_M for a fully diversified owner, (10). With ρ = 1 it is (8). */
    public double diversifiedExposure(double volatility, double correlation) {
        return OutOfDomain.within(correlation, -1, 1, "correlation") * volatility / market.standardDeviation();
    }

    /** σ(P'), (14), where the owner also has {@code holding} in the market. */
    public double portfolioVolatility(double volatility, double correlation, double holding) {
        OutOfDomain.within(correlation, -1, 1, "correlation");
        double outside = OutOfDomain.notNegative(holding, "portfolio") * market.standardDeviation();
        return StrictMath.hypot(
                outside + correlation * volatility, volatility * Math.sqrt(1 - correlation * correlation));
    }

    /** x = σ(P') / σ_M − holding, (16), rearranged so that a large holding cancels no digits. */
    public double portfolioExposure(double volatility, double correlation, double holding) {
        double outside = holding * market.standardDeviation();
        double sum = portfolioVolatility(volatility, correlation, holding) + outside;
        return sum == 0 ? 0 : volatility * (2 * correlation * outside + volatility) / sum / market.standardDeviation();
    }

    /** The mean less the premium that the market pays on x, in money at the period's end. */
    public double certaintyEquivalent(double mean, double exposure) {
        OutOfDomain.unless(mean > 0, "NEGATIVE_CASH_FLOW", "The expected payoff is not positive.");
        double equivalent = mean - exposure * (market.mean() - riskFree);
        OutOfDomain.unless(equivalent > 0, "RISK_EXCEEDS_CASH_FLOW", "The charge for risk takes the whole payoff.");
        return equivalent;
    }

    /** x + y, (7), in money today. */
    public double value(double mean, double exposure) {
        return certaintyEquivalent(mean, exposure) / (1 + riskFree);
    }
}
