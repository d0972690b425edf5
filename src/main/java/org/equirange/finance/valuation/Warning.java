package org.equirange.finance.valuation;

import java.util.EnumSet;
import java.util.Set;
import org.equirange.finance.lutz.Edition;
import org.equirange.finance.lutz.Lutz;
import org.equirange.finance.lutz.Shocks;
import org.equirange.finance.lutz.Solution;

/** Something a reader of one firm's result should know. */
public enum Warning {
    THIN_SPREAD("The risk-free rate and growth are within one point, so the value is very sensitive to both."),
    NEGATIVE_CORRELATION("The correlation with the market is negative and counts as 0, which leaves no premium."),
    NEGATIVE_ALPHA("The peers' market caps imply a negative alpha, which counts as 0 and leaves no premium."),
    OUTLIER_ALPHA(
            "One firm largely sets the slope that gives alpha, so its interval is too narrow. Try regress --winsorise 1%, or another alpha."),
    LEVERAGE_UNKNOWN("Debt or book equity is unknown, so alpha is taken without leverage."),
    DEFAULT_ALPHA("The market data give no correlation or market volatility for this firm and year, so alpha is 1."),
    DEFAULT_RISK_FREE("No risk-free rate is given for this firm's currency or year, so the general one is used."),
    NO_IMPLIED_GROWTH(
            "Under five other listed firms imply a growth rate, so the growth shown is only that of the cash flows."),
    LEVERAGE_UNBOUNDED(
            "The firm has debt and no positive book equity, so alpha cannot be levered. The alpha shown is without leverage, and gives no value."),
    RISK_RAISES_VALUE(
            "The risk-free rate is below growth. The firm has a value only because its risk is high, and more risk would raise that value."),
    EXTREME_PREMIUM(
            "The premium is above 100%, so the equations barely hold. It is left out of medians, ranges and what peers borrow."),
    NEAR_GROWTH("The cost of equity is within one point of growth, so the value is very sensitive to both."),
    OLD_ACCOUNTS(
            "The firm's accounts end more than two years before the panel's usual last year, so its value is not of today.");

    /** Less the rounding of a difference of two rates. */
    private static final double ONE_POINT = 0.01 - 1e-12;

    private final String meaning;

    Warning(String meaning) {
        this.meaning = meaning;
    }

    /** The doubts about the solution of these equations; none where there is no solution. */
    public static Set<Warning> about(Lutz lutz) {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        if (!(lutz.solve() instanceof Solution.Solved solved)) {
            return warnings;
        }
        if (lutz.hasThinSpread()) {
            warnings.add(THIN_SPREAD);
        }
        if (lutz.edition() == Edition.FIRST) {
            return warnings;
        }
        if (lutz.gainsFromRisk()) {
            warnings.add(RISK_RAISES_VALUE);
        }
        if (Solution.Solved.isExtreme(solved.erp())) {
            warnings.add(EXTREME_PREMIUM);
        }
        if (lutz.shocks() == Shocks.PERMANENT && solved.costOfEquity() - lutz.growth() < ONE_POINT) {
            warnings.add(NEAR_GROWTH);
        }
        return warnings;
    }

    public String meaning() {
        return meaning;
    }
}
