package org.equirange.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriceOfRiskIT extends CliFixture {
    private static final String PLAIN =
            " --out out --set valuation.fcfe=reported --set valuation.rescale=none --set valuation.window=3";

    /** Firms whose market caps follow (7), and whose mean returns follow r_f + α × volatility, each with some noise. */
    private static String panel(int firms, double alpha, double noise) {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("firm_id,year,industry,fcfe,net_income,equity,market_cap\n");
        for (int firm = 0; firm < firms; firm++) {
            double risk = 5 + 10 * random.nextDouble();
            double cap = (100 - (alpha + noise * random.nextGaussian()) * risk) / 0.025;
            double mean = 4.5 + alpha * risk + noise * random.nextGaussian();
            for (int t = -2; t <= 1; t++) {
                csv.append("F" + firm + "," + (2023 + t) + "," + (10 + firm % 3) + "," + (100 + t * risk) + ","
                        + (mean + t * risk) + ",100," + (t == 1 ? cap : "") + "\n");
            }
        }
        return csv.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"implied", "regression"})
    void aKnownAlphaIsRecoveredWithItsUncertainty(String estimator) {
        cli.write("p.csv", panel(600, 0.4, 0.1));
        assertThat(cli.line("run p.csv --set valuation.alpha=" + estimator + PLAIN)
                        .prose())
                .contains("Alpha is");
        assertThat(cli.csv("out/valuations.csv").column("alpha"))
                .allSatisfy(alpha -> assertThat(Double.parseDouble(alpha)).isCloseTo(0.4, within(0.03)));
        Csv estimate = cli.line("export alpha-estimates").csv().where("industry", "");
        assertThat(estimate.number("n")).isEqualTo(600);
        assertThat(0.4).isBetween(estimate.number("low"), estimate.number("high"));
        assertThat(cli.line("explain F1").prose())
                .contains("95% interval")
                .doesNotContain("do not give the stored result");
    }

    @ParameterizedTest
    @ValueSource(ints = {18, 21})
    void anImpliedAlphaIsTheMedianOfTheOtherFirms(int firms) {
        cli.write("p.csv", panel(firms, 0.4, 0.1));
        cli.line("run p.csv --set valuation.alpha=implied" + PLAIN).succeeded();
        Csv all = cli.csv("out/valuations.csv");
        for (Map<String, String> firm : all.rows()) {
            double[] others = all.where("industry", firm.get("industry")).rows().stream()
                    .filter(other -> !other.equals(firm))
                    .mapToDouble(other -> (100 - 0.025 * Double.parseDouble(other.get("market_cap")))
                            / Double.parseDouble(other.get("fcfe_volatility")))
                    .sorted()
                    .toArray();
            assertThat(Double.parseDouble(firm.get("alpha")))
                    .isCloseTo((others[(others.length - 1) / 2] + others[others.length / 2]) / 2, within(1e-12));
        }
    }

    @Test
    void aSlopeThatOneFirmSetsIsFlagged() {
        cli.write("p.csv", panel(40, 0.4, 0.01));
        cli.line("run p.csv --set valuation.alpha=regression" + PLAIN).succeeded();
        assertThat(cli.csv("out/valuations.csv").column("warnings")).containsOnly("");
        assertThat(cli.line("regress").succeeded().err()).doesNotContain("One row");

        cli.write(
                "p.csv",
                cli.read("p.csv") + "X,2021,10,1,1,100,\nX,2022,10,1,1,100,\nX,2023,10,1,1,1,\nX,2024,10,1,500,1,\n");
        cli.line("run p.csv --set valuation.alpha=regression" + PLAIN).succeeded();

        assertThat(cli.csv("out/valuations.csv").column("warnings")).containsOnly("OUTLIER_ALPHA");
        // An outlier's distance from the mean is (n − 1) / n of its size, which gives it that share of the squares.
        assertThat(cli.line("export alpha-estimates").csv().number("largest_share"))
                .isCloseTo(40 / 41.0, within(1e-4));
        assertThat(cli.line("regress").succeeded().err()).contains("One row holds");
    }

    @Test
    void aNegativeSlopeOrNoListedPeerIsRefusedWithTheReason() {
        cli.write("p.csv", panel(30, -0.4, 0.01));
        assertThat(cli.line("run p.csv --set valuation.alpha=regression" + PLAIN)
                        .prose())
                .contains("NO_ALPHA", "negative slope");
        cli.line("run p.csv --set valuation.alpha=implied" + PLAIN).succeeded();
        assertThat(cli.csv("out/valuations.csv").column("warnings")).containsOnly("NEGATIVE_ALPHA");
        cli.write("p.csv", panel(5, 0.4, 0.01));
        cli.line("run p.csv --set valuation.alpha=implied" + PLAIN).succeeded();
        assertThat(cli.csv("out/valuations.csv").column("reason"))
                .allMatch(reason -> reason.contains("five other firms with a market_cap"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "regression"})
    void aLaterYearNeverChangesAnEarlierYearsValue(String alpha) {
        cli.line("generate --firms 60 --out in").succeeded();
        String run = "run in/study.yaml --out out --set valuation.year=all --set valuation.alpha=" + alpha;
        cli.line(run).succeeded();
        Csv before = cli.csv("out/valuation_years.csv");
        cli.write(
                "in/statements.csv",
                cli.read("in/statements.csv").replaceAll("(?m)^(.*,2024,.*)00,(.*)00,", "$1000,$2,"));
        cli.write("in/market.csv", cli.read("in/market.csv").replaceAll("(2024-0.-..),.*", "$1,-0.2"));
        cli.line(run).succeeded();
        Csv after = cli.csv("out/valuation_years.csv");
        assertThat(after.where("year", "2024")).isNotEqualTo(before.where("year", "2024"));
        assertThat(after.where("year", "2023")).isEqualTo(before.where("year", "2023"));
        cli.line(run.replace("year=all", "year=2023")).succeeded();
        assertThat(cli.csv("out/valuations.csv").rows())
                .containsAll(after.where("year", "2023").rows());
    }

    /** Of the 27 equally likely draws from 1, 1 and 100, only the twelve with 100 once have σ above C. */
    @Test
    void theBootstrapCountsDrawsWithoutASolution() {
        cli.write("p.csv", "firm_id,year,fcfe\nT,2022,1\nT,2023,1\nT,2024,100\n");
        cli.line("run p.csv --set tests.tested=T" + PLAIN).succeeded();
        Csv interval = cli.csv("out/value_intervals.csv");
        assertThat(interval.number("no_solution_share")).isCloseTo(12.0 / 27, within(0.03));
        assertThat(interval.number("mve_low")).isCloseTo(1 / 0.025, within(1e-9));
        assertThat(interval.number("mve_high")).isCloseTo(100 / 0.025, within(1e-9));
    }
}
