package org.equirange.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.Invented;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.amountb.AmountBFinding;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.search.Decision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of an engagement on small invented firms, each worked by hand. */
class EngagementTest {

    private static List<Firm> with(Firm tested, double... margins) {
        List<Firm> firms = new ArrayList<>(Examined.margins(0, margins));
        firms.set(0, tested);
        return firms;
    }

    private static String failure(List<Firm> firms, String... keys) {
        Finding finding = Examined.of(firms, keys).finding();
        assertThat(finding).isInstanceOf(Finding.Failure.class);
        return finding.conclusion();
    }

    @ParameterizedTest
    @CsvSource({
        "DE, germany",
        "Deutschland, germany",
        "IND, india",
        "United States of America, us",
        "NL, oecd",
        "Atlantis, oecd"
    })
    void aCountryIsKnownByItsCodeOrItsName(String country, String rule) {
        RangeFinding found = Examined.of(
                        with(
                                Examined.earning("T", 1)
                                        .with(Attribute.COUNTRY, country)
                                        .build(),
                                2,
                                3,
                                4,
                                5,
                                6,
                                7),
                        "rule=by-country")
                .range();
        assertThat(found.conclusion()).contains("the " + rule + " range");
        assertThat(found.cautions().stream().anyMatch(caution -> caution.code() == MessageCode.COUNTRY_UNKNOWN))
                .isEqualTo(country.equals("Atlantis"));
    }

    @Test
    void chinaRaisesAResultInsideTheRangeButUnderItsMedian() {
        RangeFinding found =
                Examined.of(Examined.margins(3.5, 2, 3, 4, 5, 6), "rule=china").range();
        assertThat(found.verdict()).isEqualTo(Verdict.BELOW);
        assertThat(found.adjustment().orElseThrow()).isCloseTo(0.5, within(1e-12));
        assertThat(Examined.of(Examined.margins(4, 2, 3, 4, 5, 6), "rule=china")
                        .range()
                        .verdict())
                .isEqualTo(Verdict.WITHIN);
    }

    /** Both comparables hold 10 of working capital in their last year, and the tested firm 30 in its own: 20% × 5% is 1 point. */
    @Test
    void workingCapitalPairsTheYearsByPosition() {
        BiFunction<Invented, Double, Firm> holding = (firm, stock) -> firm.with(Field.RECEIVABLES, 0)
                .with(Field.INVENTORY, stock)
                .with(Field.PAYABLES, 0)
                .with(Field.REVENUE, 100)
                .with(Field.OPERATING_PROFIT, 4)
                .build();
        RangeFinding found = Examined.of(
                        List.of(
                                holding.apply(Invented.firm("T", 2025), 30.0),
                                holding.apply(Invented.firm("A", 2024), 10.0),
                                holding.apply(Invented.firm("B", 2024), 10.0)),
                        "years=1",
                        "working_capital.rate={2025: 5%}",
                        "comparables.last_year=latest")
                .range();
        assertThat(found.lag()).isOne();
        assertThat(found.range().orElseThrow().median()).isCloseTo(0.05, within(1e-12));
    }

    @Test
    void anEmptySearchNamesWhatIsMissing() {
        List<Firm> firms = List.of(
                Examined.earning("T", 1, 1, 1).build(),
                Invented.firm("A", 2022).with(Field.REVENUE, 1, 1, 1).build(),
                Invented.firm("B", 2022).with(Field.REVENUE, 1, 1, 1).build());
        assertThat(Examined.of(firms, "comparables.min_years=2").range().conclusion())
                .contains("2 have no operating_profit for 2024");
        assertThat(Examined.of(firms, "comparables.independence=A").range().conclusion())
                .contains("2 have no independence");
    }

