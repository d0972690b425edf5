package org.equirange.finance.credit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class MertonTest {
    @Property(seed = "3", tries = 500)
    void equityAndDebtAddUpAndTheInverseRecoversTheFirm(
            @ForAll @DoubleRange(min = 1, max = 130) double face,
            @ForAll @DoubleRange(min = 0.1, max = 1.5) double volatility,
            @ForAll @DoubleRange(min = -0.01, max = 0.1) double riskFree,
            @ForAll @DoubleRange(min = 0.5, max = 20) double years) {
        Merton merton = new Merton(100, volatility, face, riskFree, years);
        assertThat(merton.equity() + merton.debt()).isCloseTo(100, within(1e-10));
        assertThat(face * Math.exp(-(riskFree + merton.creditSpread()) * years)).isCloseTo(merton.debt(), within(1e-9));
        Merton back = Merton.implied(merton.equity(), merton.equityVolatility(), face, riskFree, years);
        assertThat(back.firmValue()).isCloseTo(100, within(1e-5));
        assertThat(back.volatility()).isCloseTo(volatility, within(1e-7));
    }

    /** Panels hold firms with next to no debt, next to no equity, and wild flows. */
    @Property(seed = "4", tries = 500)
    void theInverseHoldsAtExtremes(
            @ForAll @DoubleRange(min = -4, max = 8) double logRatio,
            @ForAll @DoubleRange(min = -4, max = 1.5) double logVolatility) {
        double equity = Math.pow(10, logRatio);
        double volatility = Math.pow(10, logVolatility);
        Merton merton = Merton.implied(equity, volatility, 1, 0, 5);
        assertThat(merton.equity()).isCloseTo(equity, withinPercentage(1e-5));
        assertThat(merton.equityVolatility()).isCloseTo(volatility, withinPercentage(1e-5));
    }
}
