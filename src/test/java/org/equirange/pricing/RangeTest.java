package org.equirange.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.equirange.pricing.Examined.earning;
import static org.equirange.pricing.Examined.margins;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.equirange.Invented;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.stats.Percentile;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.range.Firmness;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.search.Search;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeTest {
    private static final Valuer VALUER = new Valuer(Assumptions.DEFAULT, Market.NONE, Peers.NONE);

    /** Worked by hand on the values 1, 2, 4, 7, 11, 16, 22, 29. */
    @ParameterizedTest
    @CsvSource({
        "us, 3, 19, 9",
        "us-full, 1, 29, 11.5",
        "oecd, 3.5, 17.5, 9",
        "india, 4, 16, 9",
        "germany, 3, 19, 9",
        "mexico, 3.5, 17.5, 9",
        "malaysia, 5.875, 12.875, 9.375",
        "vietnam, 5.35, 17.5, 9",
        "canada, 1, 29, 11.5"
    })
    void eachRuleDrawsItsRangeAndAdjustsToItsTarget(String rule, double lower, double upper, double target) {
        RangeFinding found = Examined.of(margins(0, 1, 2, 4, 7, 11, 16, 22, 29), "rule=" + rule)
                .range();
        assertThat(found.range().orElseThrow().lower()).isCloseTo(lower / 100, within(1e-12));
        assertThat(found.range().orElseThrow().upper()).isCloseTo(upper / 100, within(1e-12));
        assertThat(found.verdict()).isEqualTo(Verdict.BELOW);
        assertThat(found.adjustment().orElseThrow()).isCloseTo(target, within(1e-9));
    }

    /** Costs are 100 − the margin, and the mean is 5, so the margin must come within 3% (1%) of costs of it. */
    @ParameterizedTest
    @CsvSource({
        "2.07, false, WITHIN, 0",
        "2.06, false, BELOW, 2.94",
        "7.76, false, WITHIN, 0",
        "7.77, false, ABOVE, -2.77",
        "4.05, true, WITHIN, 0",
        "4.04, true, BELOW, 0.96"
    })
    void indiaFallsBackOnTheMeanUnderSixComparables(
            double margin, boolean wholesale, Verdict verdict, double adjustment) {
        RangeFinding found = Examined.of(margins(margin, 1, 2, 12), "rule=india", "wholesale=" + wholesale)
                .range();
        assertThat(found.verdict()).isEqualTo(verdict);
        assertThat(found.adjustment().orElseThrow()).isCloseTo(adjustment, within(1e-9));
    }

    @Test
    void tooFewComparablesGiveNoRange() {
        assertThat(Examined.of(margins(1, 5)).range().verdict()).isEqualTo(Verdict.NO_RANGE);
        assertThat(Examined.of(margins(1, 5, 6, 7, 8), "rule=vietnam").range().conclusion())
                .contains("needs 5 comparables");
        assertThat(Examined.of(margins(1, 5, 6)).range().warnings())
                .anyMatch(warning -> warning.contains("only 2 comparables"));
    }

    @Test
    void noAdjustmentMovesTheAverageAwayFromTheRange() {
        List<Firm> firms = List.of(
                earning("T", -20, -20, 9).build(),
                earning("A", 4, 4, 4).build(),
                earning("B", 6, 6, 6).build());
        RangeFinding found = Examined.of(firms, "rule=us").range();
        assertThat(found.verdict()).isEqualTo(Verdict.BELOW);
        assertThat(found.adjustment()).hasValue(0);
        assertThat(Examined.of(firms, "tested_on=year").range().verdict()).isEqualTo(Verdict.ABOVE);
        assertThat(Examined.of(firms, "rule=canada").range().period().length()).isOne();
    }

    @Test
    void roundingNoiseDoesNotFlipATie() {
        assertThat(Examined.of(margins(0.3, 0.1 + 0.2, 0.5), "rule=us-full")
                        .range()
                        .verdict())
                .isEqualTo(Verdict.WITHIN);
    }

    @ParameterizedTest
    @CsvSource({
        "operating-margin, 0.1",
        "net-cost-plus, 0.111111111111",
        "gross-margin, 0.4",
        "gross-markup, 0.666666666667",
        "berry-ratio, 1.333333333333",
        "return-on-assets, 0.1",
        "return-on-operating-assets, 0.125",
        "return-on-capital-employed, 0.2",
        "return-on-equity, 0.15"
    })
    void eachIndicatorHasItsProfitAndBase(String indicator, double expected) {
        Firm firm = Invented.firm("T", 2023)
                .with(Field.REVENUE, 1, 200)
                .with(Field.COGS, 1, 120)
                .with(Field.OPERATING_PROFIT, 1, 20)
                .with(Field.NET_INCOME, 1, 12)
                .with(Field.TOTAL_ASSETS, 180, 220)
                .with(Field.CASH, 30, 50)
                .with(Field.CURRENT_LIABILITIES, 90, 110)
                .with(Field.EQUITY, 80, 999)
                .build();
        assertThat(Examined.of(List.of(firm), "years=1", "indicator=" + indicator)
                        .range()
                        .testedValue())
                .isCloseTo(expected, within(1e-11));
    }

    @Test
    void riskAdjustmentMovesEachComparableToTheTestedFirmsVolatility() {
        BiFunction<String, Double, Firm> swinging = (id, swing) -> Invented.firm(id, 2021)
                .with(Field.EQUITY, 100, 100, 100, 100)
                .with(Field.NET_INCOME, 0, 10 - swing, 10, 10 + swing)
                .build();
        Examined examined = Examined.of(
                Examined.method("indicator=risk-adjusted-roe"),
                Invented.valuer("alpha=0.5", "window=3"),
                List.of(swinging.apply("T", 1.0), swinging.apply("A", 5.0), swinging.apply("B", 9.0)));
        assertThat(examined.matrix().get("A").value().orElseThrow())
                .isCloseTo(0.10 + 0.5 * (0.01 - 0.05), within(1e-12));
        assertThat(examined.range().verdict()).isEqualTo(Verdict.ABOVE);
        assertThat(examined.range().unadjusted().orElseThrow().place(0.1)).isEqualTo(Verdict.WITHIN);
    }

    /** The case of 26 CFR 1.482-5(e), example 1: 20,000 on sales of 520,000. */
    @Test
    void firmnessNamesWhatWouldReverseTheVerdict() {
        RangeFinding found = Examined.of(
                        margins(20_000 / 5200.0, 1.7, 3.1, 3.8, 4.5, 4.7, 4.8, 4.9, 6.7, 9.9, 10.5), "rule=us")
                .range();
        Firmness firmness = found.firmness().orElseThrow();
        assertThat(found.verdict()).isEqualTo(Verdict.WITHIN);
        assertThat(firmness.distance()).isCloseTo(240 / 520_000.0, within(1e-12));
        assertThat(firmness.reversing()).containsExactly(Percentile.TYPE_7);
        // Of nine, the third is the lower end: 4.5 if one of the first three goes.
        assertThat(firmness.decisive()).containsExactly("C0", "C1", "C2");
        // The verdict holds where three or more of ten draws are among the lowest three, and the eighth is not: 0.6172
        // − 0.0016.
        assertThat(firmness.agreement()).isCloseTo(0.6156, within(0.05));
        assertThat(firmness.lowerEnd().low()).isCloseTo(0.017, within(1e-12));
    }

    @Property(seed = "5", tries = 300)
    void anAdjustmentBringsTheIndicatorToItsTarget(
            @ForAll long seed, @ForAll Side side, @ForAll @IntRange(min = 0, max = 4) int which, @ForAll boolean low) {
        Indicator indicator = List.of(
                        Indicator.OPERATING_MARGIN,
                        Indicator.NET_COST_PLUS,
                        Indicator.GROSS_MARGIN,
                        Indicator.GROSS_MARKUP,
                        Indicator.BERRY_RATIO)
                .get(which);
        Random random = new Random(seed);
        BiFunction<String, double[], Firm> accounts = (id, parts) -> Invented.firm(id, 2024)
                .with(Field.REVENUE, parts[0])
                .with(Field.COGS, parts[1])
                .with(Field.OPERATING_EXPENSES, parts[2])
                .build();
        double[] tested = {low ? 800 : 1500, 700, 150};
        List<Firm> firms = new ArrayList<>(List.of(accounts.apply("T", tested)));
        IntStream.range(0, 7)
                .forEach(i ->
                        firms.add(accounts.apply("C" + i, new double[] {random.nextDouble(900, 1100), 700, 150})));
        RangeMethod method = new RangeMethod(
                indicator,
                Examined.RULES.get("oecd"),
                1,
                Averaging.POOLED,
                side,
                Search.DEFAULT,
                Optional.empty(),
                false,
                RangeMethod.TestedOn.PERIOD,
                1);
        RangeFinding found = Examined.of(method, VALUER, firms).range();
        double change = found.adjustment().orElseThrow();
        firms.set(
                0,
                accounts.apply(
                        "T",
                        side == Side.REVENUE
                                ? new double[] {tested[0] + change, 700, 150}
                                : new double[] {tested[0], 700 - change, 150}));
        RangeFinding after = Examined.of(method, VALUER, firms).range();
        assertThat(after.testedValue()).isCloseTo(found.target().orElseThrow(), within(1e-12));
        assertThat(after.verdict()).isEqualTo(Verdict.WITHIN);
    }

    @Property(seed = "6", tries = 100)
    void theOrderOfComparablesNeverMatters(@ForAll long seed, @ForAll @IntRange(min = 0, max = 8) int rule) {
        Random random = new Random(seed);
        List<Firm> firms = new ArrayList<>(margins(
                random.nextInt(10),
                random.ints(2 + random.nextInt(20), 0, 10).asDoubleStream().toArray()));
        Method method = RangeMethod.of(
                Indicator.OPERATING_MARGIN, List.copyOf(Examined.RULES.values()).get(rule), Search.DEFAULT);
        Examined before = Examined.of(method, VALUER, firms);
        Collections.shuffle(firms.subList(1, firms.size()), random);
        assertThat(Examined.of(method, VALUER, firms)).isEqualTo(before);
    }
}
