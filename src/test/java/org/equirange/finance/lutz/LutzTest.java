package org.equirange.finance.lutz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.equirange.finance.lutz.Solution.Solved;
import org.equirange.finance.valuation.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LutzTest {
    private static Lutz random(Random random) {
        return new Lutz(
                110 * random.nextDouble() - 10,
                random.nextInt(10) == 0 ? 0 : 150 * Math.pow(random.nextDouble(), 3),
                0.1 * random.nextDouble() - 0.02,
                0.1 * random.nextDouble() - 0.03,
                new RiskPrice(
                        1.5 * random.nextDouble(),
                        random.nextBoolean() ? 0 : Math.pow(10, 7 * random.nextDouble() - 2)),
                random.nextBoolean() ? Shocks.TRANSITORY : Shocks.PERMANENT);
    }

    @Test
    void figureOneOfThePaper() {
        Solved solved = new Lutz(10, 5, 0.05, 0.02, RiskPrice.fixed(1), Shocks.TRANSITORY)
                .solve()
                .solved()
                .orElseThrow();
        assertThat(solved.mve()).isCloseTo(166.667, within(0.0005));
        assertThat(solved.costOfEquity()).isCloseTo(0.08, within(1e-15));
        assertThat(solved.erp()).isCloseTo(0.03, within(1e-15));
    }

    @Property(seed = "2", tries = 200)
    void everySolutionSatisfiesEquationsFourAndFive(@ForAll long seed) {
        Random random = new Random(seed);
        List<Lutz> solvable = Stream.generate(() -> random(random))
                .filter(lutz -> lutz.solve().status() == Status.OK)
                .limit(10)
                .toList();
        for (Lutz lutz : solvable) {
            Solved solved = lutz.solve().solved().orElseThrow();
            double alpha = lutz.price().base() * (1 + lutz.price().afterTaxDebt() / solved.mve());
            double returnVolatility =
                    lutz.volatility() / (lutz.shocks() == Shocks.TRANSITORY ? solved.mve() : lutz.cashFlow());
            assertThat(solved.mve())
                    .isPositive()
                    .isCloseTo(lutz.cashFlow() / (solved.costOfEquity() - lutz.growth()), withinPercentage(1e-7));
            assertThat(solved.costOfEquity())
                    .isCloseTo(lutz.riskFree() + alpha * returnVolatility, within(1e-9 * (1 + solved.erp())));
            if (lutz.shocks() == Shocks.TRANSITORY) {
                // Condition (9), with and without the debt.
                assertThat(List.of(alpha, lutz.price().base()))
                        .allMatch(price ->
                                lutz.riskFree() > lutz.growth() == lutz.cashFlow() > price * lutz.volatility());
            }
        }
    }

    @Property(seed = "4", tries = 2000)
    void aValueTendsToTheOneWithoutDebt(@ForAll long seed) {
        Lutz lutz = random(new Random(seed));
        double price = lutz.price().base();
        Solution debtless = lutz.with(RiskPrice.fixed(price)).solve();
        Solution slight = lutz.with(new RiskPrice(price, 1e-12)).solve();

        assertThat(slight.status()).isEqualTo(debtless.status());
        if (debtless instanceof Solved solved) {
            assertThat(slight.solved().orElseThrow().mve()).isCloseTo(solved.mve(), withinPercentage(1e-4));
        } else {
            assertThat(lutz.solve().status()).isEqualTo(debtless.status());
        }
    }

    /** −0.01 V² + 2 V + 1,200 = 0 has the positive root (2 + √52) / 0.02. */
    @Test
    void theOtherBranchOfConditionNineKeepsItsValueWithAWarning() {
        Lutz lutz = new Lutz(10, 12, 0.01, 0.02, new RiskPrice(1, 100), Shocks.TRANSITORY);

        assertThat(lutz.solve().solved().orElseThrow().mve()).isCloseTo(460.5551275, within(1e-7));
        assertThat(Warning.about(lutz)).containsExactly(Warning.RISK_RAISES_VALUE);
    }

    /** V = (10 − 9.99) / 3% = 1 / 3, at a premium of 9.99 / V = 2,997%. */
    @Test
    void aPremiumAboveAHundredPercentHasAWarning() {
        assertThat(Warning.about(new Lutz(10, 9.99, 0.05, 0.02, RiskPrice.fixed(1), Shocks.TRANSITORY)))
                .containsExactly(Warning.EXTREME_PREMIUM);
    }

    /** The paper's figures 2 and 3, which have r_f above g. */
    @Property(seed = "3", tries = 300)
    void valueFallsAndPremiumRisesWithVolatility(
            @ForAll @DoubleRange(min = 0, max = 4) double low,
            @ForAll @DoubleRange(min = 0.01, max = 1) double step,
            @ForAll @DoubleRange(min = 0, max = 15) double debt,
            @ForAll Shocks shocks) {
        Solved calm = new Lutz(10, low, 0.05, 0.02, new RiskPrice(1, debt), shocks)
                .solve()
                .solved()
                .orElseThrow();
        Solved risky = new Lutz(10, low + step, 0.05, 0.02, new RiskPrice(1, debt), shocks)
                .solve()
                .solved()
                .orElseThrow();
        assertThat(risky.mve()).isLessThan(calm.mve());
        assertThat(risky.erp()).isGreaterThan(calm.erp());
    }

    @ParameterizedTest
    @CsvSource({
        "0, 5, 0.05, 0.02, 0, TRANSITORY, NEGATIVE_CASH_FLOW",
        "-2, 5, 0.05, 0.06, 0, TRANSITORY, NEGATIVE_CASH_FLOW",
        "10, 5, 0.045, 0.0441, 0, TRANSITORY, RATE_EQUALS_GROWTH",
        "10, 5, 0.045, 0.044, 0, TRANSITORY, OK",
        "10, 10, 0.05, 0.02, 0, TRANSITORY, RISK_EXCEEDS_CASH_FLOW",
        "10, 5, 0.05, 0.06, 0, TRANSITORY, GROWTH_TOO_HIGH",
        "10, 5, 0.05, 0.06, 1, TRANSITORY, GROWTH_TOO_HIGH",
        "10, 10, 0.05, 0.06, 1, TRANSITORY, GROWTH_TOO_HIGH",
        "10, 0.05, 0.05, 0.06, 3000, PERMANENT, GROWTH_TOO_HIGH",
        "10, 5, 0.05, 0.02, 42, TRANSITORY, LEVERAGE_TOO_HIGH",
        "10, 5, 0.05, 0.02, 41, TRANSITORY, OK",
        "10, 12, 0.05, 0.05, 0, PERMANENT, OK",
        "10, 0.05, 0.05, 0.06, 0, PERMANENT, GROWTH_TOO_HIGH",
        "10, 5, 0.05, 0.02, 20, PERMANENT, LEVERAGE_TOO_HIGH"
    })
    void eachBoundaryHasItsStatus(
            double flow, double volatility, double riskFree, double growth, double debt, Shocks shocks, Status status) {
        assertThat(new Lutz(flow, volatility, riskFree, growth, new RiskPrice(1, debt), shocks)
                        .solve()
                        .status())
                .isEqualTo(status);
    }
}
