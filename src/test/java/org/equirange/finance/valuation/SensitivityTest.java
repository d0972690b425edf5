package org.equirange.finance.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.equirange.finance.lutz.Lutz;
import org.equirange.finance.lutz.RiskPrice;
import org.equirange.finance.lutz.Shocks;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.valuation.Sensitivity.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example of Lutz's figures 1 to 3. */
class SensitivityTest {
    private static Sensitivity at(double volatility) {
        return new Sensitivity(new Lutz(10, volatility, 0.05, 0.02, RiskPrice.fixed(1), Shocks.TRANSITORY));
    }

    @Test
    void valueFallsAndTheCostRisesWithVolatility() {
        assertThat(at(5).curve(Parameter.VOLATILITY).points()).hasSize(10).allSatisfy(point -> {
            Solution.Solved solved = point.solution().solved().orElseThrow();
            assertThat(solved.mve()).isCloseTo((10 - point.input()) / 0.03, within(1e-9));
            assertThat(solved.costOfEquity())
                    .isCloseTo((0.5 - 0.02 * point.input()) / (10 - point.input()), within(1e-12));
        });
        assertThat(at(5).valueDeviation().orElseThrow()).isCloseTo(5 / 0.06, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "5, VOLATILITY, 10, true, RISK_EXCEEDS_CASH_FLOW",
        "5, ALPHA, 2, true, RISK_EXCEEDS_CASH_FLOW",
        "5, GROWTH, 0.049, true, RATE_EQUALS_GROWTH",
        "5, RISK_FREE, 0.021, false, RATE_EQUALS_GROWTH",
        "20, ALPHA, 0.5, true, RISK_EXCEEDS_CASH_FLOW",
        "20, GROWTH, 0.051, false, RATE_EQUALS_GROWTH"
    })
    void theEdgeIsWhereConditionNineTurns(
            double volatility, Parameter parameter, double input, boolean below, Status status) {
        assertThat(at(volatility).curve(parameter).edges()).singleElement().satisfies(edge -> {
            assertThat(edge.input()).isCloseTo(input, within(1e-9));
            assertThat(edge.solvedBelow()).isEqualTo(below);
            assertThat(edge.status()).isEqualTo(status);
        });
    }
}
