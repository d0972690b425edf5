package org.equirange.finance.lutz;

import org.equirange.finance.beta.Betas;

/**
 * The price of risk as a function of the equity value V: α(V) = base × (1 + afterTaxDebt / V), equation (3).
 *
 * @param base the return required per unit of return volatility, before debt at market weights
 * @param afterTaxDebt (1 − τ) D in money; 0 where α does not depend on V
 */
public record RiskPrice(double base, double afterTaxDebt) {
    public RiskPrice {
        if (base < 0 || afterTaxDebt < 0 || !Double.isFinite(base + afterTaxDebt)) {
            throw new IllegalArgumentException("The price of risk and the debt must be finite and not negative");
        }
    }

    public static RiskPrice fixed(double alpha) {
        return new RiskPrice(alpha, 0);
    }

    /** The unlevered a = ρ × market premium / σ_m, where a negative ρ counts as 0. */
    public static RiskPrice fromMarket(double correlation, double marketPremium, double marketVolatility) {
        return fixed(Math.max(correlation, 0) * marketPremium / marketVolatility);
    }

    /** This price at a known ratio of debt to equity. */
    public RiskPrice levered(double taxRate, double debtToEquity) {
        return fixed(base * Betas.leverFactor(taxRate, debtToEquity));
    }

    /** This price where the ratio is debt over the value being solved for (note 10). */
    public RiskPrice withDebt(double taxRate, double debt) {
        return new RiskPrice(base, (1 - taxRate) * debt);
    }

    public double alphaAt(double equityValue) {
        return base * (1 + afterTaxDebt / equityValue);
    }
}
