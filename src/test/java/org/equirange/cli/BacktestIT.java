package org.equirange.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Shared;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.hipparchus.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code blend} and {@code backtest} on invented firms whose market caps follow a known rule. */
class BacktestIT extends CliFixture {
    private static final String RUN = "run p.csv --out out --set valuation.methods=all";

    /** A market cap is √(15 × income × 2 × revenue) with a lognormal noise of 0.3. Firms U1 and U2 are unlisted twins. */
    private static String panel(int firms) {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("firm_id,year,industry,revenue,net_income,equity,market_cap\n");
        for (int firm = 0; firm < firms; firm++) {
            double revenue = 1000 * Math.exp(random.nextGaussian());
            double income = 0.1 * revenue * Math.exp(0.7 * random.nextGaussian());
            double equity = 0.3 * revenue * Math.exp(random.nextGaussian());
            double cap = Math.sqrt(30 * income * revenue) * Math.exp(0.3 * random.nextGaussian());
            for (int year = 2020; year <= 2024; year++) {
                csv.append("F" + firm + "," + year + "," + (10 + firm % 2) + "," + revenue + ","
                        + income * (year == 2024 ? 1 : 1 + 0.3 * random.nextGaussian()) + "," + equity + ","
                        + (year >= 2023 ? cap : "") + "\n");
            }
        }
        return csv + "U1,2024,10,1000,120,300,\nU2,2024,10,1000,120,300,\n";
    }

    @Test
    void theBlendFindsTheRuleAndItsIntervalHoldsFourInFive() {
        cli.write("p.csv", panel(600));
        cli.line(RUN).succeeded();

        Csv blend = cli.line("backtest --table accuracy")
                .csv()
                .where("industry", "")
                .where("method", "blend");
        // The median size of a normal noise is 0.6745 of its standard deviation.
        assertThat(blend.number("error")).isCloseTo(0.6745 * 0.3, within(0.03)).isLessThan(blend.number("pe_error"));
        assertThat(blend.number("interval_coverage")).isBetween(0.75, 0.85);
        assertThat(cli.line("export blend-weights")
                        .csv()
                        .where("fold", "0")
                        .where("method", "price-sales")
                        .number("weight"))
                .isCloseTo(0.5, within(0.1));
        Csv unlisted = cli.csv("out/blend_details.csv").where("firm_id", "U1");
        assertThat(unlisted.number("equity_value"))
                .isCloseTo(Math.sqrt(30 * 120 * 1000), withinPercentage(10))
                .isEqualTo(
                        cli.csv("out/blend_details.csv").where("firm_id", "U2").number("equity_value"));
        // The tenth and ninetieth percentiles lie 1.2816 standard deviations out.
        assertThat(Math.log(unlisted.number("high") / unlisted.number("low"))).isCloseTo(2 * 1.2816 * 0.3, within(0.1));
        assertThat(cli.line("explain U1").prose()).contains("in the blend").doesNotContain("do not give");
    }

