package org.equirange.report.text;

import static org.equirange.panel.Figures.amount;
import static org.equirange.panel.Figures.number;
import static org.equirange.panel.Figures.percent;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.finance.beta.Estimate;
import org.equirange.finance.cashflow.ReturnOnEquity;
import org.equirange.finance.cashflow.Term;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.lutz.Lutz;
import org.equirange.finance.lutz.RiskPrice;
import org.equirange.finance.lutz.Shocks;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.stats.Ols;
import org.equirange.finance.valuation.AlphaEstimate;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.FirmAlpha;
import org.equirange.finance.valuation.MarketRisk;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.ValueInterval;
import org.equirange.panel.Field;

/** The formulas of one valuation with its numbers put in. Equation numbers are those of Lutz (2012). */
record ValuationSteps(Valuation valuation, Assumptions assumptions, Content content) {
    void write() {
        if (valuation.hasFigures()) {
            cashFlow();
            marketRisk();
            valuation.firmAlpha().ifPresent(this::alpha);
            valuation.impliedSpread().ifPresent(this::impliedGrowth);
        }
        value();
        ValueInterval.of(valuation).ifPresent(this::bootstrap);
        returnOnEquity();
        if (!valuation.warnings().isEmpty()) {
            content.heading("Warnings");
            valuation.warnings().forEach(warning -> content.say(warning.meaning()));
        }
    }

    private void cashFlow() {
        Window window = assumptions.window();
        double growth = valuation.rates().growth();
        OptionalDouble below = assumptions.growthBelowRiskFree();
        if (valuation.figure(Field.GROWTH).isPresent()) {
            content.heading("Growth").say("g = " + percent(growth) + ", from the panel's growth column");
        } else if (below.isPresent()) {
            content.heading("Growth")
                    .say("g = r_f - below_risk_free = "
                            + percent(valuation.rates().riskFree()) + " - " + percent(below.getAsDouble()) + " = "
                            + percent(growth));
        }
        content.heading("Free cash flow to equity (" + window.fcfe().key() + "; g = " + percent(growth) + ")");
        Table rows = new Table("");
        List<Term> formula = List.of();
        for (Window.Flow flow : valuation.flows()) {
            List<Term> terms = window.fcfe().terms(valuation.firm(), flow.year());
            if (!terms.equals(formula)) {
                content.table(rows);
                formula = terms;
                rows = new Table("")
                        .row(
                                "year",
                                terms.stream().map(term -> (term.sign() < 0 ? "- " : "+ ") + term.label()),
                                "= flow",
                                "x rescale (" + window.rescale().key() + ")",
                                "= in " + valuation.year().orElseThrow());
            }
            rows.row(
                    flow.year(),
                    terms.stream()
                            .map(term -> amount(term.value(valuation.firm(), flow.year(), growth)
                                    .orElseThrow())),
                    amount(flow.amount()),
                    String.format(Locale.ROOT, "%.6f", flow.factor()),
                    amount(flow.rescaled()));
        }
        content.table(rows);
        content.say(valuation
                .cashFlow()
                .map(level -> "C = the mean of the last column = " + amount(level.mean())
                        + "; sigma = its sample standard deviation = " + amount(level.standardDeviation()))
                .orElse("Too few years for a mean and a volatility."));
    }

    private void marketRisk() {
        MarketRisk risk = valuation.risk();
        if (risk.correlation().isEmpty()
                && risk.accounts().isEmpty()
                && valuation.capm().isEmpty()) {
            return;
        }
        content.heading("Beta and correlation");
        risk.prices()
                .ifPresent(
                        fit -> content.say("Share returns on the market's, " + fit.n() + " months: " + describe(fit)));
        risk.accounts()
                .ifPresent(fit -> content.say(
                        "Return on equity on the market's return, " + fit.n() + " years: " + describe(fit)));
        risk.correlation().ifPresent(rho -> content.say("rho = " + number(rho.value()) + ", " + origin(rho)));
        risk.marketVolatility()
                .ifPresent(sigma -> content.say("sigma_m = " + percent(sigma)
                        + (assumptions.marketVolatility().isPresent()
                                ? ", as given"
                                : ", the market's monthly standard deviation x sqrt(12) over up to 60 months")));
        valuation.capm().ifPresent(capm -> {
            if (capm.beta().origin() != Estimate.Origin.OWN) {
                content.say("beta = " + number(capm.unleveredBeta()) + " unlevered (" + origin(capm.beta()) + ") x "
                        + number(capm.leverFactor()) + " for its own debt"
                        + (capm.debtBeta() == 0
                                ? ""
                                : " - a debt beta of " + number(capm.debtBeta()) + " x "
                                        + number(capm.leverFactor() - 1))
                        + " = "
                        + number(capm.beta().value()));
            }
            content.say("CAPM cost of equity = " + percent(valuation.rates().riskFree()) + " + "
                    + number(capm.beta().value()) + " x " + percent(assumptions.marketPremium()) + " = "
                    + percent(capm.costOfEquity()));
        });
    }

