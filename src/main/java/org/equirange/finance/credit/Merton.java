package org.equirange.finance.credit;

import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.stats.Normal;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Equity as a call on the firm, struck at a debt that falls due at once. Rates are compounded continuously. */
public final class Merton {
    private static final int MAX_STEPS = 200;

    private final double firmValue;
    private final double volatility;
    private final double years;
    private final double risklessDebt;
    private final double d1;
    private final double d2;

    /**
     * The claims on a firm.
     *
     * @param volatility of the firm's value, a fraction a year
     * @param face what the debt repays after {@code years}, in money
     */
    public Merton(double firmValue, double volatility, double face, double riskFree, double years) {
        this.firmValue = OutOfDomain.positive(firmValue, "firm_value");
        this.volatility = OutOfDomain.positive(volatility, "volatility");
        this.years = years;
        risklessDebt = discounted(face, riskFree, years);
        double spread = volatility * Math.sqrt(years);
        d1 = StrictMath.log(firmValue / risklessDebt) / spread + spread / 2;
        d2 = d1 - spread;
    }

    /**
     * The firm whose equity has this value and volatility.
     *
     * <p>Given d2, E = V N(d1) − B N(d2) and σ_E E = σ V N(d1) give σ and V outright. That leaves one equation, the
     * definition of d2, which is nearly linear in it.
     */
    public static Merton implied(double equity, double equityVolatility, double face, double riskFree, double years) {
        double ratio = OutOfDomain.positive(equity, "equity_value") / discounted(face, riskFree, years);
        double risk = OutOfDomain.positive(equityVolatility, "equity_volatility") * Math.sqrt(years) * ratio;
        UnivariateFunction gap = d2 -> {
            double held = ratio + Normal.cdf(d2);
            double spread = risk / held;
            return StrictMath.log(held / Math.max(Normal.cdf(d2 + spread), 1e-290)) - spread * (d2 + spread / 2);
        };
        double riskless = risk / (ratio + 1);
        double start = StrictMath.log1p(ratio) / riskless - riskless / 2;
        double step = 0.25;
        double side = Math.signum(gap.value(start));
        double near = start;
        double far = start + side * step;
        for (int i = 0; i < MAX_STEPS && side * gap.value(far) > 0; i++) {
            near = far;
            step *= 2;
            far += side * step;
        }
        try {
            double d2 = near == far
                    ? near
                    : new BrentSolver(1e-14, 1e-12, 0).solve(MAX_STEPS, gap, Math.min(near, far), Math.max(near, far));
            double held = ratio + Normal.cdf(d2);
            double spread = risk / held;
            return new Merton(
                    equity / ratio * held / Normal.cdf(d2 + spread), spread / Math.sqrt(years), face, riskFree, years);
        } catch (MathRuntimeException e) {
            throw new OutOfDomain("NO_SOLUTION", "No firm value and volatility give this equity.");
        }
    }

    public double firmValue() {
        return firmValue;
    }

    public double volatility() {
        return volatility;
    }

    /** V N(d1) − B N(d2), where B is the face value discounted at the risk-free rate. */
    public double equity() {
        return firmValue * Normal.cdf(d1) - risklessDebt * Normal.cdf(d2);
    }

    /** B N(d2) + V N(−d1). */
    public double debt() {
        return risklessDebt * Normal.cdf(d2) + firmValue * Normal.cdf(-d1);
    }

    /** B N(−d2) − V N(−d1): the put on the firm that lenders have written, which is their expected credit loss today. */
    public double put() {
        return Math.max(0, risklessDebt * Normal.cdf(-d2) - firmValue * Normal.cdf(-d1));
    }

    /** N(d1): what the equity gains for one more unit of firm value. */
    public double equityDelta() {
        return Normal.cdf(d1);
    }

    /** σ V N(d1) / E, a fraction a year. */
    public double equityVolatility() {
        return volatility * firmValue * Normal.cdf(d1) / equity();
    }

    /** d2: how many standard deviations the firm is expected to end above its debt, in logs and risk-neutral. */
    public double distanceToDefault() {
        return d2;
    }

    /** N(−d2): risk-neutral, and over the debt's whole life. */
    public double defaultProbability() {
        return Normal.cdf(-d2);
    }

    /** −ln(debt / B) / years, a fraction a year. A small one is taken from the expected loss, to keep its digits. */
    public double creditSpread() {
        double loss = Math.max(0, Normal.cdf(-d2) - firmValue / risklessDebt * Normal.cdf(-d1));
        return -(loss < 0.5 ? StrictMath.log1p(-loss) : StrictMath.log(debt() / risklessDebt)) / years;
    }

    private static double discounted(double face, double riskFree, double years) {
        return OutOfDomain.positive(face, "debt") * StrictMath.exp(-riskFree * OutOfDomain.positive(years, "years"));
    }
}