    @Test
    void itsFiguresAreThoseOfTheStoredValues() {
        cli.write("p.csv", panel(61));
        cli.line(RUN).succeeded();

        Csv accuracy = cli.line("backtest --table accuracy").csv().where("industry", "10");
        Csv methods = cli.csv("out/methods.csv");
        for (String method : List.of("blend", "price-earnings", "dcf")) {
            double[] misses = cli.csv("out/valuations.csv").where("industry", "10").rows().stream()
                    .filter(firm -> !firm.get("market_cap").isEmpty())
                    .flatMapToDouble(firm ->
                            methods
                                    .where("firm_id", firm.get("firm_id"))
                                    .where("method", method)
                                    .column("equity_value")
                                    .stream()
                                    .filter(value -> !value.isEmpty())
                                    .mapToDouble(value -> Math.log(
                                            Double.parseDouble(value) / Double.parseDouble(firm.get("market_cap")))))
                    .toArray();
            Csv row = accuracy.where("method", method);
            assertThat(row.number("coverage")).isEqualTo(misses.length / 31.0);
            assertThat(row.number("bias")).isCloseTo(new Median().evaluate(misses), within(1e-12));
            assertThat(row.number("error"))
                    .isCloseTo(
                            new Median()
                                    .evaluate(DoubleStream.of(misses)
                                            .map(Math::abs)
                                            .toArray()),
                            within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "implied"})
    void aFirmsMarketCapNeverChangesItsOwnValues(String alpha) {
        cli.line("generate --firms 300 --out in").succeeded();
        String run = "run in/study.yaml --out out --set valuation.methods=all --set valuation.alpha=" + alpha;
        cli.line(run).succeeded();
        Csv before = cli.csv("out/methods.csv");
        Csv lutz = cli.csv("out/valuations.csv").where("beta_source", "own").where("status", "OK");
        String id = lutz.column("firm_id").get(0);

        cli.write("in/companies.csv", cli.read("in/companies.csv").replaceAll("(?m)^(" + id + ",.*),\\d+$", "$1,1000"));
        cli.line(run).succeeded();

        Csv after = cli.csv("out/methods.csv");
        assertThat(before.where("firm_id", id).where("method", "blend").text("status"))
                .isEqualTo("OK");
        assertThat(after.where("firm_id", id)).isEqualTo(before.where("firm_id", id));
        assertThat(cli.csv("out/valuations.csv").where("firm_id", id).text("mve"))
                .isEqualTo(lutz.column("mve").get(0));
        assertThat(after.where("method", "blend")).isNotEqualTo(before.where("method", "blend"));
    }

    @Test
    void aLaterYearNeverChangesAnEarlierYearsBlend() {
        cli.write("p.csv", panel(60));
        cli.line(RUN + " --set valuation.year=2023").succeeded();
        Csv before = cli.csv("out/methods.csv");

        cli.write("p.csv", cli.read("p.csv").replaceAll("(?m)^(F\\d+,2024,\\d+),.*", "$1,500,70,90,4000"));
        cli.line(RUN + " --set valuation.year=2023").succeeded();

        assertThat(before.where("method", "blend").column("status")).contains("OK");
        assertThat(cli.csv("out/methods.csv")).isEqualTo(before);
    }

    @Test
    void premiaAreSetBesideTheCapms() {
        cli.run("run", Cli.SAMPLE_STUDY, "--out", "out").succeeded();

        List<Map<String, String>> priced = cli.csv("out/valuations.csv")
                .where("beta_source", "own")
                .where("status", "OK")
                .rows();
        double[] lutz = priced.stream()
                .mapToDouble(firm -> Double.parseDouble(firm.get("erp")))
                .toArray();
        double[] capm = priced.stream()
                .mapToDouble(firm -> 0.05 * Double.parseDouble(firm.get("beta")))
                .toArray();
        Csv row = cli.line("backtest --table premia").csv().where("method", "lutz");
        assertThat(row.number("firms")).isEqualTo(priced.size());
        assertThat(row.number("premium")).isCloseTo(new Median().evaluate(lutz), within(1e-12));
        assertThat(row.number("capm_premium")).isCloseTo(new Median().evaluate(capm), within(1e-12));
        assertThat(row.number("rank_correlation"))
                .isCloseTo(new SpearmansCorrelation().correlation(lutz, capm), within(1e-12));
        assertThat(cli.line("backtest").prose()).contains("lutz-market-permanent", "80% interval");
    }

    @Test
    void tooFewListedFirmsAreNamedAsTheCause() {
        cli.write("p.csv", panel(12));
        cli.line(RUN).succeeded();
        assertThat(cli.csv("out/blend_details.csv").column("status")).containsOnly("NO_LISTED_PEERS");
        assertThat(cli.line("backtest").prose()).contains("Add listed peers");

        cli.write("p.csv", panel(0));
        cli.line(RUN).succeeded();
        cli.line("backtest").refused(3, "market_cap");
    }

    @Test
    void onRealFirmsTheBlendIsNoWorseThanTheIndustryPriceEarnings() {
        cli.run(
                        "run",
                        Shared.file("data/sec-recent/financials_annual.csv"),
                        Shared.file("data/sec-recent/companies.csv"))
                .succeeded();

        Csv blend = cli.line("backtest --table accuracy")
                .csv()
                .where("industry", "")
                .where("method", "blend");

        assertThat(blend.number("coverage")).isGreaterThan(0.9);
        assertThat(blend.number("paired_error")).isLessThan(blend.number("pe_error"));
        assertThat(blend.number("interval_coverage")).isBetween(0.75, 0.85);
    }
}
