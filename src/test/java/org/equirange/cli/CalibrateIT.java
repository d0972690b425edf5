package org.equirange.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Shared;
import org.equirange.pricing.risk.Calibration;
import org.equirange.pricing.risk.PlainCalibration;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

class CalibrateIT extends CliFixture {
    /** Invented firms whose mean return and yearly returns both spread out in proportion to their risk. */
    private static String panel(int firms) {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("firm_id,year,industry,net_income,equity\n");
        for (int firm = 0; firm < firms; firm++) {
            double risk = 3 * Math.exp(random.nextGaussian());
            double mean = 10 + 0.5 * risk * random.nextGaussian();
            for (int year = 2019; year <= 2024; year++) {
                csv.append("F" + firm + "," + year + "," + (10 + firm % 10) + ","
                        + (mean + risk * random.nextGaussian()) + ",100\n");
            }
        }
        return csv.toString();
    }

    @Test
    void whereSpreadGrowsWithRiskOnlyTheMatchedRangeIsFair() {
        cli.write("p.csv", panel(3000));
        cli.line("run p.csv").succeeded();
        Csv table =
                cli.line("calibrate --indicator return-on-equity --format csv").csv();
        assertThat(table.header())
                .containsExactly("indicator", "method", "risk", "n", "below", "within", "above", "median_width");
        // Each firm has 299 others, of which 99 are matched: 0.5 x 98 / 100. The calmest firms can only be matched with
        // riskier ones and the most volatile with calmer ones, so the outer thirds keep a part of the plain range's
        // bias.
        Csv matched = table.where("method", "risk-matched");
        assertThat(matched.where("risk", "low").number("within")).isCloseTo(0.49, within(0.08));
        assertThat(matched.where("risk", "medium").number("within")).isCloseTo(0.49, within(0.04));
        assertThat(matched.where("risk", "high").number("within")).isCloseTo(0.49, within(0.08));
        assertThat(table.where("method", "plain").where("risk", "low").number("within"))
                .isGreaterThan(0.7);
        assertThat(table.where("method", "plain").where("risk", "high").number("within"))
                .isLessThan(0.3);
        assertThat(table.where("method", "risk-adjusted").where("risk", "high").number("below"))
                .isGreaterThan(0.5);
        assertThat(cli.line("calibrate --indicator return-on-equity").prose())
                .contains("expected within", "49.0%", "10 industries");

        cli.line("calibrate").refused(3, "needs 20 firms with operating-margin in 4 of their last 5 years", "has 0");
        cli.line("calibrate --indicator erp").refused(2, "no volatility");
        cli.line("calibrate --indicator return-on-equty").refused(2, "return-on-equity");
        cli.line("calibrate --test 1").refused(2, "no test 1");
    }

    /** The figures come from the stored firm-years, so that only the reading of the file is shared. */
    @Test
    void onRealFirmsItEqualsASeparateCalculation() {
        cli.run("run", Shared.file("data/sec-long-history/annual_financials.csv"), "--out", "out")
                .succeeded();
        Map<String, Map<Integer, Map<String, String>>> years = new HashMap<>();
        cli.line("export firm-years")
                .csv()
                .rows()
                .forEach(row -> years.computeIfAbsent(row.get("firm_id"), id -> new HashMap<>())
                        .put(Integer.valueOf(row.get("year")), row));
        Map<String, List<Calibration.Observed>> industries = new HashMap<>();
        for (Map<String, String> firm : cli.csv("out/valuations.csv").rows()) {
            Map<Integer, Map<String, String>> own = years.get(firm.get("firm_id"));
            int last = Collections.max(own.keySet());
            SummaryOfReturns returns = new SummaryOfReturns();
            for (int year = last - 4; year <= last; year++) {
                String income = own.getOrDefault(year, Map.of()).getOrDefault("net_income", "");
                String equity = own.getOrDefault(year - 1, Map.of()).getOrDefault("equity", "");
                if (!income.isEmpty() && !equity.isEmpty() && Double.parseDouble(equity) > 0) {
                    returns.add(Double.parseDouble(income), Double.parseDouble(equity), year > last - 3);
                }
            }
            if (returns.yearly.getN() >= 4) {
                industries
                        .computeIfAbsent(firm.get("industry_group"), key -> new ArrayList<>())
                        .add(new Calibration.Observed(
                                firm.get("firm_id"),
                                returns.income / returns.equity,
                                returns.yearly.getStandardDeviation()));
            }
        }
        PlainCalibration plain = new PlainCalibration();
        industries.values().stream().filter(firms -> firms.size() >= 20).forEach(firms -> plain.add(firms, 1));

        assertThat(cli.line("calibrate --indicator return-on-equity --format csv")
                        .csv()
                        .rows())
                .hasSize(12)
                .allSatisfy(row -> assertThat(Stream.of("n", "below", "within", "above", "median_width")
                                .mapToDouble(column -> Double.parseDouble(row.get(column)))
                                .toArray())
                        .containsExactly(plain.row(row.get("method"), row.get("risk")), within(1e-10)));
    }

    private static final class SummaryOfReturns {
        final DescriptiveStatistics yearly = new DescriptiveStatistics();
        double income;
        double equity;

        void add(double profit, double opening, boolean pooled) {
            yearly.addValue(profit / opening);
            income += pooled ? profit : 0;
            equity += pooled ? opening : 0;
        }
    }
}
