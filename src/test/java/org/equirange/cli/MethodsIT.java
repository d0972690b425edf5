package org.equirange.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Postgres;
import org.equirange.store.panel.MethodRows;
import org.equirange.support.StoredValues;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code valuation.methods} and {@code sensitivity} on stored runs of invented firms. */
class MethodsIT extends CliFixture {
    private static final String RUN = "run p.csv --out out --set valuation.methods=";

    /** A is steady and listed; P1 to P5 are its peers; LOSS has one bad year and nothing else. */
    @BeforeEach
    void start() {
        StringBuilder panel = new StringBuilder(
                "firm_id,year,industry,revenue,operating_profit,net_income,dividends,equity,debt,market_cap,receivables,inventory,payables\n");
        int[] incomes = {100, 90, 110, 90, 110, 100};
        for (int i = 0; i < incomes.length; i++) {
            panel.append("A," + (2019 + i) + ",50,2000,200," + incomes[i] + ",80,1000,500,9000,300,200,100\n");
        }
        IntStream.rangeClosed(1, 5)
                .forEach(i -> panel.append("P" + i + ",2024,50,100,20,10,,50,," + 100 * i + ",,,\n"));
        cli.write("p.csv", panel + "LOSS,2024,50,100,-5,-9,,50,,,,,\n");
    }

    private double value(String firm, String method) {
        return cli.csv("out/methods.csv")
                .where("firm_id", firm)
                .where("method", method)
                .number("equity_value");
    }

    @Test
    void eachMethodGivesWhatItsFormulaGives() {
        cli.line(RUN
                        + "[all] --set valuation.rescale=none --set valuation.cost_of_equity=capm --set valuation.correlation=0.5"
                        + " --set valuation.alpha=1")
                .succeeded();
        // C = 100 − 2% × 1000 = 80, σ = 10, Ke = 9.5%, Kd = 6.5%, and the market pays 5% for a volatility of 20%.
        DoubleUnaryOperator replicated = charge -> 80 / (1.045 * 80 / (80 - charge) - 1.02);
        Map<String, Double> expected = new LinkedHashMap<>();
        expected.put("capm", 80 / 0.075);
        expected.put("dcf", (102 - 20) / 0.075);
        expected.put("gordon-equity", 80 / 0.075);
        expected.put("gordon-firm", (153 - 30 - 500 * (0.065 * 0.75 - 0.02)) / 0.075);
        expected.put("ddm", 81.6 / 0.075);
        expected.put("ddm-steady", 81.6 / 0.075);
        expected.put("price-earnings", 100 * 30.0);
        expected.put("price-book", 1000 * 6.0);
        expected.put("price-sales", 2000 * 3.0);
        expected.put("replication", replicated.applyAsDouble(2.5));
        expected.put("replication-diversified", replicated.applyAsDouble(1.25));
        expected.put("replication-downside", replicated.applyAsDouble(2.5));
        expected.put("merton", 70 / 0.025);
        expected.forEach(
                (method, value) -> assertThat(value("A", method)).as(method).isCloseTo(value, within(1e-6)));
        assertThat(cli.line("export var-details").csv().where("firm_id", "A").number("relative_var"))
                .isCloseTo(2800 * 0.125 * 1.644854, within(1e-3));
        assertThat(value("LOSS", "price-sales")).isEqualTo(350);
        assertThat(cli.csv("out/methods.csv").rows())
                .allMatch(row ->
                        row.get("status").equals("OK") == row.get("reason").isEmpty())
                .allMatch(row -> row.get("status").equals("OK")
                        != row.get("equity_value").isEmpty())
                .noneMatch(row -> row.get("status").equals("FAILED"));
        assertThat(cli.line("explain A").prose())
                .contains("Other methods", "multiple 30; peers 5; equity_value 3,000", "ASSUMED_BETA")
                .doesNotContain("do not give");
        assertThat(cli.line("export firm-years").csv().where("year", "2024").column("working_capital_turnover"))
                .containsExactly("5", "", "", "", "", "", "");
    }