    /** Costs of 100 hold 60 that pass through, so 2 is a mark-up of 5%, and 10% takes 2 more. */
    @ParameterizedTest
    @CsvSource({"net-cost-plus, 0.05, 2", "gross-markup, 0.4, -9", "operating-margin, 0.0196078431372549, 8.2"})
    void passThroughCostsAreLeftOutOfAMarkUpsBaseOnly(String indicator, double value, double adjustment) {
        RangeFinding found = Examined.of(
                        List.of(Invented.firm("T", 2024)
                                .with(Field.REVENUE, 102)
                                .with(Field.COGS, 90)
                                .with(Field.OPERATING_PROFIT, 2)
                                .with(Field.PASS_THROUGH_COSTS, 60)
                                .build()),
                        "indicator=" + indicator,
                        "years=1",
                        "range={lower: 10%, upper: 10%}")
                .range();
        assertThat(found.testedValue()).isCloseTo(value, within(1e-12));
        assertThat(found.adjustment().orElseThrow()).isCloseTo(adjustment, within(1e-12));
    }

    @Test
    void firmsAreScreenedOnEmployeesAndStatus() {
        List<Firm> firms = List.of(
                Examined.earning("T", 1, 1, 1).build(),
                Examined.earning("A", 5, 5, 5)
                        .with(Field.EMPLOYEES, 5, 10, 15)
                        .with(Attribute.STATUS, "Active")
                        .build(),
                Examined.earning("B", 5, 5, 5)
                        .with(Field.EMPLOYEES, 3, 9, 15)
                        .with(Attribute.STATUS, "A")
                        .build(),
                Examined.earning("C", 5, 5, 5)
                        .with(Attribute.STATUS, "Active (insolvency proceedings)")
                        .build());
        Function<String, List<String>> kept =
                screen -> Examined.of(firms, "comparables." + screen).matrix().values().stream()
                        .filter(Decision::accepted)
                        .map(Decision::firmId)
                        .sorted()
                        .toList();
        assertThat(kept.apply("employees={min: 10}")).containsExactly("A");
        assertThat(kept.apply("employees={max: 9, missing: keep}")).containsExactly("B", "C");
        assertThat(kept.apply("status=active")).containsExactly("A", "B");
    }

    @Test
    void aChangeOfNetIncomeIsAlsoGivenBeforeTax() {
        RangeFinding found = Examined.of(
                        List.of(Invented.firm("T", 2023)
                                .with(Field.EQUITY, 100, 100)
                                .with(Field.NET_INCOME, 0, 1)
                                .build()),
                        "indicator=return-on-equity",
                        "range={lower: 10%, upper: 10%}")
                .range();
        assertThat(found.conclusion()).contains("profit after tax by +9", "+12 before tax at 25.00%");
    }

    @Test
    void aTrailingStarIsAllowedAndAWideRangeIsFlagged() {
        List<Firm> firms = new ArrayList<>(Examined.margins(1, -200, -150, 5, 6));
        firms.add(Examined.earning("X", 5).with(Attribute.NAME, "Trading Co").build());
        Examined examined = Examined.of(firms, "comparables.exclude_words=trad*");
        assertThat(examined.matrix().get("X").ground().code()).isEqualTo(MessageCode.WORD_FOUND);
        assertThat(examined.range().cautions()).extracting(Message::code).contains(MessageCode.WIDE_RANGE);
    }

