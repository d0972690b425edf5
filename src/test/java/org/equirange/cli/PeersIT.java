package org.equirange.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Shared;
import org.equirange.finance.stats.Doubles;
import org.junit.jupiter.api.Test;

/** The method {@code peers} and implied growth, through whole runs. */
class PeersIT extends CliFixture {
    @Test
    void aRunStoresValuesThatItsOwnCapNeverMovesAndExplainNamesThePeers() {
        cli.line("generate --firms 300 --out in").succeeded();
        String run = "run in/study.yaml --out out --set valuation.methods=peers,blend --set valuation.growth=implied";
        cli.line(run).succeeded();
        Csv before = cli.csv("out/peers_details.csv");
        Csv blend = cli.csv("out/blend_details.csv");
        Csv lutz = cli.csv("out/valuations.csv");
        String id = lutz.where("beta_source", "own")
                .where("status", "OK")
                .column("firm_id")
                .get(0);
        Csv own = before.where("firm_id", id);
        assertThat(own.number("equity_value")).isStrictlyBetween(own.number("low"), own.number("high"));
        assertThat(cli.line("explain " + id).prose())
                .contains("Listed peers", "Some weights", "Implied growth")
                .doesNotContain("do not give");
        assertThat(cli.read("out/report.html"))
                .contains("Listed peers", "Some weights", "is implied by the market caps")
                .doesNotContain("do not give");

        cli.write("in/companies.csv", cli.read("in/companies.csv").replaceAll("(?m)^(" + id + ",.*),\\d+$", "$1,1000"));
        cli.line(run).succeeded();
        assertThat(cli.csv("out/peers_details.csv")).isNotEqualTo(before);
        assertThat(cli.csv("out/peers_details.csv").where("firm_id", id)).isEqualTo(own);
        assertThat(cli.csv("out/blend_details.csv").where("firm_id", id)).isEqualTo(blend.where("firm_id", id));
        assertThat(cli.csv("out/valuations.csv").where("firm_id", id).text("mve"))
                .isEqualTo(lutz.where("firm_id", id).text("mve"));
    }

    @Test
    void tooFewPeersAndContradictorySettingsAreExplained() {
        cli.write("p.csv", "firm_id,year,total_assets,market_cap\nA,2024,100,150\nB,2024,200,\nC,2024,,50\n");
        cli.line("run p.csv --out out --set valuation.methods=peers").succeeded();
        Csv details = cli.csv("out/peers_details.csv");
        assertThat(details.where("firm_id", "B").text("reason")).contains("needs 10 other firms", "has 1.");
        assertThat(details.where("firm_id", "C").text("reason")).contains("total_assets");
        cli.line("run p.csv --set valuation.growth=implied --set valuation.alpha=implied")
                .refused(2, "cannot both be implied");
        cli.line("run p.csv --set valuation.growth=implied --set valuation.shocks=permanent")
                .refused(2, "transitory");
    }

    /** Each third of the firms is valued with its market caps hidden. docs/accuracy.md quotes what this prints. */
    @Test
    void onRealFirmsWithHiddenCapsItBeatsTheBlend() {
        String accounts = Shared.file("data/sec-recent/financials_annual.csv");
        Csv companies = Csv.of(Shared.path("data/sec-recent/companies.csv"));
        List<Map<String, String>> listed = companies.rows().stream()
                .filter(firm -> !firm.get("market_cap").isEmpty())
                .toList();
        Map<String, Doubles> errors = Map.of("peers", new Doubles(), "blend", new Doubles());
        Map<String, List<Boolean>> held = new TreeMap<>();
        for (int third = 0; third < 3; third++) {
            StringBuilder shown = new StringBuilder("ticker,sic,market_cap\n");
            for (int i = 0; i < listed.size(); i++) {
                Map<String, String> firm = listed.get(i);
                shown.append(firm.get("ticker") + "," + firm.get("sic") + ","
                        + (i % 3 == third ? "" : firm.get("market_cap")) + "\n");
            }
            cli.write("companies.csv", shown.toString());
            cli.run("run", accounts, "companies.csv", "--out", "out", "--set", "valuation.methods=peers,blend")
                    .succeeded();
            Map<String, Boolean> loses = new HashMap<>();
            cli.line("export firm-years")
                    .csv()
                    .rows()
                    .forEach(year -> loses.put(
                            year.get("firm_id"), year.get("net_income").startsWith("-")));
            for (String method : errors.keySet()) {
                Csv values = cli.csv("out/" + method + "_details.csv").where("status", "OK");
                for (int i = third; i < listed.size(); i += 3) {
                    String id = listed.get(i).get("ticker");
                    double cap = Double.parseDouble(listed.get(i).get("market_cap"));
                    Csv row = values.where("firm_id", id);
                    if (!row.rows().isEmpty()) {
                        errors.get(method).add(Math.abs(Math.log(row.number("equity_value") / cap)));
                        for (String group :
                                loses.get(id) ? List.of(method, method + " loss-makers") : List.of(method)) {
                            held.computeIfAbsent(group, key -> new ArrayList<>())
                                    .add(row.number("low") <= cap && cap <= row.number("high"));
                        }
                    }
                }
            }
        }
        ToDoubleFunction<String> share = group -> Collections.frequency(held.get(group), true)
                / (double) held.get(group).size();
        errors.forEach((method, all) -> System.out.println(method + ": " + all.size() + " of " + listed.size()
                + " valued, error " + all.median().orElseThrow()));
        held.forEach((group, all) ->
                System.out.println(group + ": the interval holds " + share.applyAsDouble(group) + " of " + all.size()));
        assertThat(errors.get("peers").size()).isGreaterThanOrEqualTo((int) Math.ceil(0.97 * listed.size()));
        assertThat(errors.get("peers").median().orElseThrow())
                .isLessThanOrEqualTo(0.36)
                .isLessThan(errors.get("blend").median().orElseThrow());
        assertThat(share.applyAsDouble("peers")).isBetween(0.76, 0.84);
        assertThat(share.applyAsDouble("peers loss-makers")).isGreaterThanOrEqualTo(0.7);
    }
}
