package org.equirange.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Fixtures;
import org.equirange.Invented;
import org.equirange.support.Json;
import org.junit.jupiter.api.Test;

class CommandsIT extends CliFixture {
    @Test
    void everyCommandHasHelpWithAnExample() {
        assertThat(cli.line("--version").prose()).matches("equirange \\d+\\.\\d+\\.\\d+ ");
        for (String command : Equirange.describe(new GlobalOptions(
                        new ProcessEnvironment(folder, Map.of(), Writer.nullWriter(), Writer.nullWriter(), false)))
                .getSubcommands()
                .keySet()) {
            assertThat(cli.line("--help").prose()).contains(" " + command + " ");
            assertThat(cli.line(command + " --help").prose()).contains("Example", "equirange " + command);
        }
        assertThat(cli.line("completion").prose()).contains("complete -F", "--fail-on-outside");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void badInputLeavesEarlierResultsUntouched() throws IOException {
        cli.write("p.csv", Invented.panel(20, 1));
        cli.line("run p.csv --out out").succeeded();
        String manifest = cli.read("out/run.json");
        Map<String, String> before = cli.digests("out");

        cli.line("run absent.csv --out out").refused(3, "absent.csv does not exist");
        cli.line("run p.csv --out out --set valuation.growth=2").refused(2, "ambiguous");
        cli.line("run p.csv --out out --frobnicate").refused(2, "--frobnicate");
        cli.line("run p.csv --out p.csv").refused(2, "is a file");
        cli.line("run p.csv --out out --db x;INIT=y").refused(2, "semicolon");
        Map.of(
                        "",
                        "is empty",
                        "\0\1\2\3\4\5\6\7",
                        "binary",
                        "a,b\n1,2\n",
                        "its firm, year and amounts cannot be recognised",
                        "firm_id,year,revenue\n",
                        "no usable row",
                        "firm_id,revenue\nA,1\n",
                        "its year cannot be recognised",
                        "firm_id,year,revenue\nA,2020,1\nB,2020,x\n",
                        "max_bad_rows",
                        "firm_id,year,revenue\nA,2020,1\nA,2020,2\n",
                        "no row has")
                .forEach((content, message) -> {
                    cli.write("p.csv", content);
                    cli.line("run p.csv --out out").refused(3, "p.csv", message);
                });

        assertThat(cli.digests("out")).isEqualTo(before);
        assertThat(cli.read("out/run.json")).isEqualTo(manifest);
        assertThat(cli.line("export valuations").succeeded().out()).isEqualTo(cli.read("out/valuations.csv"));
        assertThat((List<?>) Json.parse(cli.line("runs --json").out())).hasSize(1);
    }

    @Test
    void rowOrderAndFileBoundariesChangeNothing() throws IOException {
        List<String> lines = new ArrayList<>(Invented.panel(1500, 2).lines().toList());
        cli.write("plain.csv", String.join("\n", lines));
        String header = lines.remove(0);
        Collections.shuffle(lines, new Random(3));
        IntStream.range(0, 3)
                .forEach(part -> cli.write(
                        "parts/" + part + ".csv",
                        header + "\n" + String.join("\n", lines.subList(3000 * part, 3000 * (part + 1)))));
        cli.line("run plain.csv --out a --set tests.tested=F00001").succeeded();
        cli.line("run parts --out b --set tests.tested=F00001").succeeded();
        assertThat(cli.digests("b")).isEqualTo(cli.digests("a"));
    }

    @Test
    void usersTextStaysText() {
        cli.write(
                "p.csv",
                "firm_id,name,year,fcfe\nx'); DROP TABLE run;--,=1+1,2023,-1.5\nx'); DROP TABLE run;--,=1+1,2024,-3.5\n@B,\u001b[2Jname,2024,1\n");
        cli.line(
                        "run p.csv --out out --set valuation.fcfe=reported --set valuation.window=2 --set valuation.rescale=none")
                .succeeded();
        Csv valuations = cli.csv("out/valuations.csv");
        assertThat(valuations.column("firm_id")).containsExactly("'@B", "x'); DROP TABLE run;--");
        assertThat(valuations.where("name", "'=1+1").text("fcfe")).isEqualTo("-2.5");
        assertThat(cli.run("explain", "x'); DROP TABLE run;--").prose()).contains("=1+1");
        assertThat(cli.line("explain @B").prose()).doesNotContain("\u001b");
        assertThat(cli.line("export valuations --csv european").succeeded().out())
                .startsWith("\uFEFFfirm_id;name;")
                .contains(";-2,5;");
    }

    @Test
    void aFailedTestDoesNotStopTheOthers() {
        cli.write("p.csv", Invented.panel(30, 1));
        Cli.Result result = cli.line("run p.csv --out out --quiet --set tests.tested=[NOBODY,F00001]")
                .succeeded();
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("NOBODY is not in the panel");
        assertThat(cli.csv("out/ranges.csv").column("n")).containsExactly("0", "4");
    }

    @Test
    void theRiskFreeRateCanComeFromAYieldFile() {
        cli.write("p.csv", Invented.panel(1, 1));
        cli.write("y.csv", "DATE,DGS10\n2024-12-30,4.55\n2024-12-31,.\n2025-01-02,9\n");
        cli.line("run p.csv --out out --set market.yields=y.csv").succeeded();
        assertThat(cli.csv("out/valuations.csv").number("risk_free")).isCloseTo(0.0455, within(1e-15));
    }

    @Test
    void inspectSaysWhatIsMissingAndInitWritesAStudyThatRuns() {
        cli.write(
                "my file.csv",
                "Firma;Jahr;Jahresüberschuss in TEUR;Eigenkapital in TEUR;Notiz\n"
                        + IntStream.range(2021, 2025)
                                .mapToObj(year -> "A: B;" + year + ";10,5;100;x\n")
                                .collect(joining()));
        cli.write("dgs.csv", "DATE,DGS10\n2024-11-29,4.2\n2024-12-31,4.5\n");
        assertThat(cli.run("inspect", "my file.csv", "dgs.csv").prose())
                .contains(
                        "semicolons",
                        "decimal comma",
                        "net_income thousands EUR",
                        "Not read: Notiz",
                        "set valuation.min_years=3",
                        "no operating_profit, revenue",
                        "market.yields");
        assertThat(cli.run("inspect", "my file.csv", "--json").json()).containsEntry("firms", 1L);
        cli.write(
                "s.yaml",
                cli.run("init", "my file.csv", "dgs.csv")
                        .succeeded()
                        .out()
                        .replaceAll("(?m)^# (tests:|  - tested.*|    .*)$", "$1"));
        assertThat(folder.resolve("db")).doesNotExist();
        cli.line("run s.yaml --out out").succeeded();
        assertThat(cli.csv("out/valuations.csv").text("status")).isEqualTo("OK");
        assertThat(cli.csv("out/ranges.csv").text("tested")).isEqualTo("A: B");
    }

    @Test
    void calcTakesTypedNumbersOrAFileOfCases() {
        assertThat(cli.line("calc lutz cash_flow=10 volatility=5 risk_free=5%").prose())
                .contains("mve 166.67", "erp 3%");
        assertThat(cli.line("calc range rule=us values=42,44,45,47.5 tested=41").prose())
                .contains("lower 43", "verdict BELOW", "type 2");
        cli.line("calc lutz cash_flow=10").refused(2, "volatility is missing");
        cli.line("calc lutz cash_flow=10 volatilty=5").refused(2, "Did you mean volatility?");
        cli.line("calc luts").refused(2, "Did you mean lutz?");
        cli.write("cases.csv", "label;cash_flow;volatility\nfine;10;2,5\nrisky;10;12\n");
        Csv cases = cli.line("calc lutz risk_free=5% --from cases.csv").csv();
        assertThat(cases.column("status")).containsExactly("OK", "RISK_EXCEEDS_CASH_FLOW");
        assertThat(cases.where("label", "fine").number("mve")).isCloseTo(250, within(1e-9));
    }

    /** The firms of 26 CFR 1.482-5(e): EX1 is within the range of the US rule only, and EX2 is below it. */
    @Test
    void aFirmOutsideItsRangeGivesFourOnRequest() throws IOException {
        Files.copy(Fixtures.path("reference/us-482-5.csv"), folder.resolve("panel.csv"));
        cli.write("study.yaml", """
        panel: {files: [panel.csv]}
        tests: [{tested: [EX1, EX2], year: 1996, years: 3, rule: us, comparables: {firms: [A, B, C, D, E, F, G, H, I, J]}}]
        """);
        cli.line("run study.yaml --out out").succeeded();
        assertThat(cli.csv("out/ranges.csv").column("verdict")).containsExactly("WITHIN", "BELOW");
        assertThat(cli.line("run study.yaml --out out --fail-on-outside").exitCode())
                .isEqualTo(4);
        assertThat(cli.line("compare EX1 --fail-on-outside").exitCode()).isZero();
        assertThat(cli.line("compare EX1 --set rule=oecd --fail-on-outside").exitCode())
                .isEqualTo(4);
    }

    @Test
    void progressIsABarOnATerminal() {
        cli.write("p.csv", Invented.panel(5, 1));
        StringWriter terminal = new StringWriter();
        assertThat(Equirange.run(
                        new ProcessEnvironment(folder, Map.of(), Writer.nullWriter(), terminal, true), "run", "p.csv"))
                .isZero();
        assertThat(terminal.toString()).contains("\rStoring firms").doesNotContain("\n");
    }
}