    private void alpha(FirmAlpha alpha) {
        content.heading("Price of risk");
        RiskPrice price = alpha.price();
        switch (alpha.basis()) {
            case FIRM -> content.say("alpha = " + number(price.base()) + ", from the panel's alpha column");
            case GIVEN -> content.say("alpha = " + number(price.base()) + ", as given");
            case DEFAULT ->
                content.say(
                        "alpha = 1, the paper's example figure, since there is no correlation and market volatility for this firm");
            case MARKET -> marketAlpha(price);
            case IMPLIED, REGRESSION -> estimatedAlpha(alpha.estimate().orElseThrow());
        }
    }

    private void impliedGrowth(Estimate spread) {
        content.heading("Implied growth")
                .say(
                        "r_f - g = " + percent(spread.value()) + ", " + origin(spread)
                                + " of (C - alpha x sigma) / market cap, where that is positive. The firm itself is left out, and alpha is not relevered.")
                .say("g = " + percent(valuation.rates().riskFree()) + " - " + percent(spread.value()) + " = "
                        + percent(valuation.lutzRates().growth())
                        + ". The firm's and its peers' cash flows stay as formed at "
                        + percent(valuation.rates().growth()) + ".");
    }

    private void estimatedAlpha(AlphaEstimate estimate) {
        String sample = estimate.basis() == FirmAlpha.Basis.IMPLIED
                ? "the median of (C - market cap x (r_f - g)) / sigma over " + estimate.n() + " other listed firms"
                        + (estimate.industry().isEmpty() ? "" : " in industry " + estimate.industry())
                : "the slope of mean return on equity on its volatility over " + estimate.n() + " firms";
        content.say("alpha = " + number(estimate.alpha()) + ", " + sample + "; 95% interval "
                + number(estimate.interval().low()) + " to "
                + number(estimate.interval().high()));
    }

    private void bootstrap(ValueInterval draws) {
        content.say("The years' flows were resampled " + amount(ValueInterval.DRAWS) + " times, and "
                + (draws.unsolvedShare() == 0
                        ? "every draw has a solution"
                        : percent(draws.unsolvedShare()) + " of the draws have no solution")
                + draws.mve()
                        .map(values -> "; 95% of the solutions give a value of " + amount(values.low()) + " to "
                                + amount(values.high()))
                        .orElse("")
                + draws.erp()
                        .map(premia -> " and a premium of " + percent(premia.low()) + " to " + percent(premia.high()))
                        .orElse("")
                + ".");
    }

    private void marketAlpha(RiskPrice price) {
        double rho = valuation.risk().correlation().orElseThrow().value();
        double sigma = valuation.risk().marketVolatility().orElseThrow();
        double unlevered =
                RiskPrice.fromMarket(rho, assumptions.marketPremium(), sigma).base();
        content.say("a = rho x market premium / sigma_m = " + number(Math.max(rho, 0)) + " x "
                + percent(assumptions.marketPremium()) + " / " + percent(sigma) + " = " + number(unlevered));
        String formula = "(3) alpha = (1 + (1 - tax) x debt / equity) x a = ";
        if (price.afterTaxDebt() > 0) {
            if (valuation.mve().isEmpty()) {
                content.say("Without a value there is no debt / equity, so alpha = a.");
                return;
            }
            double value = valuation.mve().get();
            content.say(formula + "(1 + (1 - " + percent(valuation.rates().taxRate()) + ") x "
                    + amount(valuation.figure(Field.DEBT).orElseThrow()) + " / " + amount(value) + ") x "
                    + number(unlevered) + " = " + number(price.alphaAt(value))
                    + ", where equity is the value solved below");
        } else if (unlevered > 0) {
            content.say(formula + number(price.base() / unlevered) + " x " + number(unlevered) + " = "
                    + number(price.base()));
        } else {
            content.say("alpha = 0");
        }
    }

