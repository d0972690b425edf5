package org.equirange.pricing.reward;

import java.util.OptionalDouble;
import org.equirange.finance.stats.Sample;
import org.equirange.finance.valuation.FirmAlpha;
import org.equirange.finance.valuation.Rates;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Firm;
import org.equirange.pricing.Untestable;

/** The yearly flow C* = (r_f − g) K + α σ at which equity K is worth exactly K. Amounts are in money. */
public record RequiredFlow(double equity, double volatility, double alpha, Rates rates) {
    public double flow() {
        return (rates.riskFree() - rates.growth()) * equity + alpha * volatility;
    }

    /** Under market leverage α is taken at V = K, the value that C* is meant to give. */
    static RequiredFlow of(Valuation valuation, OptionalDouble givenEquity, double volatility) {
        Firm firm = valuation.firm();
        double equity = Untestable.equity(firm, valuation.year().orElseThrow(), givenEquity);
        FirmAlpha alpha = valuation
                .firmAlpha()
                .orElseThrow(() -> new Untestable(firm.id() + " has no alpha. " + valuation.reason()));
        return new RequiredFlow(equity, volatility, alpha.price().alphaAt(equity), valuation.lutzRates());
    }

    static Sample cashFlow(Valuation valuation) {
        return valuation
                .cashFlow()
                .orElseThrow(() -> new Untestable(valuation.firm().id() + " has no cash flow. " + valuation.reason()));
    }
}