    @Test
    void anAcceptLapsesOnAScreenThatItDoesNotName() {
        List<Firm> firms = new ArrayList<>(Examined.margins(1, 2, 3, 4));
        firms.add(Examined.earning("X", -5).with(Attribute.NAME, "Holding").build());
        Function<String, Decision> under = overrides -> Examined.of(
                        firms,
                        "comparables.exclude_words=holding",
                        "comparables.max_loss_years=0",
                        "comparables.decisions={X: {decision: accept, reason: r, overrides: [" + overrides + "]}}")
                .matrix()
                .get("X");
        assertThat(under.apply("exclude_words").reason()).contains("lapsed", "max_loss_years");
        assertThat(under.apply("exclude_words, max_loss_years").accepted()).isTrue();
        assertThatThrownBy(() -> under.apply("exclude_word")).hasMessageContaining("Did you mean exclude_words?");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2025-01 actual 9, 2025-03 actual 9 | lacks 2025-02",
                "2025-01 actual 9, 2025-01 forecast 9 | has 2025-01 twice",
                "2025-01 actual 9, 2025-02 forecast 9 | lacks 2025-03",
                "2025-01 forecast 9, 2025-02 actual 9 | after a forecast",
                "2025-01 actual 9, 2025-02 actual 19, 2025-03 actual 27 | looks cumulative"
            })
    void aFaultyOutlookStopsItsTestWithTheCause(String months, String cause) {
        assertThat(failure(Examined.margins(1, 2, 3), "outlook.rows=" + rows(months)))
                .contains(cause);
    }

    @Test
    void aFiscalYearStartsAfterTheFirmsYearEnd() {
        Firm march = new Firm(
                "T",
                Map.of(),
                List.of(FirmYear.of(2024)
                        .periodEnd(LocalDate.of(2025, 3, 31))
                        .with(Field.REVENUE, 100)
                        .build()));
        RangeFinding found = Examined.of(
                        with(march, 2, 3),
                        "outlook.cumulative=true",
                        "outlook.rows=" + rows("2025-03 actual 99, 2025-04 actual 10, 2025-05 actual 20"))
                .range();
        assertThat(found.period().last()).isEqualTo(2025);
        assertThat(found.trueUp().orElseThrow().months()).isEqualTo(2);
        assertThat(found.testedValue()).isCloseTo(1.0 / 20, within(1e-12));
    }

    /** Assets are 50% of revenue, so the class is A, with returns of 3.5%, 5% and 5.5%. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"2 | 0.05", "{1: 80%, 2: 20%} | 0.035", "{1: 70%, 2: 10%, 3: 20%} | 0.0405"})
    void amountBWeighsItsCellsOnlyPastAFifth(String groups, double expected) {
        Invented firm = Invented.firm("T", 2020);
        Map.of(
                        Field.REVENUE,
                        100.0,
                        Field.COGS,
                        78.0,
                        Field.OPERATING_EXPENSES,
                        20.0,
                        Field.FIXED_ASSETS,
                        30.0,
                        Field.INVENTORY,
                        15.0,
                        Field.RECEIVABLES,
                        15.0,
                        Field.PAYABLES,
                        10.0)
                .forEach((field, figure) -> firm.with(field, figure, figure, figure, figure, figure));
        AmountBFinding found =
                (AmountBFinding) Examined.of(List.of(firm.build()), "method=amount-b", "industry_group=" + groups)
                        .finding();
        assertThat(found.price().orElseThrow().band().median()).isCloseTo(expected, within(1e-12));
        Firm whole = firm.build();
        assertThat(found.cautions()).isEmpty();
        Finding unopened = Examined.of(
                        List.of(new Firm("T", Map.of(), whole.years().subList(1, 5))),
                        "method=amount-b",
                        "industry_group=1")
                .finding();
        assertThat(unopened.cautions()).extracting(Message::code).containsExactly(MessageCode.AMOUNT_B_NO_OPENING);
        assertThat(failure(
                        List.of(new Firm("T", Map.of(), whole.years().subList(2, 5))),
                        "method=amount-b",
                        "industry_group=1"))
                .contains("for 2021");
    }

    /**
     * Class E and group 3 give 2.25%, so the matrix's band is 1.75% to 2.75%. Expenses of 5% put the cap at 2%.
     * Net operating assets are 10% of revenue, and a rating below CCC adds 8.6% of that.
     */
    @ParameterizedTest
    @CsvSource({"AAA, 0.0175, 0.02, 0.02", "lower, 0.0261, 0.0286, 0.0286"})
    void eachEndOfAmountBsBandPassesThroughTheCap(String rating, double lower, double target, double upper) {
        Invented firm = Invented.firm("T", 2020);
        Map.of(
                        Field.REVENUE,
                        100,
                        Field.COGS,
                        92,
                        Field.OPERATING_EXPENSES,
                        5,
                        Field.FIXED_ASSETS,
                        5,
                        Field.INVENTORY,
                        5,
                        Field.RECEIVABLES,
                        5,
                        Field.PAYABLES,
                        5)
                .forEach((field, figure) -> firm.with(field, figure, figure, figure, figure, figure));

        AmountBFinding found = (AmountBFinding)
                Examined.of(List.of(firm.build()), "method=amount-b", "industry_group=3", "sovereign_rating=" + rating)
                        .finding();

        Range band = found.price().orElseThrow().band();
        assertThat(new double[] {band.lower(), band.median(), band.upper()})
                .containsExactly(new double[] {lower, target, upper}, within(1e-12));
        assertThat(found.adjustment().orElseThrow()).isCloseTo(100 * target - 3, within(1e-9));
    }

    @Test
    void amountBNeedsTheTestedYearsExpenses() {
        Invented firm = Examined.earning("T", 3, 3, 3, 3, 3).with(Field.OPERATING_EXPENSES, 20, 20, 20, 20, 0);
        assertThat(failure(List.of(firm.build()), "method=amount-b", "industry_group=1"))
                .contains("no positive operating_expenses in 2024");
    }

    /** The quartiles of 2% to 6% are 3% and 5%, and China requires the median of 4%. */
    @ParameterizedTest
    @CsvSource({"oecd, 2%, 1, true", "oecd, 3%, 2, false", "oecd, lower, 2, false", "china, lower, 2, true"})
    void aTargetOutsideTheRangeIsWarnedOf(String rule, String target, double adjustment, boolean warns) {
        RangeFinding found = Examined.of(Examined.margins(1, 2, 3, 4, 5, 6), "rule=" + rule, "target=" + target)
                .range();
        assertThat(found.adjustment().orElseThrow()).isCloseTo(adjustment, within(1e-9));
        assertThat(found.cautions().stream().anyMatch(caution -> caution.code() == MessageCode.TARGET_OUTSIDE))
                .isEqualTo(warns);
    }

    @Test
    void monthsWithoutAFirmServeOneParty() {
        assertThatThrownBy(() -> Examined.method("tested=[T, U]", "outlook.rows=" + rows("2025-01 actual 10")))
                .hasMessageContaining("name no firm");
        assertThatThrownBy(() -> Examined.method("group=G", "outlook.rows=" + rows("2025-01 actual 10")))
                .hasMessageContaining("name no firm");
    }

    @Test
    void aScreenCannotAskForMoreYearsThanItLooksAt() {
        assertThatThrownBy(() -> Examined.method("comparables.min_years=5", "comparables.screen_years=4"))
                .hasMessageContaining("from 1 to 4");
    }

    @Test
    void aScreenKnowsACountryByAnyOfItsNames() {
        List<Firm> firms = Stream.of("NL", "DE", "DEU", "Deutschland", "Denmark", "GB", "Atlantis")
                .map(country -> Examined.earning(country, 3)
                        .with(Attribute.COUNTRY, country)
                        .build())
                .toList();
        assertThat(Examined.of(firms, "comparables.countries=[Germany, UK]").matrix().values().stream()
                        .filter(Decision::accepted))
                .extracting(Decision::firmId)
                .containsExactly("DE", "DEU", "Deutschland", "GB");
    }

    private static List<String> rows(String months) {
        return Stream.of(months.split(", ", -1))
                .map(month -> month.split(" ", -1))
                .map(cells -> "{month: " + cells[0] + ", kind: " + cells[1] + ", revenue: " + cells[2]
                        + ", cogs: 5, operating_profit: 1}")
                .toList();
    }

    @Test
    void thePreTaxMarginIsProfitBeforeTaxOverRevenue() {
        Firm firm = Invented.firm("T", 2024)
                .with(Field.REVENUE, 200)
                .with(Field.PRETAX_PROFIT, 4)
                .build();
        RangeFinding found = Examined.of(
                        List.of(firm),
                        "indicator=pretax-margin",
                        "controlled=revenue",
                        "range={lower: 20%, upper: 20%}")
                .range();
        assertThat(found.testedValue()).isEqualTo(0.02);
        // (4 + 45) / (200 + 45) is 20%.
        assertThat(found.adjustment().orElseThrow()).isCloseTo(45, within(1e-9));
    }
}
