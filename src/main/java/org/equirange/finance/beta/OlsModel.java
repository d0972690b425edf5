package org.equirange.finance.beta;

import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.BadInput;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.finance.stats.Ols;

/** {@link Ols} on typed returns: Ongkrutaraksa (2004), equations (3) and (4). */
public final class OlsModel implements Model {
    @Override
    public About about() {
        return new About(
                "ols",
                "Beta and intercept by least squares, with their errors.",
                "market=1%,-2%,3%,0.5%,-1% firm=1.5%,-2%,4%,0%,-2%",
                new Input("market", Kind.NUMBERS, "the market's returns (x)"),
                new Input("firm", Kind.NUMBERS, "the firm's returns in the same periods (y)"),
                new Input("window", Kind.WHOLE, "periods in each rolling beta, to check stability"));
    }

    @Override
    public Results calculate(Arguments in) {
        double[] market = in.numbers("market");
        double[] firm = in.numbers("firm");
        if (market.length != firm.length) {
            throw new BadInput(
                    "market has " + market.length + " returns and firm has " + firm.length + ". Give pairs.");
        }
        OutOfDomain.unless(market.length >= 3, "TOO_FEW_POINTS", "A line and its errors need three pairs.");
        Ols fit = Ols.fit(market, firm)
                .orElseThrow(() -> new OutOfDomain("NO_VARIATION", "The market's returns do not vary."));
        Results results = new Results()
                .number("beta", fit.slope())
                .number("beta_se", fit.slopeError())
                .number("intercept", fit.intercept())
                .number("intercept_se", fit.interceptError())
                .number("correlation", fit.correlation())
                .number("r_squared", fit.rSquared())
                .number("n", fit.n());
        BetaChecks.precision(fit.slopeError(), results);
        if (in.has("window")) {
            BetaChecks.stability(BetaChecks.rolling(market, firm, in.whole("window", 3, fit.n()), 1), results);
        }
        return results;
    }
}
