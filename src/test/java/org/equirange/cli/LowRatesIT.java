package org.equirange.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Fixtures;
import org.equirange.Invented;
import org.equirange.report.Workbooks;
import org.junit.jupiter.api.Test;

/** Runs in which the risk-free rate lies near or below growth. All firms are invented. */
class LowRatesIT extends CliFixture {
    private static final String MARKET =
            " --set valuation.correlation=0.6 --set valuation.market_volatility=18% --out out";

    @Test
    void theSummaryNamesTheSettingThatKeepsGrowthBelowEachCurrencysRate() {
        cli.write("p.csv", """
                firm_id,year,currency,fcfe
                A,2022,EUR,10
                A,2023,EUR,10
                A,2024,EUR,10
                B,2022,USD,10
                B,2023,USD,10
                B,2024,USD,10
                """);
        String run = "run p.csv --set valuation.fcfe=reported --set valuation.min_years=3 --set valuation.rescale=none"
                + " --set valuation.risk_free.EUR=-0.5% --set valuation.risk_free.USD=1.5% --out out";
        assertThat(cli.line(run).prose()).contains("2 of the 2 firms", "below_risk_free");
        assertThat(cli.line(run + " --set valuation.year=all").prose()).contains("without a value in 2024");

        assertThat(cli.line(run + " --set valuation.growth.below_risk_free=2.5%")
                        .prose())
                .contains("growth at the risk-free rate less 2.50%")
                .doesNotContain("near or below");
        Csv values = cli.csv("out/valuations.csv");
        assertThat(values.where("firm_id", "A").number("growth")).isCloseTo(-0.03, within(1e-15));
        assertThat(values.where("firm_id", "B").number("growth")).isCloseTo(-0.01, within(1e-15));
        assertThat(values.where("firm_id", "A").number("mve")).isCloseTo(400, within(1e-9));
        assertThat(cli.line("explain B").prose()).contains("1.50% - 2.50% = -1.00%");
        assertThat(cli.line("sensitivity B").prose()).contains("with growth kept as far below it", "3.50% 400 ");
        cli.line(run + " --set valuation.growth.below_riskfree=2%").refused(2, "below_risk_free");
        cli.line(run + " --set valuation.growth.below_risk_free=-1%").refused(2, "out of range");
    }

    /** With flows of 10 − d, 10 and 10 + d, the premium is d × 2.5% / (10 − d). */
    @Test
    void aPremiumAboveAHundredPercentStaysOutOfMediansAndRanges() {
        StringBuilder csv = new StringBuilder("firm_id,year,industry,fcfe\n");
        Map.of("T", 1.0, "A", 2.0, "B", 5.0, "C", 8.0, "WILD", 9.9).forEach((firm, d) -> {
            for (int step = -1; step <= 1; step++) {
                csv.append(firm + "," + (2023 + step) + ",28," + (10 + step * d) + "\n");
            }
        });
        cli.write("p.csv", csv.toString());
        cli.write("study.yaml", """
                panel: {files: [p.csv]}
                valuation: {fcfe: reported, min_years: 3, rescale: none}
                tests: [{tested: T, indicator: erp}]
                """);

        assertThat(cli.line("run study.yaml --out out").prose())
                .contains("Lutz 1.56%", "Left out: 1 firm with a premium above 100%");
        assertThat(cli.csv("out/valuations.csv").where("firm_id", "WILD").text("warnings"))
                .isEqualTo("EXTREME_PREMIUM");
        assertThat(cli.csv("out/ranges.csv").number("median")).isCloseTo(0.025, within(1e-12));
        assertThat(cli.csv("out/comparables.csv").where("firm_id", "WILD").text("reason"))
                .contains("above 100%");
    }

    @Test
    void theSummarySaysWhichColumnsReplaceSettings() {
        cli.write("p.csv", Invented.panelOfEverySign(3, 1, true) + "X,2024,1,1,1,,\n");

        assertThat(cli.line("run p.csv" + MARKET).prose())
                .contains(
                        "growth from the panel's column, or else 2.00%",
                        "3 firms take growth from the column \"growth\" of p.csv", "panel.keep");
        assertThat(cli.csv("out/valuations.csv").where("firm_id", "S000").text("own_settings"))
                .isEqualTo("risk_free growth");
    }

    /** Half of the firms stop in 2021, and so have other peers than those that go on. */
    @Test
    void withEveryYearValuedBothFilesAgreeOnAFirmsLastYear() {
        cli.write(
                "p.csv",
                Invented.panel(30, 2015, 1)
                        .lines()
                        .filter(line -> !line.matches("F\\d+[02468],202[2-4].*"))
                        .map(line -> line
                                + (line.startsWith("F")
                                        ? "," + (600 + Math.abs(line.hashCode() % 500)) + "," + line.substring(7, 11)
                                                + "-12-31"
                                        : ",market_cap,period_end"))
                        .collect(Collectors.joining("\n")));
        cli.line("run p.csv --set valuation.year=all --set valuation.alpha=implied --out out")
                .succeeded();

        Csv last = cli.csv("out/valuations.csv");
        assertThat(cli.csv("out/valuation_years.csv").rows()).containsAll(last.rows());
        assertThat(last.where("status", "OK").column("period_end")).contains("2021-12-31", "2024-12-31");
        assertThat(cli.line("export alpha-estimates")
                        .csv()
                        .where("year", "2024")
                        .where("industry", "")
                        .text("n"))
                .isEqualTo("15");
        assertThat(cli.line("explain F00002").prose())
                .contains("over 29 other listed firms")
                .doesNotContain("stored result");
    }

    /** The fixture is a backup by the last release of format 4, at a rate of 1.8%, with the files that it wrote. */
    @Test
    void anEarlierRunKeepsItsFalseRootAndEveryViewWarnsOfIt() throws IOException {
        Fixtures.unzip("databases/format-4-false-root.zip", folder);
        cli.line("restore backup.zip").succeeded();

        for (String table : List.of("valuations", "valuation_years")) {
            Csv then = cli.csv("run-1/" + table + ".csv");
            Csv now = cli.line("export " + table).csv();
            then.header()
                    .forEach(column -> assertThat(now.column(column)).as(column).isEqualTo(then.column(column)));
        }
        String warning = "exists only because of the firm";
        assertThat(cli.line("explain DEBT1").prose())
                .contains("Status: OK", warning)
                .doesNotContain("do not give the stored result");
        assertThat(cli.line("sensitivity DEBT1").prose()).contains(warning);
        assertThat(cli.line("explain NODEBT").prose()).doesNotContain(warning);
        cli.line("report --out out").succeeded();
        assertThat(cli.read("out/report.html")).contains(warning);
        Map<String, Csv> book = Workbooks.read(folder.resolve("out/study.xlsx"));
        assertThat(book.get("Summary").column("Against the run")).containsOnly("same");
        assertThat(book.get("Valuations").where("Firm", "DEBT1").number("Equity value"))
                .isCloseTo(
                        cli.csv("run-1/valuations.csv")
                                .where("firm_id", "DEBT1")
                                .number("mve"),
                        withinPercentage(1e-4));
    }
}
