package org.equirange.finance.crosscheck;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.equirange.finance.beta.BetaChecks;
import org.equirange.finance.beta.Betas;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.model.Caution;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.finance.stats.Sample;
import org.equirange.finance.valuation.Capm;
import org.equirange.finance.valuation.Rates;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Field;

/** The inputs of the valuation methods for one firm. Whatever is asked for and missing is an {@link OutOfDomain}. */
public final class Evidence {
    private static final double ASSUMED_MARKET_VOLATILITY = 0.2;
    private static final int ROLLING_STEP_MONTHS = 6;

    private final Valuation valuation;
    private final Valuer valuer;
    private final Terms terms;
    private final ListedPeers peers;
    private final Map<String, Results> checked = new HashMap<>();

    public Evidence(Valuation valuation, Valuer valuer, Terms terms, ListedPeers peers) {
        this.valuation = valuation;
        this.valuer = valuer;
        this.terms = terms;
        this.peers = peers;
    }

    public Valuation valuation() {
        return valuation;
    }

    public Valuer valuer() {
        return valuer;
    }

    public Terms terms() {
        return terms;
    }

    public ListedPeers peers() {
        return peers;
    }

    /** A method's results, worked out once, since the blend asks for them again. */
    public Results under(CrossCheck check) {
        // Not computeIfAbsent: the blend calls this again from within its own calculation.
        Results known = checked.get(check.key());
        if (known == null) {
            known = check.apply(this);
            checked.put(check.key(), known);
        }
        return known;
    }

    public int year() {
        return valuation.year().orElseThrow();
    }

    /** Empty for an unlisted firm. No method may put it into this firm's value. */
    public OptionalDouble marketCap() {
        return valuer.assumptions().marketCap(valuation.firm());
    }

    public Rates rates() {
        return valuation.rates();
    }

    /** A figure of the valuation year. */
    public double figure(Field field) {
        return valuation
                .figure(field)
                .orElseThrow(() -> new OutOfDomain("MISSING_INPUT", "No " + field.key() + " for " + year() + "."));
    }

    /** A figure of the valuation year, a year of growth later. */
    public double next(Field field) {
        return figure(field) * (1 + rates().growth());
    }

    /** C and σ of the rescaled flows, where C is positive. */
    public Sample cashFlow() {
        Sample flow = valuation
                .cashFlow()
                .orElseThrow(() -> new OutOfDomain(Status.TOO_FEW_YEARS.name(), "Too few years of cash flow."));
        OutOfDomain.unless(flow.mean() > 0, Status.NEGATIVE_CASH_FLOW.name(), "The mean cash flow is not positive.");
        return flow;
    }

    public Solution.Solved lutz() {
        return valuation
                .solution()
                .solved()
                .orElseThrow(() -> new OutOfDomain(
                        "NO_LUTZ_VALUE",
                        "Lutz's method has no value: " + valuation.status().meaning() + "."));
    }

    /** The same, where any doubt about it is added to the results. */
    public Solution.Solved lutz(Results results) {
        if (valuation.hasExtremePremium()) {
            results.warn(Caution.EXTREME_PREMIUM);
        }
        return lutz();
    }

    /** The yearly volatility of the equity's value, σ / C, as value moves with the flow in Lutz's appendix 1. */
    public double equityVolatility() {
        return cashFlow().standardDeviation() / cashFlow().mean();
    }

    public double costOfDebt() {
        return rates().riskFree() + terms.debtSpread();
    }

    /** Ke, which is added to the results as their discount rate, with its source and any doubt about it. */
    public double costOfEquity(String as, Results results) {
        boolean fromLutz = switch (terms.costOfEquity()) {
            case LUTZ -> true;
            case CAPM -> false;
            case AUTO -> valuation.capm().isEmpty() && valuation.status() == Status.OK;
        };
        double rate = fromLutz ? lutz(results).costOfEquity() : capmCost(results);
        results.text("cost_of_equity_source", fromLutz ? "lutz" : "capm").rate(as, rate);
        return rate;
    }

    /** r_f + β × market premium. The beta and any doubt about it are added to the results. */
    public double capmCost(Results results) {
        double beta = valuation.capm().map(capm -> capm.beta().value()).orElse(1.0);
        results.number("beta", beta);
        if (valuation.capm().isEmpty()) {
            results.warn(Caution.ASSUMED_BETA);
        }
        valuation.risk().prices().ifPresent(fit -> {
            BetaChecks.precision(fit.slopeError(), results);
            List<Betas.Pair> pairs = valuer.betas().monthlyPairs(valuation.firm(), year());
            BetaChecks.stability(
                    BetaChecks.rolling(
                            pairs.stream().mapToDouble(Betas.Pair::market).toArray(),
                            pairs.stream().mapToDouble(Betas.Pair::firm).toArray(),
                            Betas.MIN_MONTHS,
                            ROLLING_STEP_MONTHS),
                    results);
        });
        return Capm.costOfEquity(rates().riskFree(), beta, valuer.assumptions().marketPremium());
    }

    /** σ_m a year, with a warning where it has to be assumed. */
    public double marketVolatility(Results results) {
        OptionalDouble known = valuation.risk().marketVolatility();
        if (known.isEmpty()) {
            results.warn(Caution.ASSUMED_MARKET_VOLATILITY);
        }
        return known.orElse(ASSUMED_MARKET_VOLATILITY);
    }
}
