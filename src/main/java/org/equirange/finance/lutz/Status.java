package org.equirange.finance.lutz;

/** Why a firm has a value or has none. A firm gets the first that applies. */
public enum Status {
    MIXED_CURRENCIES("figures in more than one currency"),
    NO_DATA_FOR_YEAR("no figures for the valuation year"),
    TOO_FEW_YEARS("too few years of cash flow"),
    NEGATIVE_CASH_FLOW("mean cash flow is not positive"),
    NO_ALPHA("no data to estimate the price of risk"),
    NO_GROWTH("too few listed peers to imply growth"),
    RATE_EQUALS_GROWTH("the risk-free rate equals growth"),
    RISK_EXCEEDS_CASH_FLOW("the charge for risk exceeds the cash flow"),
    GROWTH_TOO_HIGH("growth outruns the cost of equity"),
    LEVERAGE_TOO_HIGH("no equity value carries the debt"),
    OK("valued");

    private final String meaning;

    Status(String meaning) {
        this.meaning = meaning;
    }

    /** Whether the risk-free rate is too low for the growth, whatever the firm's debt. */
    public boolean isOfSpread() {
        return this == RATE_EQUALS_GROWTH || this == GROWTH_TOO_HIGH;
    }

    /** Whether the firm had a positive cash flow and all other inputs, so that the equations were tried. */
    public boolean isOfEquations() {
        return compareTo(RATE_EQUALS_GROWTH) >= 0;
    }

    public String meaning() {
        return meaning;
    }
}
