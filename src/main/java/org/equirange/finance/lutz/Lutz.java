package org.equirange.finance.lutz;

import org.equirange.finance.lutz.Solution.Solved;
import org.equirange.finance.lutz.Solution.Unsolved;
import org.equirange.panel.Figures;

/**
 * One firm's case of V = C / (r − g) and r = r_f + α σ / V: equations (4) and (5) of Lutz (2012).
 *
 * @param cashFlow C, the yearly free cash flow to equity, in money
 * @param volatility σ, its standard deviation, in money
 * @param riskFree r_f, a fraction a year
 * @param growth g, a fraction a year
 */
public record Lutz(
        double cashFlow,
        double volatility,
        double riskFree,
        double growth,
        RiskPrice price,
        Shocks shocks,
        Edition edition) {
    private static final double MIN_SPREAD = 0.001;
    private static final double THIN_SPREAD = 0.01;
    /** Keeps 4.5% − 4.4% from counting as under 0.1 point. */
    private static final double NOISE = 1e-12;

    public Lutz {
        if (volatility < 0 || !Double.isFinite(cashFlow + volatility + riskFree + growth)) {
            throw new IllegalArgumentException("Inputs must be finite, and volatility not negative");
        }
    }

    public Lutz(double cashFlow, double volatility, double riskFree, double growth, RiskPrice price, Shocks shocks) {
        this(cashFlow, volatility, riskFree, growth, price, shocks, Edition.SECOND);
    }

    /** The value that the firm would have without debt, carried on to its actual debt; or why there is none. */
    public Solution solve() {
        if (cashFlow <= 0) {
            return negative(cashFlow);
        }
        return shocks == Shocks.TRANSITORY ? transitory() : permanent();
    }

    /** The answer for a flow that is not positive, which needs no price of risk. */
    public static Unsolved negative(double cashFlow) {
        return new Unsolved(
                Status.NEGATIVE_CASH_FLOW,
                "The mean cash flow is " + Figures.amount(cashFlow) + "; a perpetuity needs a positive one.");
    }

    /** Whether r_f and g are within a point, where a small change in either moves the value a lot. */
    public boolean hasThinSpread() {
        return shocks == Shocks.TRANSITORY && Math.abs(riskFree - growth) < THIN_SPREAD - NOISE;
    }

    /** Whether this is the branch of condition (9) with r_f below g, on which more risk gives a higher value. */
    public boolean gainsFromRisk() {
        return shocks == Shocks.TRANSITORY && riskFree < growth;
    }

    public Lutz with(Shocks other) {
        return new Lutz(cashFlow, volatility, riskFree, growth, price, other, edition);
    }

    public Lutz with(Edition other) {
        return new Lutz(cashFlow, volatility, riskFree, growth, price, shocks, other);
    }

    public Lutz with(RiskPrice other) {
        return new Lutz(cashFlow, volatility, riskFree, growth, other, shocks, edition);
    }

    public Lutz withFlow(double otherCashFlow, double otherVolatility) {
        return new Lutz(otherCashFlow, otherVolatility, riskFree, growth, price, shocks, edition);
    }

    public Lutz withRates(double otherRiskFree, double otherGrowth) {
        return new Lutz(cashFlow, volatility, otherRiskFree, otherGrowth, price, shocks, edition);
    }

    /** The root of (r_f − g) V² − (C − a σ) V + a σ (1 − τ) D = 0 that tends to (7) as the debt goes to 0. */
    private Solution transitory() {
        double spread = riskFree - growth;
        double charge = price.base() * volatility;
        double surplus = cashFlow - charge;
        double constant = charge * price.afterTaxDebt();
        if (Math.abs(spread) < MIN_SPREAD - NOISE) {
            return new Unsolved(
                    Status.RATE_EQUALS_GROWTH,
                    "The risk-free rate (" + Figures.percent(riskFree) + ") and growth (" + Figures.percent(growth)
                            + ") are within 0.1 point, and the value divides by their difference.");
        }
        if (spread > 0 && surplus <= 0) {
            return new Unsolved(
                    Status.RISK_EXCEEDS_CASH_FLOW,
                    "The charge for risk (" + Figures.amount(charge)
                            + ", alpha times volatility) takes up the whole cash flow of " + Figures.amount(cashFlow)
                            + ".");
        }
        if (spread < 0 && surplus >= 0 && edition != Edition.FIRST) {
            // The one positive root vanishes with the debt, and its premium grows without limit.
            return tooMuchGrowth();
        }
        double discriminant = surplus * surplus - 4 * spread * constant;
        if (discriminant < 0) {
            return tooMuchDebt();
        }
        double root = Math.sqrt(discriminant);
        double value;
        if (constant == 0) {
            value = surplus / spread;
        } else if (spread > 0) {
            value = (surplus + root) / (2 * spread);
        } else {
            // Two forms of the one positive root, so that nothing cancels. Only the first edition reaches the first.
            value = surplus > 0 ? 2 * constant / (surplus + root) : (surplus - root) / (2 * spread);
        }
        return value > 0 ? solved(value, volatility / value) : tooMuchGrowth();
    }

    /** V = (C − s (1 − τ) D) / (r_f − g + s) with s = a σ / C. */
    private Solution permanent() {
        double premium = price.base() * volatility / cashFlow;
        double spread = riskFree - growth + premium;
        double value = (cashFlow - premium * price.afterTaxDebt()) / spread;
        // Below 0 the sum diverges without debt, and a positive value is only one negative number over another.
        if ((edition == Edition.FIRST ? Math.abs(spread) : spread) > NOISE && value > 0) {
            return solved(value, volatility / cashFlow);
        }
        return spread > NOISE ? tooMuchDebt() : tooMuchGrowth();
    }

    private Solved solved(double value, double returnVolatility) {
        double alpha = price.alphaAt(value);
        double erp = alpha * returnVolatility;
        return new Solved(value, riskFree + erp, erp, alpha);
    }

    private Unsolved tooMuchGrowth() {
        return new Unsolved(
                Status.GROWTH_TOO_HIGH,
                "Growth of " + Figures.percent(growth) + " is more than the risk-free rate of "
                        + Figures.percent(riskFree) + " and the premium for this cash flow's risk can offset.");
    }

    private Unsolved tooMuchDebt() {
        return new Unsolved(
                Status.LEVERAGE_TOO_HIGH,
                "With debt of " + Figures.amount(price.afterTaxDebt())
                        + " after tax, no positive equity value earns the premium that its leverage requires.");
    }
}
