package org.equirange.finance.model;

import java.util.Locale;

/** A warning about a result. The first six are errors from section 16 of Fernández (2013). */
public enum Caution {
    GROWTH_ABOVE_RATE("Growth is at or above a discount rate, so the sum at that rate does not converge."),
    BOOK_WEIGHTS("The given WACC fits book weights. A WACC must be weighted by the values that the valuation gives."),
    WACC_INCONSISTENT("The given WACC does not fit the equity and debt that the valuation gives."),
    TERMINAL_FLOW("The last or given cash flow does not fit the investment that the perpetuity's growth needs."),
    IMPRECISE_BETA("The beta's standard error is above 0.25, so its 95% interval is about 1 wide or more."),
    UNSTABLE_BETA("The highest rolling beta is more than twice the lowest, or they differ in sign."),
    EQUITY_CHEAPER_THAN_DEBT("The cost of equity is below the cost of debt, although equity bears more risk."),
    NO_UNLEVERED_VALUE("This theory of tax shields gives no unlevered value for these rates and this debt."),
    NEAR_GROWTH("The discount rate is within one point of growth, so the value is very sensitive to both."),
    ASSUMED_BETA("The firm has no beta of its own or from peers, so beta is taken as 1."),
    ASSUMED_MARKET_VOLATILITY(
            "The market's volatility is taken as 20%. Set valuation.market_volatility or market.returns."),
    DEBT_UNKNOWN("Debt is unknown, so only the routes that discount at the cost of equity are shown."),
    PANEL_PEERS("The industry has fewer than five other listed firms, so the peers are the whole panel."),
    THIN_BLEND(
            "Much of the blend's weight lies on methods that give this firm no value, so it is less sure than usual."),
    THIN_TAIL("Under 100 trials lie in the tail, so its figures and their standard errors are rough."),
    FLOWS_INCONSISTENT(
            "The equity cash flow does not fit the free cash flow, which must equal it less new debt plus interest after tax."),
    OUTSIDE_PEER_SIZE(
            "The firm's total assets lie outside the range of the listed peers', so its value is an extrapolation."),
    FEW_PEERS("There are fewer than 50 other listed firms, so the value and its interval are less sure than usual."),
    PEER_CURRENCY("Some peers report in another currency, and sizes are compared without conversion."),
    PEERS_SAMPLED("The peers are limited to 20,000 listed firms, which are drawn by their identifiers."),
    EXTREME_PREMIUM("This rests on Lutz's solution, whose premium is above 100%.");

    private final String meaning;

    Caution(String meaning) {
        this.meaning = meaning;
    }

    public String meaning() {
        return meaning;
    }

    /** The code in plain words, for where a sentence would not fit. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
