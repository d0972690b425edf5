package org.equirange.finance.valuation;

import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.finance.beta.Betas;
import org.equirange.finance.beta.Estimate;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.stats.Ols;
import org.equirange.panel.Firm;

/**
 * How a firm moves with the market.
 *
 * @param prices the regression of its monthly share returns, if it is listed
 * @param accounts the regression of its return on equity
 * @param correlation the ρ that feeds α
 * @param marketVolatility σ_m, a fraction a year
 */
public record MarketRisk(
        Optional<Ols> prices, Optional<Ols> accounts, Optional<Estimate> correlation, OptionalDouble marketVolatility) {
    static final MarketRisk UNKNOWN =
            new MarketRisk(Optional.empty(), Optional.empty(), Optional.empty(), OptionalDouble.empty());

    static MarketRisk of(Firm firm, int year, Assumptions assumptions, Betas betas, Peers peers) {
        Optional<Ols> prices = betas.fromPrices(firm, year);
        Optional<Ols> accounts = betas.fromAccounts(firm, year);
        OptionalDouble given = assumptions.marketVolatility();
        return new MarketRisk(
                        prices, accounts, Optional.empty(), given.isPresent() ? given : betas.marketVolatility(year))
                .among(peers, firm.industryGroup(assumptions.industryDigits(), year), assumptions);
    }

    /** These regressions with the correlation that the settings choose, which is the peers' where the firm has none. */
    MarketRisk among(Peers peers, String industry, Assumptions assumptions) {
        Optional<Estimate> chosen = switch (assumptions.correlation().mode()) {
            case GIVEN -> Optional.of(Estimate.given(assumptions.correlation().number()));
            case PRICES -> own(prices).or(() -> peers.estimate(Peers.Statistic.CORRELATION, industry));
            case ACCOUNTING -> own(accounts).or(() -> peers.estimate(Peers.Statistic.ACCOUNTING_CORRELATION, industry));
        };
        return new MarketRisk(prices, accounts, chosen, marketVolatility);
    }

    private static Optional<Estimate> own(Optional<Ols> regression) {
        return regression.map(fit -> Estimate.own(fit.correlation()));
    }
}
