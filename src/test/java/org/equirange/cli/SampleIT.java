package org.equirange.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.Csv;
import org.equirange.support.Sha256;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every command on one stored run of the sample. */
class SampleIT {
    @TempDir
    static Path folder;

    private static Cli cli;
    private static Cli.Result first;

    @BeforeAll
    static void runACopyAndDeleteIt() throws IOException {
        cli = new Cli(folder);
        cli.line("generate --out copy").succeeded();
        try (Stream<Path> files = Files.list(Cli.SAMPLE)) {
            files.forEach(file -> assertThat(folder.resolve("copy").resolve(file.getFileName()))
                    .as("generate made the sample")
                    .hasSameBinaryContentAs(file));
        }
        first = cli.line("run copy/study.yaml").succeeded();
        org.springframework.util.FileSystemUtils.deleteRecursively(folder.resolve("copy"));
    }

    @Test
    void theSummaryIsOneScreenAndProgressStaysOffIt() {
        assertThat(first.out().lines()).hasSizeLessThanOrEqualTo(30).allMatch(line -> line.length() <= 120);
        assertThat(first.prose())
                .contains(
                        "305 firms",
                        "Alpha is from the market",
                        "TOO_FEW_YEARS",
                        "CAPM",
                        "SUB-DE operating-margin, us",
                        "BELOW",
                        "WITHIN",
                        "output/sample");
        assertThat(first.err()).contains("Valuing firms").doesNotContain("\r", "Spring", "Warning");
    }

    @Test
    void theEngagementIsOneScreenWithACurrencyBesideEveryAmount(@TempDir Path elsewhere) {
        Cli own = new Cli(elsewhere);
        Cli.Result result =
                own.run("run", Cli.SAMPLE.resolve("engagement.yaml").toString()).succeeded();
        assertThat(result.out().lines()).hasSizeLessThanOrEqualTo(30).allMatch(line -> line.length() <= 120);
        assertThat(result.prose()).contains("SUB-DE/Distribution", "amount-b", "outlook");
        assertThat(List.of(result.prose(), first.prose()))
                .allSatisfy(summary -> assertThat(summary)
                        .containsPattern("[-+]\\d{1,3}(,\\d{3})+ EUR")
                        .doesNotContainPattern("[-+]\\d{1,3}(,\\d{3})++(?! EUR)"));
        assertThat(own.csv("output/engagement/tests.csv").column("failed")).containsOnly("false");
        assertThat(own.csv("output/engagement/tie_outs.csv").column("agrees")).containsOnly("true");
    }

    @Test
    void theLoanAndTheRoyaltyRunWithoutAWarning(@TempDir Path elsewhere) {
        Cli own = new Cli(elsewhere);
        own.run("run", Cli.SAMPLE.resolve("transactions.yaml").toString()).succeeded();
        Csv tests = own.csv("output/transactions/tests.csv");
        assertThat(tests.column("verdict")).containsExactly("ABOVE", "WITHIN");
        assertThat(tests.column("warnings")).containsOnly("");
    }

    @Test
    void theFilesStartWithTheirContractedColumns() {
        Map.of(
                        "valuations",
                        "firm_id, name, industry, currency, year, status, warnings, years_used, fcfe, fcfe_volatility, beta, beta_se, correlation, correlation_source, alpha, "
                                + "mve, cost_of_equity, erp, erp_permanent, capm_cost_of_equity, roe, roe_volatility, required_roe",
                        "industry_ranges",
                        "industry, indicator, n, min, lower, median, upper, max",
                        "ranges",
                        "tested, year, indicator, rule, n, lower, median, upper, tested_value, verdict, adjustment",
                        "comparables",
                        "tested, firm_id, accepted, reason, value",
                        "problems",
                        "file, line, firm_id, year, column, value, code, message")
                .forEach((table, columns) -> {
                    assertThat(cli.csv("output/sample/" + table + ".csv").header())
                            .startsWith(columns.split(", ", -1));
                    assertThat(cli.line("export " + table).succeeded().out())
                            .isEqualTo(cli.read("output/sample/" + table + ".csv"))
                            .doesNotContain("NaN", "Infinity");
                });
        assertThat(cli.line("export firm-years").csv().header())
                .contains(
                        "firm_id",
                        "year",
                        "revenue",
                        "roe",
                        "fcfe_steady_state",
                        "fcfe_distributed",
                        "fcfe_potential",
                        "fcfe_cash_flow");
    }

