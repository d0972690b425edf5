package org.equirange.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Fixtures;
import org.equirange.Shared;
import org.equirange.support.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The product against results worked out elsewhere. */
class ReferenceIT extends CliFixture {
    /** The reference has these for each firm with a value. Its other empty cells are figures that it did not work out. */
    private static final List<String> ONLY_WITH_A_VALUE = List.of("mve", "cost_of_equity", "erp");

    private void assertValuations(String reference, String... misreadThere) {
        Csv expected = Csv.of(Shared.path("reference/" + reference));
        Map<String, Map<String, String>> actual = cli.csv("out/valuations.csv").rows().stream()
                .collect(Collectors.toMap(row -> row.get("firm_id"), row -> row));
        assertThat(actual.keySet()).containsExactlyInAnyOrderElementsOf(expected.column("firm_id"));
        expected.rows().stream()
                .filter(row -> !List.of(misreadThere).contains(row.get("firm_id")))
                .forEach(row -> row.forEach((column, value) -> {
                    String cell = actual.get(row.get("firm_id")).get(column);
                    if (value.isEmpty() && ONLY_WITH_A_VALUE.contains(column)) {
                        assertThat(cell).as(row.get("firm_id") + " " + column).isEmpty();
                    } else if (!value.isEmpty() && !value.equals(cell)) {
                        assertThat(Double.parseDouble(cell))
                                .as(row.get("firm_id") + " " + column)
                                .isCloseTo(Double.parseDouble(value), withinPercentage(1e-7));
                    }
                }));
    }

    @Test
    void secRecent() {
        cli.run("run", Shared.file("data/sec-recent/financials_annual.csv"), "--out", "out")
                .succeeded();
        // The reference lets the later period end win, so for three firms another period replaces the year before it.
        assertValuations("sec-recent.valuations.csv", "AMCR", "EMR", "RBC");
        Csv years = cli.line("export firm-years").csv();
        assertThat(years.where("firm_id", "EMR").where("year", "2022").number("revenue"))
                .isEqualTo(13_804e6);
        assertThat(years.where("firm_id", "AMCR").where("year", "2024").number("revenue"))
                .isEqualTo(13_640e6);
        assertThat(years.where("firm_id", "RBC").where("year", "2021").number("net_income"))
                .isEqualTo(54.7e6);
        assertThat(cli.line("explain A").prose())
                .contains("(1,196,183,694 - 1 x 14,738,084) / (4.50% - 2.00%) = 47,257,824,408");
        assertThat(cli.line("compare A").prose()).contains("has no industry");
    }

    @Test
    void secLongHistory() {
        cli.run(
                        "run",
                        Shared.file("data/sec-long-history/annual_financials.csv"),
                        "--out",
                        "out",
                        "--set",
                        "valuation.year=2022",
                        "--set",
                        "market.returns=" + Shared.file("data/market/F-F_Research_Data_Factors.csv"),
                        "--set",
                        "market.prices=" + Shared.file("data/market/monthly_prices.csv"))
                .succeeded();
        assertValuations("sec-long-history.valuations.csv");
        assertThat(cli.line("explain AAPL").prose()).contains("rho = 0.6693, the median of");
    }

    @Test
    void everyCalcCase() throws IOException {
        for (Object item : (List<?>) Json.parse(Files.readString(Fixtures.path("reference/calc.json")))) {
            Map<?, ?> test = (Map<?, ?>) item;

            Map<String, Object> results = cli.line("calc " + test.get("model") + " " + test.get("args") + " --json")
                    .json();
            ((Map<?, ?>) test.get("expected")).forEach((name, expected) -> {
                Object actual = results.get(name.toString());
                if (expected instanceof Number number) {
                    assertThat(((Number) actual).doubleValue())
                            .as(test.get("args") + ": " + name)
                            .isCloseTo(
                                    number.doubleValue(),
                                    withinPercentage(100 * ((Number) test.get("tolerance")).doubleValue()));
                } else {
                    assertThat(actual).as(test.get("args") + ": " + name).isEqualTo(expected);
                }
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"nyse/fundamentals.csv, 448, true", "sec-dirty, 834, true", "sec-facts, 3, false"})
    void everyOtherRealPanelRunsAndAccountsForItsRows(String panel, long firms, boolean longEnough) {
        Map<String, Object> summary = cli.run(
                        "run",
                        Shared.file("data/" + panel),
                        "--out",
                        "out",
                        "--json",
                        "--set",
                        "valuation.min_years=" + (firms == 448 ? 3 : 4))
                .json();
        Csv valuations = cli.csv("out/valuations.csv");
        assertThat(valuations.rows())
                .hasSize((int) firms)
                .allMatch(row -> row.get("mve").isEmpty() != row.get("reason").isEmpty());
        assertThat(valuations.where("status", "OK").rows().isEmpty()).isEqualTo(!longEnough);
        assertThat(summary).containsEntry("rows_dropped", (long)
                cli.csv("out/problems.csv").where("dropped", "true").rows().size());
    }
}