    @Test
    void methodsAreOffUnlessNamed() {
        cli.line(RUN + "gordon,dcf").succeeded();
        assertThat(cli.csv("out/methods.csv").where("firm_id", "A").column("method"))
                .containsExactly("dcf", "gordon-equity", "gordon-firm");
        assertThat(value("A", "gordon-equity"))
                .isCloseTo(cli.csv("out/valuations.csv").where("firm_id", "A").number("mve"), within(1e-6));
        cli.line(RUN + "mertn").refused(2, "Did you mean merton?");
        cli.line("run p.csv --out out").succeeded();
        assertThat(folder.resolve("out/methods.csv")).doesNotExist();
        assertThat(cli.read("out/run.json")).doesNotContain("methods", "debt_spread");
        assertThat(cli.line("explain A").prose()).doesNotContain("Other methods");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void resultsAreVersionedViewedBackedUpAndPruned(boolean postgres) throws Exception {
        String db = Postgres.orH2(postgres);
        cli.line(RUN + "all --db " + db).succeeded();
        Map<String, String> first = cli.digests("out");
        assertViewsMatchExports(db);
        cli.write("p.csv", cli.read("p.csv").replace("LOSS,2024,50,100", "LOSS,2024,50,120"));
        cli.line(RUN + "all --db " + db).succeeded();
        assertThat(Postgres.count(folder, db, "method_result")).isEqualTo(8);

        String other = Postgres.orH2(!postgres);
        cli.line("backup b.zip --db " + db).succeeded();
        cli.line("restore b.zip --db " + other).succeeded();
        cli.line("report --run 1 --out back --db " + other).succeeded();
        assertThat(cli.digests("back")).containsKey("methods.csv").isEqualTo(first);

        cli.line("run p.csv --out out --db " + db).succeeded();
        assertThat(Postgres.count(folder, db, "methods WHERE run_id = 3")).isZero();
        cli.line("prune --keep 1 --db " + db).succeeded();
        for (String table : List.of("method_result", "method_slot", "peer_multiple")) {
            assertThat(Postgres.count(folder, db, table)).as(table).isZero();
        }
    }

    @Test
    void anUnfinishedRunIsDiscardedWithItsMethods() throws Exception {
        cli.line(RUN + "all").succeeded();
        String first = cli.read("out/methods.csv");
        cli.line(RUN + "dcf").succeeded();
        try (Connection connection = Postgres.connect(folder, "db/equirange");
                Statement sql = connection.createStatement()) {
            sql.execute("UPDATE run SET finished_at = NULL WHERE id = 2");
            sql.execute("UPDATE history_digest SET digest = NULL");
        }
        cli.line(RUN + "all --set valuation.debt_years=6").succeeded();
        assertThat(Postgres.count(folder, "db/equirange", "method_result"))
                .as("only A has debt")
                .isEqualTo(8);
        assertThat(Postgres.count(
                        folder, "db/equirange", "method_slot WHERE method = 'dcf' AND figure = 'equity_value'"))
                .isEqualTo(2);
        assertThat(cli.line("export methods --run 1").out()).isEqualTo(first);
    }

    private void assertViewsMatchExports(String db) throws SQLException {
        for (MethodRows table : Stream.concat(Stream.of(MethodRows.METHODS), MethodRows.details().stream())
                .toList()) {
            Csv exported = cli.line("export " + table.name() + " --db " + db).csv();
            try (Connection connection = Postgres.connect(folder, db);
                    Statement sql = connection.createStatement();
                    ResultSet view = sql.executeQuery("SELECT * FROM " + table.name())) {
                int rows = 0;
                for (; view.next(); rows++) {
                    Csv row = exported.where("firm_id", view.getString("firm_id"))
                            .where("method", view.getString("method"));
                    for (String column : exported.header()) {
                        Object cell = view.getObject(column);
                        assertThat(
                                        cell instanceof Double number
                                                ? StoredValues.text(number)
                                                : Objects.toString(cell, ""))
                                .as(table.name() + "." + column)
                                .isEqualTo(row.text(column));
                    }
                }
                assertThat(rows).isPositive().isEqualTo(exported.rows().size());
            }
        }
    }

    @Test
    void sensitivityToGrowthIsWhatARunAtThatGrowthGives() {
        cli.line("run p.csv --out out --set valuation.rescale=none").succeeded();
        assertThat(cli.line("sensitivity A").prose())
                .contains(
                        "Value 2,800 with a standard deviation of 350",
                        "ceases above 80:",
                        "ceases above 4.40%",
                        "ceases above 8:")
                .contains("1.00% 2,285.71");
        assertThat(cli.line("sensitivity A --json").json()).containsKeys("volatility", "growth", "risk_free", "alpha");
        assertThat(cli.line("sensitivity LOSS").prose())
                .contains("TOO_FEW_YEARS")
                .doesNotContain("Against");
    }
}
