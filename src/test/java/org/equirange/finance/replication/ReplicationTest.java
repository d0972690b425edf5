package org.equirange.finance.replication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ReplicationTest {
    private static final Replication MARKET = new Replication(0.05, new Payoff.Gaussian(0.09, 0.3));

    @Property(seed = "5", tries = 300)
    void theOutsidePortfolioLeadsFromEquationEightToEquationTen(
            @ForAll @DoubleRange(min = 1, max = 900) double volatility,
            @ForAll @DoubleRange(min = -1, max = 1) double correlation) {
        double alone = (1000 - volatility / 0.3 * 0.04) / 1.05;
        double diversified = (1000 - correlation * volatility / 0.3 * 0.04) / 1.05;
        double[] values = DoubleStream.of(0, 1e-9, 100, 1e4, 1e18)
                .map(holding -> MARKET.value(1000, MARKET.portfolioExposure(volatility, correlation, holding)))
                .toArray();
        assertThat(values[0]).isCloseTo(alone, within(1e-9));
        assertThat(values[1]).isCloseTo(alone, within(1e-8));
        assertThat(values[2]).isBetween(alone - 1e-9, values[3] + 1e-9);
        assertThat(values[4]).isCloseTo(diversified, within(1e-8));
    }

    @Property(seed = "6", tries = 200)
    void theHoldingSolvesEquationEighteen(@ForAll long seed, @ForAll RiskMeasure measure) {
        Random random = new Random(seed);
        Outcomes payoff =
                new Outcomes(random.doubles(60).map(u -> 1000 - 900 * u * u * u).toArray());
        double[] returns = random.doubles(80, -0.3, 0.5).toArray();
        Outcomes market = new Outcomes(returns);
        double risk = measure.of(payoff, 0.9);
        double x = new Replication(0.05, market).exposure(measure, 0.9, payoff.mean(), risk);
        Outcomes replica = new Outcomes(DoubleStream.of(returns)
                .map(r -> x * (r - market.mean()) + payoff.mean())
                .toArray());
        assertThat(measure.of(replica, 0.9)).isCloseTo(risk, within(1e-8));
    }

    @Test
    void theTailOfAHundredOutcomesHasFive() {
        Outcomes outcomes =
                new Outcomes(IntStream.rangeClosed(1, 100).asDoubleStream().toArray());
        assertThat(RiskMeasure.VAR.of(outcomes, 0.95)).isEqualTo(-5);
        assertThat(RiskMeasure.CVAR.of(outcomes, 0.95)).isCloseTo(-3, within(1e-12));
    }
}