    @Test
    void theManifestFingerprintsEveryInput() throws IOException {
        assertThat(cli.read("output/sample/run.json"))
                .contains(
                        Sha256.hex(Cli.SAMPLE.resolve("statements.csv")),
                        Sha256.hex(Cli.SAMPLE.resolve("decisions.csv")),
                        "\"version\"",
                        "\"counts_by_status\"",
                        "\"publish\"",
                        "\"tax_rate\": \"25%\"");
    }

    @Test
    void theViewsHaveTheFilesColumnsAndRows() throws SQLException {
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:h2:" + folder.resolve("db/equirange") + ";ACCESS_MODE_DATA=r", "sa", "");
                Statement sql = connection.createStatement()) {
            for (String view :
                    List.of("valuations", "ranges", "comparables", "industry_ranges", "splits", "funnel", "tests")) {
                Csv file = cli.csv("output/sample/" + view + ".csv");
                String columns = file.header().stream()
                        .map(column -> '"' + column.toUpperCase(Locale.ROOT) + '"')
                        .collect(joining(", "));
                assertThat(count(sql, "(SELECT " + columns + " FROM " + view + " WHERE run_id = 1)"))
                        .isEqualTo(file.rows().size());
            }
            assertThat(count(sql, "batch_step_execution WHERE status = 'COMPLETED'"))
                    .isEqualTo(6);
        }
    }

    private static int count(Statement sql, String from) throws SQLException {
        try (ResultSet result = sql.executeQuery("SELECT COUNT(*) FROM " + from)) {
            result.next();
            return result.getInt(1);
        }
    }

    @Test
    void compareRepeatsTheStudysTestsAndAsksNewOnes() {
        assertThat(cli.line("compare SUB-DE --json").number("adjustment"))
                .isEqualTo(
                        cli.csv("output/sample/ranges.csv").where("test", "1").number("adjustment"));
        assertThat(cli.line("compare SUB-DE").prose())
                .contains("Before adjustment", "rejected by a reviewer", "bootstrap", "26 CFR");
        assertThat(cli.line("compare SUB-DE --set indicator=berry-ratio --set rule=india --json")
                        .json())
                .containsEntry("indicator", "berry-ratio")
                .containsEntry("rule", "india");
        assertThat(cli.line("compare sub-sk --set method=market-return").prose())
                .contains("C* = ");
        assertThat(cli.line("compare PRIN-NL").prose()).contains("First claim");
        cli.line("compare SUB").refused(2, "Did you mean SUB-DE");
        cli.line("compare SUB-DE --set indicater=erp").refused(2, "Did you mean indicator?");
    }

    @Test
    void everyStatusCanBeExplained() {
        Csv valuations = cli.csv("output/sample/valuations.csv");
        for (String status : new TreeSet<>(valuations.column("status"))) {
            Map<String, String> firm = valuations.where("status", status).rows().get(0);
            assertThat(cli.line("explain " + firm.get("firm_id")).prose())
                    .contains("Status: " + status, "Source figures", firm.get("reason"))
                    .doesNotContain("do not give the stored result");
        }
        assertThat(cli.line("explain SUB-DE --json").number("fcfe"))
                .isEqualTo(valuations.where("firm_id", "SUB-DE").number("fcfe"));
    }

    @Test
    void reportWritesTheSameFilesAgain() throws IOException {
        cli.line("report --out again").succeeded();
        assertThat(cli.digests("again")).isEqualTo(cli.digests("output/sample"));
        assertThat(cli.read("again/run.json")).contains("\"run_id\": 1");
        assertThat(cli.line("runs").prose()).contains("1 sample", "305");
        cli.line("report --run 9").refused(2, "no finished run 9");
    }
}
