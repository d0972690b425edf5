package org.equirange.finance.credit;

import java.util.List;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.PanelModel;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.panel.Field;

/** {@link Merton} on typed numbers; in a panel, the spread that Lutz's equity value implies. */
public final class MertonModel implements PanelModel {
    @Override
    public About about() {
        return new About(
                "merton",
                "Equity as a call on the firm, with default probability and credit spread; or the inverse.",
                "firm_value=100 debt=80 volatility=30% risk_free=5% years=2",
                new Input("firm_value", Kind.AMOUNT, "value of the assets; or give equity_value"),
                new Input("volatility", Kind.RATE, "yearly volatility of the assets"),
                new Input("equity_value", Kind.AMOUNT, "value of the equity, for the inverse"),
                new Input("equity_volatility", Kind.RATE, "its yearly volatility"),
                new Input("debt", Kind.AMOUNT, "face value due at maturity"),
                new Input("risk_free", Kind.RATE, "risk-free rate, compounded continuously", "4.5%"),
                new Input("years", Kind.NUMBER, "years to maturity", "1"));
    }

    @Override
    public Results calculate(Arguments in) {
        in.atMostOne("firm_value", "equity_value");
        in.atMostOne("volatility", "equity_volatility");
        double face = in.number("debt");
        double riskFree = in.number("risk_free");
        double years = in.number("years");
        Merton merton = in.has("equity_value")
                ? Merton.implied(in.number("equity_value"), in.number("equity_volatility"), face, riskFree, years)
                : new Merton(in.number("firm_value"), in.number("volatility"), face, riskFree, years);
        double equity = merton.equity();
        Results results = describe(merton, new Results().amount(CrossCheck.VALUE, equity));
        results.rate("debt_yield", riskFree + merton.creditSpread());
        if (equity > 0) {
            results.rate("equity_volatility", merton.equityVolatility());
        }
        return results.amount("put_value", merton.put()).number("n_d1", merton.equityDelta());
    }

    @Override
    public List<CrossCheck> crossChecks() {
        return List.of(new CrossCheck(
                "merton",
                "Merton",
                "Lutz's value, read as a call on the firm, gives the spread on its debt; it is no second value",
                MertonModel::ofFirm));
    }

    @Override
    public boolean hasOwnValue() {
        return false;
    }

    @Override
    public List<String> details() {
        return List.of("firm_value", "asset_volatility", "debt_value", "default_probability", "credit_spread");
    }

    /** Book debt earns interest, so it is the debt's riskless value today. The rate then cancels out. */
    private static Results ofFirm(Evidence firm) {
        Results results = new Results();
        double equity = firm.lutz(results).mve();
        double debt = firm.figure(Field.DEBT);
        OutOfDomain.unless(debt > 0, "NO_DEBT", "The firm has no debt.");
        double years = firm.terms().debtYears();
        return describe(
                Merton.implied(equity, firm.equityVolatility(), debt, 0, years),
                results.amount(CrossCheck.VALUE, equity)
                        .rate("equity_volatility", firm.equityVolatility())
                        .amount("book_debt", debt)
                        .number("years", years));
    }

    private static Results describe(Merton merton, Results results) {
        return results.amount("debt_value", merton.debt())
                .amount("firm_value", merton.firmValue())
                .rate("asset_volatility", merton.volatility())
                .number("distance_to_default", merton.distanceToDefault())
                .rate("default_probability", merton.defaultProbability())
                .rate("credit_spread", merton.creditSpread());
    }
}
