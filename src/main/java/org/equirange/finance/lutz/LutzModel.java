package org.equirange.finance.lutz;

import java.util.List;
import java.util.stream.Stream;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.finance.valuation.Warning;

/** {@link Lutz} on typed numbers. */
public final class LutzModel implements Model {
    @Override
    public About about() {
        return new About(
                "lutz",
                "Market value of equity and its risk premium, solved together (Lutz 2012).",
                "cash_flow=10 volatility=5 risk_free=5% growth=2% alpha=1",
                new Input("cash_flow", Kind.AMOUNT, "yearly free cash flow to equity"),
                new Input("volatility", Kind.AMOUNT, "its standard deviation"),
                new Input("risk_free", Kind.RATE, "risk-free rate", "4.5%"),
                new Input("growth", Kind.RATE, "growth of the cash flow", "2%"),
                new Input("alpha", Kind.NUMBER, "price of risk; or give correlation and market_volatility", "1"),
                new Input("correlation", Kind.NUMBER, "correlation with the market"),
                new Input("market_volatility", Kind.RATE, "standard deviation of the market's yearly return"),
                new Input("market_premium", Kind.RATE, "market risk premium", "5%"),
                new Input("tax_rate", Kind.RATE, "tax rate, for leverage", "25%"),
                new Input("leverage", Kind.NUMBER, "debt / equity, with correlation", "0"),
                new Input("debt", Kind.AMOUNT, "debt, to solve leverage at market value instead"),
                new Input("shocks", Kind.WORD, "transitory or permanent", "transitory"));
    }

    @Override
    public Results calculate(Arguments in) {
        Lutz lutz = new Lutz(
                in.number("cash_flow"),
                OutOfDomain.notNegative(in.number("volatility"), "volatility"),
                in.number("risk_free"),
                in.number("growth"),
                price(in),
                in.choice("shocks", List.of(Shocks.values())));
        Solution solution = lutz.solve();
        if (!(solution instanceof Solution.Solved solved)) {
            return new Results(solution.status().name(), ((Solution.Unsolved) solution).reason());
        }
        Results results = new Results()
                .amount("mve", solved.mve())
                .rate("cost_of_equity", solved.costOfEquity())
                .rate("erp", solved.erp())
                .number("alpha", solved.alpha());
        if (in.has("correlation")) {
            lutz.with(Shocks.PERMANENT)
                    .solve()
                    .solved()
                    .ifPresent(lasting -> results.rate("erp_permanent", lasting.erp()));
            if (in.number("correlation") < 0) {
                results.warn(Warning.NEGATIVE_CORRELATION.meaning());
            }
        }
        Warning.about(lutz).forEach(warning -> results.warn(warning.meaning()));
        return results;
    }

    private static RiskPrice price(Arguments in) {
        in.atMostOne("leverage", "debt");
        List<String> market = Stream.of("correlation", "market_volatility", "leverage", "debt")
                .filter(in::has)
                .toList();
        if (market.isEmpty()) {
            return RiskPrice.fixed(OutOfDomain.notNegative(in.number("alpha"), "alpha"));
        }
        in.atMostOne("alpha", market.get(0));
        RiskPrice unlevered = RiskPrice.fromMarket(
                OutOfDomain.within(in.number("correlation"), -1, 1, "correlation"),
                OutOfDomain.notNegative(in.number("market_premium"), "market_premium"),
                OutOfDomain.positive(in.number("market_volatility"), "market_volatility"));
        double taxRate = OutOfDomain.within(in.number("tax_rate"), 0, 1, "tax_rate");
        return in.has("debt")
                ? unlevered.withDebt(taxRate, OutOfDomain.notNegative(in.number("debt"), "debt"))
                : unlevered.levered(taxRate, OutOfDomain.notNegative(in.number("leverage"), "leverage"));
    }
}
