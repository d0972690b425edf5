package org.equirange.finance.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.equirange.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
    /** The rows of numbers that follow a NIST file's header. */
    private static double[][] data(String name) throws IOException {
        return Files.readAllLines(Shared.path("data/statistics/" + name)).stream()
                .filter(line -> line.matches("[\\s\\d.]*\\d[\\s\\d.]*"))
                .map(line -> Stream.of(line.strip().split("\\s+", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Certified by NIST's Statistical Reference Datasets. */
    @Test
    void olsMatchesNorris() throws IOException {
        double[][] rows = data("Norris.dat");
        Ols fit = Ols.fit(
                        Stream.of(rows).mapToDouble(row -> row[1]).toArray(),
                        Stream.of(rows).mapToDouble(row -> row[0]).toArray())
                .orElseThrow();
        assertThat(fit.n()).isEqualTo(36);
        assertThat(fit.slope()).isCloseTo(1.00211681802045, within(1e-14));
        assertThat(fit.intercept()).isCloseTo(-0.262323073774029, within(1e-12));
        assertThat(fit.slopeError()).isCloseTo(0.429796848199937e-3, within(1e-16));
        assertThat(fit.interceptError()).isCloseTo(0.232818234301152, within(1e-13));
        assertThat(fit.rSquared()).isCloseTo(0.999993745883712, within(1e-14));
    }

    /** Certified by NIST. The last two tolerances are the error of writing the data as doubles. */
    @ParameterizedTest
    @CsvSource({
        "NumAcc1, 10000002, 1, 0",
        "NumAcc2, 1.2, 0.1, 1e-15",
        "NumAcc3, 1000000.2, 0.1, 4e-11",
        "NumAcc4, 10000000.2, 0.1, 6e-10"
    })
    void standardDeviationsMatchNumAcc(String name, double mean, double deviation, double tolerance)
            throws IOException {
        Sample sample = Sample.of(
                Stream.of(data(name + ".dat")).mapToDouble(row -> row[0]).toArray());
        assertThat(sample.mean()).isCloseTo(mean, within(Math.ulp(mean)));
        assertThat(sample.standardDeviation()).isCloseTo(deviation, within(tolerance));
    }

    @Test
    void olsNeedsThreePointsAndSomeSpread() {
        assertThat(Ols.fit(new double[] {1, 2}, new double[] {1, 2})).isEmpty();
        assertThat(Ols.fit(new double[] {0.1, 0.1, 0.1}, new double[] {1, 2, 3}))
                .isEmpty();
        assertThat(Ols.fit(new double[] {1, 2, 3}, new double[] {5, 5, 5})
                        .orElseThrow()
                        .correlation())
                .isZero();
    }

    /** 26 CFR 1.482-5(e), example 1, whose margins of 3.8% and 6.7% on sales of 520,000 give 19,760 to 34,840. */
    @ParameterizedTest
    @CsvSource({"TYPE_2, 19760, 34840", "TYPE_7, 20670, 32500", "TYPE_6, 18850, 39000"})
    void conventionsDecideTheRegulationsCase(Percentile convention, double lower, double upper) {
        double[] profits = DoubleStream.of(1.7, 3.1, 3.8, 4.5, 4.7, 4.8, 4.9, 6.7, 9.9, 10.5)
                .map(margin -> margin * 5200)
                .toArray();
        assertThat(convention.of(profits, 0.25)).isCloseTo(lower, within(1e-8));
        assertThat(convention.of(profits, 0.75)).isCloseTo(upper, within(1e-8));
    }

    @Test
    void aWholePositionIsDecidedInIntegers() {
        assertThat(Percentile.TYPE_2.of(
                        IntStream.rangeClosed(1, 180).asDoubleStream().toArray(), 0.35))
                .isEqualTo(63.5);
    }

    @Property(seed = "1", tries = 300)
    void interpolationAgreesWithHipparchus(
            @ForAll @IntRange(min = 1, max = 40) int n,
            @ForAll @IntRange(min = 1, max = 100) int percent,
            @ForAll long seed) {
        double[] sorted = new Random(seed).doubles(n).sorted().toArray();
        var peer = new org.hipparchus.stat.descriptive.rank.Percentile();
        assertThat(Percentile.TYPE_6.of(sorted, percent / 100.0))
                .isCloseTo(
                        peer.withEstimationType(org.hipparchus.stat.descriptive.rank.Percentile.EstimationType.R_6)
                                .evaluate(sorted, percent),
                        within(1e-12));
        assertThat(Percentile.TYPE_7.of(sorted, percent / 100.0))
                .isCloseTo(
                        peer.withEstimationType(org.hipparchus.stat.descriptive.rank.Percentile.EstimationType.R_7)
                                .evaluate(sorted, percent),
                        within(1e-12));
    }
}
