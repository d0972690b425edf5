package org.equirange.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.equirange.Invented;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.outlook.TrueUp;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.search.FunnelStep;

/** What must hold of every adjustment and true-up, checked by applying it to the accounts. All figures are invented. */
class AdjustmentPropertiesTest {
    private static final List<String> INDICATORS =
            List.of("operating-margin", "net-cost-plus", "gross-margin", "gross-markup", "berry-ratio");

    /** Revenue, cost of goods and operating expenses of three years. */
    private static double[][] accounts(Random random, double spread) {
        double[] revenue = random.doubles(3, 500, 1500).toArray();
        return new double[][] {
            revenue,
            DoubleStream.of(revenue)
                    .map(sales -> sales * (0.7 + spread * (random.nextDouble() - 0.5)))
                    .toArray(),
            DoubleStream.of(revenue).map(sales -> sales * 0.24).toArray()
        };
    }

    private static Firm firm(String id, double[][] accounts) {
        return Invented.firm(id, 2022)
                .with(Field.REVENUE, accounts[0])
                .with(Field.COGS, accounts[1])
                .with(Field.OPERATING_EXPENSES, accounts[2])
                .build();
    }

    private static List<Firm> panel(Firm tested, Random random) {
        return Stream.concat(
                        Stream.of(tested),
                        IntStream.range(0, 4 + random.nextInt(12)).mapToObj(i -> firm("C" + i, accounts(random, 0.1))))
                .toList();
    }

    /** The indicator as a profit and its base, written out apart from the product's own formulas. */
    private static double[] ratio(String indicator, double revenue, double cogs, double expenses) {
        return switch (indicator) {
            case "operating-margin" -> new double[] {revenue - cogs - expenses, revenue};
            case "net-cost-plus" -> new double[] {revenue - cogs - expenses, cogs + expenses};
            case "gross-margin" -> new double[] {revenue - cogs, revenue};
            case "gross-markup" -> new double[] {revenue - cogs, cogs};
            default -> new double[] {revenue - cogs, expenses};
        };
    }

    private static double average(String indicator, double[][] accounts, int from, boolean pooled) {
        List<double[]> years = IntStream.range(from, 3)
                .mapToObj(t -> ratio(indicator, accounts[0][t], accounts[1][t], accounts[2][t]))
                .toList();
        return pooled
                ? years.stream().mapToDouble(year -> year[0]).sum()
                        / years.stream().mapToDouble(year -> year[1]).sum()
                : years.stream()
                        .mapToDouble(year -> year[0] / year[1])
                        .average()
                        .orElseThrow();
    }

    @Property(tries = 400, seed = "1")
    void anAdjustmentReachesItsTargetAndAUsOneStaysInTheRange(@ForAll long seed) {
        Random random = new Random(seed);
        String indicator = INDICATORS.get(random.nextInt(INDICATORS.size()));
        String rule = List.of("us", "us", "us-full", "oecd", "india", "mexico", "china", "italy")
                .get(random.nextInt(8));
        String target =
                List.of("", "", "median", "mean", "lower", "upper", "nearest").get(random.nextInt(7));
        boolean costs = random.nextBoolean();
        boolean pooled = random.nextBoolean();
        double[][] accounts = accounts(random, 0.5);
        RangeFinding found = Examined.of(
                        panel(firm("T", accounts), random),
                        "indicator=" + indicator,
                        "rule=" + rule,
                        "target=" + target,
                        "controlled=" + (costs ? "costs" : "revenue"),
                        "averaging=" + (pooled ? "pooled" : "simple"))
                .range();

        double change = found.adjustment().orElseThrow();
        assertThat(Math.signum(change))
                .isIn(0.0, found.verdict() == Verdict.BELOW ? 1.0 : found.verdict() == Verdict.ABOVE ? -1.0 : 0.0);
        if (change != 0) {
            accounts[costs ? 1 : 0][2] += costs ? -change : change;
            assertThat(average(indicator, accounts, 2, true))
                    .isCloseTo(found.target().orElseThrow(), within(1e-9));
            if (rule.startsWith("us")) {
                assertThat(found.range()
                                .orElseThrow()
                                .place(average(indicator, accounts, 0, pooled) - 1e-10 * Math.signum(change)))
                        .isIn(found.verdict(), Verdict.WITHIN);
            }
        }
    }

    @Property(tries = 200, seed = "2")
    void aPriceChangeForTheMonthsLeftReachesTheTarget(@ForAll long seed) {
        Random random = new Random(seed);
        String indicator = INDICATORS.get(random.nextInt(INDICATORS.size()));
        boolean costs = random.nextBoolean();
        boolean forecast = random.nextBoolean();
        int booked = 1 + random.nextInt(11);
        double[][] months = {
            random.doubles(12, 70, 90).toArray(),
            random.doubles(12, 50, 70).toArray(),
            random.doubles(12, 15, 25).toArray()
        };
        List<String> rows = new ArrayList<>();
        for (int m = 0; m < (forecast ? 12 : booked); m++) {
            rows.add(String.format(
                    Locale.ROOT,
                    "{month: 2025-%02d, kind: %s, revenue: %s, cogs: %s, operating_expenses: %s}",
                    m + 1,
                    m < booked ? "actual" : "forecast",
                    months[0][m],
                    months[1][m],
                    months[2][m]));
        }
        Collections.shuffle(rows, random);
        RangeFinding found = Examined.of(
                        panel(firm("T", accounts(random, 0.1)), random),
                        "indicator=" + indicator,
                        "controlled=" + (costs ? "costs" : "revenue"),
                        "comparables.last_year=latest",
                        "outlook.rows=" + rows)
                .range();

        TrueUp trueUp = found.trueUp().orElseThrow();
        assertThat(trueUp.months()).isEqualTo(booked);
        double[] year = new double[3];
        for (int item = 0; item < 3; item++) {
            double soFar = Arrays.stream(months[item], 0, booked).sum();
            double left = forecast ? Arrays.stream(months[item], booked, 12).sum() : soFar / booked * (12 - booked);
            year[item] = soFar
                    + left * (item == (costs ? 1 : 0) ? 1 + trueUp.priceChange().orElseThrow() : 1);
        }
        double[] after = ratio(indicator, year[0], year[1], year[2]);
        assertThat(after[0] / after[1]).isCloseTo(found.target().orElse(found.testedValue()), within(1e-9));
    }

    @Property(tries = 60, seed = "3")
    void theOrderOfFirmsNeverMatters(@ForAll long seed) {
        Random random = new Random(seed);
        List<Firm> firms = new ArrayList<>(panel(firm("T", accounts(random, 0.5)), random));
        String[] keys = {
            "rule=us",
            "comparables.last_year=latest",
            "comparables.revenue.min=950",
            "comparables.decisions={C0: {decision: accept, reason: a}, C1: {decision: accept, reason: b, overrides: none}, C2: {decision: reject, reason: c}}"
        };
        Examined first = Examined.of(firms, keys);
        Collections.shuffle(firms.subList(1, firms.size()), random);
        assertThat(Examined.of(firms, keys)).isEqualTo(first);
        List<FunnelStep> funnel = first.range().funnel();
        assertThat(funnel.get(funnel.size() - 1).remaining())
                .isEqualTo(first.range().n());
    }
}
