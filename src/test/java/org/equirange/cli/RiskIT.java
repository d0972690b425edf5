package org.equirange.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.Csv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Matching on risk, the contract mark-up and the cross-checks, on 30 invented comparables. Firm i earns i% on its equity,
 * give or take i / 10 points, in a pattern that leaves the last three years' mean at i%.
 */
class RiskIT {
    private static final int[] SWINGS = {0, 1, -1, 1, -1, 0};

    @TempDir
    static Path folder;

    private static Cli cli;

    @BeforeAll
    static void runStudy() {
        StringBuilder csv = new StringBuilder(
                "firm_id,year,industry,group,revenue,operating_profit,interest_expense,net_income,equity\n");
        for (int t = 0; t < SWINGS.length; t++) {
            for (int i = 1; i <= 30; i++) {
                csv.append(String.format(
                        Locale.ROOT, "C%02d,%d,28,,5000,%d,0,%d,1000\n", i, 2019 + t, 14 * i, i * (10 + SWINGS[t])));
            }
            csv.append("SUB," + (2019 + t) + ",28,G,2010,10,4," + (5 + SWINGS[t]) + ",600\n");
        }
        cli = new Cli(folder);
        cli.write("p.csv", csv + "YOUNG,2023,28,,5000,90,0,400,1000\nYOUNG,2024,28,,5000,90,0,400,1000\n");
        cli.write("study.yaml", """
        panel: {files: [p.csv]}
        tests:
          - {tested: SUB, indicator: return-on-equity, comparables: {risk: low}}
          - {tested: SUB, method: contract-markup, comparables: {risk: low}}
          - {tested: SUB, indicator: return-on-equity, comparables: {risk: high, firms: [C01, C02, C03, YOUNG]}}
          - {tested: YOUNG, indicator: return-on-equity, comparables: {risk: own}}
          - {tested: C30, indicator: [risk-adjusted-roe, erp]}
          - {tested: C30, method: market-return}
          - {tested: C30, method: contract-markup}
          - {tested: C30, method: co-entrepreneur, with: [C29]}
        """);
        assertThat(cli.line("run study.yaml --out out").prose()).contains("Checks firm cross-check");
    }

    @Test
    void theMatchedRangeStandsBesideThePlainOneAndEachThird() {
        Csv sets = cli.csv("out/risk_matches.csv").where("test", "1");
        assertThat(sets.column("comparables")).containsExactly("plain", "matched", "low", "medium", "high");
        assertThat(sets.column("n")).containsExactly("31", "10", "10", "10", "10");
        assertThat(sets.column("lower").stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {0.085, 0.0325, 0.0325, 0.1325, 0.2325}, within(1e-12));
        assertThat(sets.where("comparables", "matched").number("greatest_volatility"))
                .isCloseTo(0.01, within(1e-12));
        assertThat(cli.csv("out/funnel.csv").where("test", "1").column("remaining"))
                .endsWith("31", "30", "10");
        Csv matrix = cli.csv("out/comparables.csv").where("test", "1");
        assertThat(matrix.where("accepted", "true").rows()).hasSize(10);
        assertThat(matrix.where("firm_id", "C11").text("reason")).contains("volatility of 1.10%", "10 of 30");
        assertThat(matrix.where("firm_id", "YOUNG").text("reason"))
                .contains("No volatility", "4 of the years 2020-2024");
        assertThat(cli.line("compare SUB").prose()).contains("Plain range", "Matched range", "Calmest third");
        assertThat(cli.read("out/report.html")).contains("Quartiles of each third");
        assertThat(cli.line("calibrate --test 1 --format csv")
                        .csv()
                        .where("risk", "all")
                        .column("n"))
                .containsOnly("30");
    }

    @Test
    void eachQuartileOfReturnGivesAMarkup() {
        // The calm firms' quartiles are 3.25%, 5.5% and 7.75%, and (q x 600 / 0.75 + 4) / 2000 is the mark-up.
        Csv range = cli.csv("out/ranges.csv").where("test", "2");
        assertThat(Stream.of("lower", "median", "upper", "tested_value", "adjustment")
                        .mapToDouble(range::number)
                        .toArray())
                .containsExactly(new double[] {0.015, 0.024, 0.033, 0.005, 38}, within(1e-10));
        assertThat(cli.csv("out/contract_markups.csv").where("test", "2").number("required_profit"))
                .isCloseTo(48, within(1e-10));
        Csv test = cli.csv("out/tests.csv").where("test", "2");
        assertThat(List.of(test.text("method"), test.text("verdict"), test.text("cross_check")))
                .containsExactly("contract-markup", "BELOW", "");
        assertThat(cli.line(
                                "compare SUB --set method=contract-markup --set comparables.risk=high --set equity=300 --json")
                        .number("markup"))
                .isCloseTo((0.255 * 300 / 0.75 + 4) / 2000, within(1e-12));
    }

    @Test
    void tooFewComparablesOrYearsAreCounted() {
        Csv few = cli.csv("out/ranges.csv").where("test", "3");
        assertThat(few.text("n")).isEqualTo("4");
        assertThat(few.text("warnings")).contains("needs 15 with a volatility, and there are 3");
        assertThat(cli.csv("out/tests.csv").where("test", "4").text("conclusion"))
                .contains("in 4 of the years 2020-2024");
        cli.line("calibrate --test 3").refused(3, "needs 16 firms", "test 3 has 3");
        assertThat(cli.line("compare SUB --set comparables.risk=own").prose()).contains("functional analysis");
        assertThat(cli.line("compare SUB --set comparables.risk=all --json").number("n"))
                .isEqualTo(31);
        cli.line("compare SUB --set indicator=erp").refused(2, "no volatility to match");
        cli.line("compare SUB --set method=contract-markup --set volatility=5").refused(2, "Leave volatility out");
        cli.line("compare C30 --set method=contract-markup --set rule=us").refused(2, "Add comparables");
    }

    @Test
    void lutzsApplicationsAreWordedAsCrossChecksAndKeepTheirColumns() {
        Csv checks = cli.csv("out/tests.csv").where("tested", "C30");
        assertThat(checks.column("cross_check"))
                .hasSize(5)
                .allSatisfy(note -> assertThat(note)
                        .contains("This is a cross-check", "alpha of 1", "independent firms of industry 28"));
        assertThat(checks.where("test", "5").text("verdict")).isEqualTo("ABOVE");
        assertThat(checks.where("test", "5").number("adjustment")).isNegative();
        // Rescaled, firm i has a cash flow near 1.04 (10 i - 20) and needs about 25 + 1.1 i, so 4 of 29 fall short.
        assertThat(checks.where("method", "market-return").text("cross_check"))
                .contains("86% of the 29 independent firms");
        assertThat(checks.where("method", "co-entrepreneur").text("cross_check"))
                .contains("controlled profits", "of the 28 ");
        assertThat(cli.line("compare C30").prose())
                .contains("cross-check, ABOVE", "calmest third")
                .doesNotContain("Adjust");
        assertThat(cli.line("explain C30").prose())
                .contains("This is a cross-check")
                .doesNotContain("Adjust");
        assertThat(cli.read("out/report.html")).contains("The cross-checks at a glance");
    }
}