    private void value() {
        content.heading("Value and premium");
        if (!(valuation.solution() instanceof Solution.Solved solved)) {
            content.say("No value (" + valuation.status() + "). " + valuation.reason());
            return;
        }
        Lutz lutz = valuation.model().orElseThrow();
        String charge = number(solved.alpha()) + " x " + amount(lutz.volatility());
        String flow = amount(lutz.cashFlow());
        if (lutz.shocks() == Shocks.TRANSITORY) {
            content.say("(7) V = (C - alpha x sigma) / (r_f - g) = (" + flow + " - " + charge + ") / ("
                    + percent(lutz.riskFree()) + " - " + percent(lutz.growth()) + ") = " + amount(solved.mve()));
            content.say("(5) premium = alpha x sigma / V = " + charge + " / " + amount(solved.mve()) + " = "
                    + percent(solved.erp()));
        } else {
            content.say("premium = alpha x sigma / C = " + charge + " / " + flow + " = " + percent(solved.erp()));
            content.say("(4) V = C / (r_f + premium - g) = " + flow + " / (" + percent(solved.costOfEquity()) + " - "
                    + percent(lutz.growth()) + ") = " + amount(solved.mve()));
        }
        content.say("cost of equity = r_f + premium = " + percent(lutz.riskFree()) + " + " + percent(solved.erp())
                + " = " + percent(solved.costOfEquity()));
        valuation
                .permanentErp()
                .filter(erp -> lutz.shocks() == Shocks.TRANSITORY)
                .ifPresent(erp -> content.say(
                        "If shocks were permanent, the premium would be " + percent(erp) + " (alpha x sigma / C)."));
        valuation.figure(Field.MARKET_CAP).stream()
                .filter(cap -> cap > 0)
                .forEach(cap -> content.say("The value is " + number(solved.mve() / cap) + " times the market cap of "
                        + amount(cap) + "."));
    }

    private void returnOnEquity() {
        valuation.returnOnEquity().ifPresent(roe -> {
            int last = valuation.year().orElseThrow();
            StringJoiner years = new StringJoiner(", ");
            for (int year = last - assumptions.window().years() + 1; year <= last; year++) {
                OptionalDouble own = ReturnOnEquity.of(valuation.firm(), year);
                years.add(year + ": " + (own.isPresent() ? percent(own.getAsDouble()) : "-"));
            }
            content.heading("Return on equity (net income / opening equity)").say(years.toString());
            content.say("mean = " + percent(roe.mean()) + "; volatility = " + percent(roe.standardDeviation()));
            valuation
                    .requiredRoe()
                    .ifPresent(required -> content.say("required = r_f + alpha x volatility = "
                            + percent(valuation.rates().riskFree()) + " + "
                            + number(valuation.alpha().orElseThrow()) + " x " + percent(roe.standardDeviation()) + " = "
                            + percent(required)
                            + ", so the firm earns " + (roe.mean() < required ? "less" : "no less")
                            + " than its risk requires."));
        });
    }

    private static String describe(Ols fit) {
        return "beta " + number(fit.slope()) + " (standard error " + number(fit.slopeError()) + "), intercept "
                + percent(fit.intercept()) + ", R-squared " + number(fit.rSquared()) + ", correlation "
                + number(fit.correlation());
    }

    private String origin(Estimate estimate) {
        return switch (estimate.origin()) {
            case GIVEN -> "as given";
            case OWN -> "the firm's own";
            case INDUSTRY -> "the median of " + estimate.peers() + " peers in industry " + valuation.industryGroup();
            case PANEL -> "the median of " + estimate.peers() + " peers in the whole panel";
        };
    }
}
