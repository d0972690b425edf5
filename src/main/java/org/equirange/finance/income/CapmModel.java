package org.equirange.finance.income;

import java.util.List;
import java.util.stream.Stream;
import org.equirange.finance.beta.Betas;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.PanelModel;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.finance.valuation.Capm;

/** {@link Capm} on typed numbers; in a panel, Lutz's cash flow at that cost. */
public final class CapmModel implements PanelModel {
    @Override
    public About about() {
        return new About(
                "capm",
                "The cost of equity from a beta.",
                "risk_free=5% market_premium=20% beta=1.256526",
                new Input("beta", Kind.NUMBER, "levered beta"),
                new Input("unlevered_beta", Kind.NUMBER, "or the beta without debt, to relever"),
                new Input("leverage", Kind.NUMBER, "debt / equity, to relever or unlever", "0"),
                new Input("tax_rate", Kind.RATE, "tax rate, for leverage", "25%"),
                new Input("debt_beta", Kind.NUMBER, "the debt's beta, for leverage", "0"),
                new Input("cost_of_debt", Kind.RATE, "or the required return to debt, which gives that beta"),
                new Input("risk_free", Kind.RATE, "risk-free rate", "4.5%"),
                new Input("market_premium", Kind.RATE, "market risk premium", "5%"),
                new Input("market_return", Kind.RATE, "expected market return, in place of the premium"));
    }

    @Override
    public Results calculate(Arguments in) {
        in.atMostOne("market_premium", "market_return");
        double riskFree = in.number("risk_free");
        double premium = in.has("market_return") ? in.number("market_return") - riskFree : in.number("market_premium");
        in.atMostOne("beta", "unlevered_beta");
        in.atMostOne("debt_beta", "cost_of_debt");
        double debtBeta = in.has("cost_of_debt")
                ? Betas.debtBeta(in.number("cost_of_debt") - riskFree, OutOfDomain.positive(premium, "market_premium"))
                : in.number("debt_beta");
        double factor = Betas.leverFactor(
                OutOfDomain.within(in.number("tax_rate"), 0, 1, "tax_rate"),
                OutOfDomain.notNegative(in.number("leverage"), "leverage"));
        double beta = in.has("unlevered_beta")
                ? Betas.relever(in.number("unlevered_beta"), debtBeta, factor)
                : in.number("beta");
        Results results = new Results()
                .rate("cost_of_equity", Capm.costOfEquity(riskFree, beta, premium))
                .rate("erp", beta * premium);
        return Stream.of("unlevered_beta", "leverage", "debt_beta", "cost_of_debt")
                        .anyMatch(in::has)
                ? results.number("levered_beta", beta)
                        .number("unlevered_beta", Betas.unlever(beta, debtBeta, factor))
                        .number("debt_beta", debtBeta)
                : results;
    }

    @Override
    public List<CrossCheck> crossChecks() {
        return List.of(new CrossCheck(
                "capm",
                "Cash flow at the CAPM rate",
                "mean cash flow / (risk-free + beta x market premium - growth)",
                firm -> {
                    double flow = firm.cashFlow().mean();
                    Results results = new Results()
                            .amount("cash_flow", flow)
                            .rate("growth", firm.rates().growth());
                    double rate = firm.capmCost(results);
                    return Gordon.add(flow, rate, firm.rates().growth(), results.rate(CrossCheck.RATE, rate));
                }));
    }

    @Override
    public List<String> details() {
        return List.of("beta", "highest_beta", "lowest_beta");
    }
}
