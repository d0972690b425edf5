package org.equirange.pricing.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.equirange.Invented;
import org.equirange.finance.cashflow.Window;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.risk.Calibration.Observed;
import org.equirange.pricing.search.RiskClass;
import org.equirange.pricing.search.Volatility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
    /** Coarse figures make ties of value and of volatility common. */
    @Property(seed = "16", tries = 60)
    void itEqualsTheSlowCalculation(
            @ForAll long seed,
            @ForAll @IntRange(min = 16, max = 70) int n,
            @ForAll @IntRange(min = 1, max = 200) int levels) {
        Random random = new Random(seed);
        List<Observed> firms = IntStream.range(0, n)
                .mapToObj(i -> new Observed("F" + i, random.nextInt(40) / 64.0, random.nextInt(levels) / 256.0))
                .toList();
        PlainCalibration plain = new PlainCalibration().add(firms, 0.5);
        assertThat(new Calibration().add(firms, OptionalDouble.of(0.5)).results())
                .hasSize(12)
                .allSatisfy(row -> assertThat(
                                new double[] {row.n(), row.below(), row.within(), row.above(), row.medianWidth()})
                        .containsExactly(
                                plain.row(
                                        row.approach().key(),
                                        row.risk().map(RiskClass::key).orElse("all")),
                                within(1e-12)));
    }

    @ParameterizedTest
    @CsvSource({
        "LOW, 45, 0, 0",
        "HIGH, 45, 0, 30",
        "MEDIUM, 45, 0, 15",
        "MEDIUM, 15, 0, 2",
        "MEDIUM, 16, 0, 3",
        "OWN, 45, 20, 12",
        "OWN, 48, 20, 12",
        "OWN, 45, 3, 0",
        "OWN, 45, 45, 30"
    })
    void theNearestRanksAreKeptAndTheCalmerOnATie(RiskClass risk, int n, int calmer, int first) {
        assertThat(risk.firstKept(n, calmer)).isEqualTo(first);
    }

    @Test
    void volatilityTakesTheWindowToTheFirmsLastYearAndNoLaterOne() {
        Firm firm = Invented.firm("A", 2017)
                .with(Field.REVENUE, 100, 100, 100, 100, 100, 100)
                .with(Field.OPERATING_PROFIT, 90, 2, 4, Double.NaN, 6, 8)
                .build();
        Indicator.Formula margin = Indicator.OPERATING_MARGIN.formula().orElseThrow();
        assertThat(Volatility.of(firm, margin, 2024, Window.DEFAULT).orElseThrow())
                .isCloseTo(Math.sqrt(0.002 / 3), within(1e-15));
        assertThat(Volatility.of(firm, margin, 2020, Window.DEFAULT)).isEmpty();
    }
}
