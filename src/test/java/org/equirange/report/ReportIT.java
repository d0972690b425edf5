package org.equirange.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Invented;
import org.equirange.panel.Figures;
import org.junit.jupiter.api.Test;

class ReportIT extends CliFixture {
    @Test
    void aStoredRunGivesTheSameBytesAndTheNextSaysWhatChanged() {
        cli.run("run", Cli.SAMPLE_STUDY, "--out", "first").succeeded();
        cli.run("run", Cli.SAMPLE_STUDY, "--out", "second", "--set", "valuation.growth=1%")
                .succeeded();
        cli.line("report --run 1 --out again").succeeded();

        for (String name : List.of("report.html", "study.xlsx")) {
            assertThat(folder.resolve("again").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("first").resolve(name));
        }
        assertInOrder(
                page("first"),
                "<h2>Findings",
                "Results by year",
                "Working-capital adjustment",
                "How firm the verdict is",
                "Risk against return",
                "Search funnel",
                "Accept/reject matrix",
                "figure 1",
                "Cash-flow history",
                "Value under each method",
                "Sensitivity",
                "Beta",
                "Firms by status",
                "Distributions by industry",
                "26 CFR 1.482-1(e)",
                "Input fingerprints");
        assertThat(page("second")).contains("From run 1 to run 2", "valuation.growth", "Tests that moved");
    }

    @Test
    void aListedFirmHasItsRegressionDrawn() {
        cli.run("run", Cli.SAMPLE_STUDY, "--out", "out").succeeded();
        Map<String, String> listed =
                cli.csv("out/valuations.csv").where("beta_source", "own").rows().get(0);
        cli.run("run", Cli.SAMPLE_STUDY, "--out", "out", "--set", "tests=[{tested: " + listed.get("firm_id") + "}]")
                .succeeded();

        assertThat(page("out"))
                .contains(
                        "Least squares, beta " + Figures.number(Double.parseDouble(listed.get("beta"))),
                        listed.get("beta_n") + " months");
    }

    @Test
    void namesStayTextAndFailuresAreReported() throws IOException {
        List<String> names =
                List.of("<script>alert(1)</script>", "=1+1", "A & B {{study}} 株式会社 😀", "-5", "bell\u0007here");
        StringBuilder panel =
                new StringBuilder("firm_id,name,group,industry,year,revenue,operating_profit,net_income,equity\n");
        for (int firm = 0; firm < names.size(); firm++) {
            for (int year = 2019; year <= 2024; year++) {
                panel.append(String.join(
                                ",",
                                "F" + firm,
                                names.get(firm),
                                firm < 2 ? "G" : "",
                                "<b>",
                                String.valueOf(year),
                                "100",
                                "-5",
                                firm == 0 ? "-3" : "4",
                                "50"))
                        .append('\n');
            }
        }
        cli.write("panel.csv", panel + "BARE,,,x,2024,100,1,,\nEMPTY,,,x,2024,n/x,,,\n");
        cli.write("study.yaml", """
                name: "</title><i>"
                panel: {files: [panel.csv], max_bad_rows: 50%}
                tests:
                  - {group: G, rule: [us, india]}
                  - {group: NOBODY}
                  - {tested: [ABSENT, BARE, EMPTY]}
                  - {tested: F1, comparables: {firms: [F2, GONE]}}
                  - {tested: [BARE, F0], method: market-return}
                  - {tested: F0, indicator: erp}
                """);
        cli.line("run study.yaml --out out").succeeded();

        String page = page("out");
        assertThat(page)
                .contains(
                        "&lt;script&gt;alert(1)",
                        "A &amp; B {{study}} 株式会社 😀",
                        "Not tested",
                        "No range",
                        "gives no value",
                        "BAD_NUMBER")
                .doesNotContain("<script>alert", "<b>", "<i>");
        Map<String, Csv> book = Workbooks.read(folder.resolve("out/study.xlsx"));
        assertThat(book.get("Matrix").column("Name"))
                .containsAll(names.subList(0, 4))
                .contains("bell\uFFFDhere");
        assertThat(book.get("Figures").where("Firm", "F2").where("Year", "2024").number("Operating profit"))
                .isEqualTo(-5);
        assertThat(book.get("Summary").column("Verdict"))
                .isEqualTo(cli.csv("out/tests.csv").column("verdict"));
        assertThat(book.get("Summary").column("Method").subList(0, 5))
                .containsExactly(
                        "Operating margin, US rule",
                        "Operating margin, Indian rule",
                        "Operating margin, US rule",
                        "Operating margin, Indian rule",
                        "Operating margin, OECD rule");
    }

    @Test
    void aStudyWithoutTestsStillHasBothFiles() throws IOException {
        cli.write("panel.csv", Invented.panel(20, 1));
        cli.line("run panel.csv --out out").succeeded();

        assertThat(page("out")).contains("tests no firm", "Firms by status");
        assertThat(Workbooks.read(folder.resolve("out/study.xlsx"))
                        .get("Valuations")
                        .column("Firm"))
                .isEqualTo(cli.csv("out/valuations.csv").column("firm_id"));
    }

    @Test
    void aLargeStudyIsBoundedAndSaysWhatItLeavesOut() throws IOException {
        cli.write("panel.csv", Invented.panel(1400, 2));
        cli.write(
                "study.yaml",
                "panel: {files: [panel.csv]}\ntests:\n  - tested: "
                        + IntStream.range(0, 40)
                                .mapToObj(i -> String.format(Locale.ROOT, "F%05d", i))
                                .toList());
        cli.line("run study.yaml --out out").succeeded();

        assertThat(Files.size(folder.resolve("out/report.html"))).isLessThan(5_000_000);
        assertThat(page("out"))
                .contains(
                        "30 of the 40 tests are shown in detail",
                        "150 of 199 comparables",
                        "comparables.csv has the rest");
        Csv summary = Workbooks.read(folder.resolve("out/study.xlsx")).get("Summary");
        assertThat(summary.column("Against the run")).containsOnly("same", "no formulas");
        assertThat(summary.column("Verdict")).isEqualTo(cli.csv("out/tests.csv").column("verdict"));
    }

    private String page(String output) {
        String page = cli.read(output + "/report.html");
        assertThat(page).doesNotContain("NaN", "Infinity", "Optional[");
        return page;
    }

    /** AssertJ's containsSubsequence takes quadratic time, which is minutes on a page. */
    private static void assertInOrder(String page, String... parts) {
        int at = 0;
        for (String part : parts) {
            at = page.indexOf(part, at);
            assertThat(at).as("the place of %s", part).isNotNegative();
            at += part.length();
        }
    }
}
