package org.equirange.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.equirange.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An invented firm with debt and negative book equity. */
class BookLeverageIT {

    @Test
    void noViewValuesAFirmWhoseBookLeverageIsUnbounded(@TempDir Path folder) {
        Cli cli = new Cli(folder);
        cli.write("p.csv", """
                firm_id,year,fcfe,equity,debt,revenue,operating_profit
                A,2022,95,10,50,1000,100
                A,2023,105,10,50,1000,100
                A,2024,100,-10,50,1000,100
                """);
        cli.write("study.yaml", """
                panel: {files: [p.csv]}
                valuation: {fcfe: reported, min_years: 3, leverage: book, correlation: 0.5, market_volatility: 20%}
                tests: [{tested: A, range: {lower: 1%, upper: 20%}}]
                """);
        cli.line("run study.yaml --out out").succeeded();
        assertThat(cli.csv("out/valuations.csv").column("status")).containsExactly("LEVERAGE_TOO_HIGH");
        assertThat(cli.csv("out/valuations.csv").column("warnings")).containsExactly("LEVERAGE_UNBOUNDED");
        assertThat(cli.csv("out/valuations.csv").column("erp_permanent")).containsExactly("");
        assertThat(folder.resolve("out/value_intervals.csv")).doesNotExist();
        assertThat(cli.read("out/report.html"))
                .contains("<td>Lutz, permanent shocks</td><td class=\"n\">–</td>")
                .doesNotContain("figure 1");
    }
}
