package org.equirange.finance.replication;

import java.util.List;
import java.util.stream.Stream;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.PanelModel;
import org.equirange.finance.income.Gordon;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Results;
import org.equirange.finance.valuation.Rates;

/** {@link Replication} on typed numbers, or on a firm's rescaled flows. */
public final class ReplicationModel implements PanelModel {
    public static final String NAME = "replication";

    private static final String FORMULA = "certainty equivalent x (1 + exit multiple) / (1 + risk-free), ";

    @Override
    public About about() {
        return new About(
                NAME,
                "One-period value and cost of equity at any degree of diversification (Gleissner and Wolfrum 2009).",
                "expected=1000 volatility=300 risk_free=5% market_return=9% market_volatility=30% correlation=0.5 portfolio=1000 market_share=0.75",
                Owner.inputs(
                        new Input("expected", Kind.AMOUNT, "expected cash flow at the end of the period"),
                        new Input("volatility", Kind.AMOUNT, "its standard deviation, if it is normal"),
                        new Input("risk", Kind.AMOUNT, "or its risk under the chosen measure"),
                        new Input("outcomes", Kind.NUMBERS, "or equally likely cash flows, in place of all three"),
                        new Input("exit_multiples", Kind.NUMBERS, "equally likely exit multiples, in place of one"),
                        new Input(
                                "market_returns",
                                Kind.NUMBERS,
                                "equally likely market returns, in place of a normal market")));
    }

    @Override
    public Results calculate(Arguments in) {
        in.atMostOne("outcomes", "expected");
        in.atMostOne("outcomes", "volatility", "risk");
        Stream.of("market_return", "market_volatility").forEach(name -> in.atMostOne("market_returns", name));
        Owner owner = in.has("market_returns")
                ? new Owner(
                        in, new Replication(in.number("risk_free"), Outcomes.distribution(in.rates("market_returns"))))
                : Owner.over(1, in);
        Payoff flow = in.has("outcomes")
                ? Outcomes.distribution(in.numbers("outcomes"))
                : new Payoff.Gaussian(in.number("expected"), in.has("risk") ? 0 : in.number("volatility"));
        Sale sale = Sale.of(flow, owner, in);
        double mean = sale.mean();
        double risk = sale.risk();
        double exposure = owner.exposure(mean, risk);
        double value = owner.replication().value(mean, exposure);
        Results results = new Results()
                .amount("value", value)
                .rate("cost_of_equity", mean / value - 1)
                .amount("expected_payoff", mean)
                .amount("payoff_risk", risk)
                .amount("certainty_equivalent", owner.replication().certaintyEquivalent(mean, exposure))
                .amount("market_investment", exposure)
                .amount("risk_free_investment", value - exposure);
        owner.describe(risk, results);
        return results;
    }

    @Override
    public List<CrossCheck> crossChecks() {
        return List.of(
                new CrossCheck(
                        "replication",
                        "Replication, sole holding",
                        FORMULA + "for an owner who holds nothing else",
                        firm -> ofFirm(firm, RiskMeasure.STANDARD_DEVIATION, 1)),
                new CrossCheck(
                        "replication-diversified",
                        "Replication, diversified",
                        FORMULA + "for a fully diversified owner",
                        firm -> firm.valuation()
                                .risk()
                                .correlation()
                                .map(rho -> ofFirm(
                                        firm, RiskMeasure.STANDARD_DEVIATION, Math.min(1, Math.max(0, rho.value()))))
                                .orElseGet(() -> new Results("NO_CORRELATION", "No correlation with the market."))),
                new CrossCheck(
                        "replication-downside",
                        "Replication, downside risk",
                        FORMULA + "with the lower semi-deviation as risk",
                        firm -> ofFirm(firm, RiskMeasure.SEMI_DEVIATION, 1)));
    }

    @Override
    public List<String> details() {
        return List.of("risk", "certainty_equivalent", "exit_multiple");
    }

    /**
     * The buyer at the year's end values the firm in the same way, a year of growth later (footnote 12). So the exit
     * multiple is (1 + g) V / C, and V = C / (r − g) with 1 + r = (1 + r_f) C / certainty equivalent.
     */
    private static Results ofFirm(Evidence firm, RiskMeasure measure, double correlation) {
        double mean = firm.cashFlow().mean();
        Rates rates = firm.rates();
        Results results = new Results();
        double premium = firm.valuer().assumptions().marketPremium();
        Payoff market = new Payoff.Gaussian(rates.riskFree() + premium, firm.marketVolatility(results));
        Replication replication = new Replication(rates.riskFree(), market);
        // Neither measure used here depends on a confidence.
        double confidence = 0.95;
        double risk = measure.of(
                new Outcomes(firm.valuation().flows().stream()
                        .mapToDouble(Window.Flow::rescaled)
                        .toArray()),
                confidence);
        double exposure = correlation * replication.exposure(measure, confidence, mean, risk);
        double rate = mean / replication.value(mean, exposure) - 1;
        double value = Gordon.value(mean, rate, rates.growth());
        results.amount("cash_flow", mean)
                .amount("risk", risk)
                .number("correlation", correlation)
                .rate("market_risk", measure.of(market, confidence))
                .rate("market_premium", premium)
                .rate("risk_free", rates.riskFree())
                .amount("certainty_equivalent", replication.certaintyEquivalent(mean, exposure))
                .number("exit_multiple", (1 + rates.growth()) * value / mean)
                .rate(CrossCheck.RATE, rate)
                .amount(CrossCheck.VALUE, value);
        return Gordon.check(rate, rates.growth(), results);
    }
}
