package org.equirange.finance.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.equirange.Invented;
import org.equirange.finance.beta.Estimate;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.lutz.Shocks;
import org.equirange.finance.lutz.Status;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;
import org.equirange.panel.MonthlySeries;
import org.junit.jupiter.api.Test;

class ValuerTest {
    private static final String[] MARKET = {
        "correlation=0.588",
        "market_volatility=5%",
        "tax_rate=30%",
        "risk_free=5%",
        "fcfe=reported",
        "rescale=none",
        "window=3"
    };

    /** C = 10 and σ = 5, as in the paper's example. */
    private static Invented example(String id) {
        return Invented.firm(id, 2022).with(Field.FCFE, 5, 10, 15);
    }

    private static Valuation value(Invented firm, String... more) {
        return Invented.valuer(Stream.concat(Stream.of(MARKET), Stream.of(more)).toArray(String[]::new))
                .value(firm.build());
    }

    @Test
    void theDefaultsOfTheStudyFileAreThoseOfTheApi() {
        assertThat(Invented.assumptions()).isEqualTo(Assumptions.DEFAULT);
    }

    @Test
    void leverageEntersAlphaAsEquationThreeHasIt() {
        Invented firm = example("A").with(Field.DEBT, 100, 100, 100).with(Field.EQUITY, 50, 50, 50);
        assertThat(value(firm, "leverage=1").alpha().orElseThrow()).isCloseTo(0.9996, within(1e-12));
        assertThat(value(firm, "leverage=none").alpha().orElseThrow()).isCloseTo(0.588, within(1e-12));
        assertThat(value(firm, "leverage=book").alpha().orElseThrow()).isCloseTo(0.588 * 2.4, within(1e-12));
        // The larger root of 0.03 V² − 7.06 V + 205.8 = 0.
        assertThat(value(firm).mve().orElseThrow())
                .isCloseTo((7.06 + Math.sqrt(7.06 * 7.06 - 4 * 0.03 * 205.8)) / 0.06, within(1e-9));
    }

    @Test
    void whatIsUnknownOrOddIsSaid() {
        assertThat(value(example("A")).warnings()).containsExactly(Warning.LEVERAGE_UNKNOWN);
        assertThat(value(example("A"), "leverage=none", "growth=4.5%").warnings())
                .containsExactly(Warning.THIN_SPREAD);
        Valuation hedge = value(example("A"), "leverage=none", "correlation=-0.3");
        assertThat(hedge.warnings()).containsExactly(Warning.NEGATIVE_CORRELATION);
        assertThat(hedge.erp()).contains(0.0);
        assertThat(value(example("A").with(Field.DEBT, 1, 1, 1).with(Field.EQUITY, 1, 1, -1), "leverage=book")
                        .reason())
                .contains("positive book equity");
    }

    @Test
    void aFirmsOwnCellsAndCurrencyOverrideTheSettings() {
        Valuation own = value(
                example("A")
                        .with(Field.ALPHA, 9, 9, 1)
                        .with(Field.GROWTH, 0, 0, 0.01)
                        .with(Attribute.CURRENCY, "EUR"),
                "risk_free={EUR: 3%}");
        assertThat(own.mve().orElseThrow()).isCloseTo((10 - 5) / (0.03 - 0.01), within(1e-9));
        assertThat(value(example("A").with(Attribute.CURRENCY, "SEK"), "risk_free={EUR: 3%}")
                        .warnings())
                .contains(Warning.DEFAULT_RISK_FREE);
    }

    @Test
    void aFirmWithoutAValueGetsAReasonAndStillItsRequiredReturn() {
        assertThat(value(example("A"), "year=2030").status()).isEqualTo(Status.NO_DATA_FOR_YEAR);
        assertThat(Invented.valuer()
                        .value(Invented.firm("A", 2020)
                                .with(Field.NET_INCOME, 1, 2, 3, 4, 5)
                                .build())
                        .reason())
                .contains("Only 0", "equity (2019, 2020, 2021, 2022, 2023)");
        Valuation losing = Invented.valuer("window=3")
                .value(Invented.firm("A", 2021)
                        .with(Field.NET_INCOME, 0, -10, -20, -30)
                        .with(Field.EQUITY, 100, 100, 100, 100)
                        .build());
        assertThat(losing.status()).isEqualTo(Status.NEGATIVE_CASH_FLOW);
        assertThat(losing.requiredRoe().orElseThrow()).isCloseTo(0.045 + 0.1, within(1e-12));
        assertThat(Invented.valuer("alpha=market", "fcfe=reported", "window=3")
                        .value(example("A").build())
                        .status())
                .isEqualTo(Status.NO_ALPHA);
    }

    @Test
    void anUnlistedFirmBorrowsFromFiveListedPeers() {
        Map<YearMonth, Double> market = new TreeMap<>();
        IntStream.range(0, 36).forEach(i -> market.put(YearMonth.of(2022, 1).plusMonths(i), i % 2 == 0 ? 0.03 : -0.01));
        List<Firm> listed = IntStream.rangeClosed(1, 6)
                .mapToObj(beta -> example("L" + beta)
                        .with(Attribute.INDUSTRY, beta == 6 ? "2011" : "1011")
                        .with(Field.DEBT, 0, 0, 100)
                        .with(Field.MARKET_CAP, 0, 0, 75)
                        .build()
                        .withShareReturns(MonthlySeries.of(market.entrySet().stream()
                                .collect(Collectors.toMap(Map.Entry::getKey, month -> beta * month.getValue())))))
                .toList();
        Assumptions assumptions = Invented.assumptions("fcfe=reported", "window=3");
        Market data = new Market(MonthlySeries.of(market), MonthlySeries.EMPTY);
        PanelSurvey survey = new PanelSurvey(assumptions, data);
        listed.forEach(survey::add);
        Valuer valuer = survey.valuer();

        // Each peer's lever factor is 1 + 0.75 × 100 / 75 = 2, and the unvalued firm's, on book equity, is 1 + 0.75 ×
        // 40 / 100 = 1.3.
        Valuation near = valuer.value(Invented.firm("U", 2024)
                .with(Attribute.INDUSTRY, "1099")
                .with(Field.DEBT, 40)
                .with(Field.EQUITY, 100)
                .with(Field.MARKET_CAP, 7)
                .build());
        assertThat(near.risk().correlation().orElseThrow().origin()).isEqualTo(Estimate.Origin.INDUSTRY);
        assertThat(near.capm().orElseThrow().costOfEquity()).isCloseTo(0.045 + 3.0 / 2 * 1.3 * 0.05, within(1e-12));
        Valuation far =
                valuer.value(example("V").with(Attribute.INDUSTRY, "2099").build());
        assertThat(far.capm().orElseThrow().beta())
                .extracting(Estimate::origin, Estimate::peers)
                .containsExactly(Estimate.Origin.PANEL, 6);
        assertThat(far.risk().marketVolatility().orElseThrow())
                .isCloseTo(0.02 * Math.sqrt(36.0 / 35 * 12), within(1e-12));
    }

    @Test
    void accountingBetasFeedAlphaOnlyOnRequest() {
        // One month of each year carries that year's whole return, and return on equity is 5% + half of it.
        double[] annual = {0.1, -0.2, 0.3, 0.0, 0.2};
        Map<YearMonth, Double> market = new TreeMap<>();
        IntStream.range(0, 60)
                .forEach(i -> market.put(YearMonth.of(2020, 1).plusMonths(i), i % 12 == 0 ? annual[i / 12] : 0));
        Market data = new Market(MonthlySeries.of(market), MonthlySeries.EMPTY);
        Firm firm = Invented.firm("A", 2019)
                .with(Field.EQUITY, 100, 100, 100, 100, 100, 100)
                .with(Field.NET_INCOME, 0, 10, -5, 20, 5, 15)
                .build();
        Valuation usual = new Valuer(Invented.assumptions(), data, Peers.NONE).value(firm);
        assertThat(usual.risk().accounts().orElseThrow().slope()).isCloseTo(0.5, within(1e-12));
        assertThat(usual.alpha()).contains(1.0);
        assertThat(usual.warnings()).contains(Warning.DEFAULT_ALPHA);
        assertThat(new Valuer(Invented.assumptions("correlation=accounting"), data, Peers.NONE)
                        .value(firm)
                        .risk()
                        .correlation()
                        .orElseThrow()
                        .value())
                .isCloseTo(1, within(1e-12));
    }

    @Property(seed = "4", tries = 200)
    void theUnitOfMoneyChangesNoRate(
            @ForAll long seed, @ForAll @IntRange(min = -6, max = 9) int power, @ForAll Shocks shocks) {
        Valuer valuer = new Valuer(
                new Assumptions(
                        OptionalInt.empty(),
                        Window.DEFAULT,
                        0.045,
                        Map.of(),
                        0.02,
                        0.25,
                        0.05,
                        Choice.of(Assumptions.Alpha.MARKET),
                        Choice.of(Assumptions.Leverage.MARKET),
                        shocks,
                        2,
                        new Choice<>(Assumptions.Correlation.GIVEN, 0.6),
                        OptionalDouble.of(0.18)),
                Market.NONE,
                Peers.NONE);
        DoubleFunction<Valuation> inUnit = unit -> {
            Random random = new Random(seed);
            Invented firm = Invented.firm("A", 2019);
            Stream.of(Field.NET_INCOME, Field.EQUITY, Field.DEBT)
                    .forEach(field -> firm.with(
                            field,
                            random.doubles(6, 50, 100)
                                    .map(figure -> figure * unit)
                                    .toArray()));
            return valuer.value(firm.build());
        };
        Valuation plain = inUnit.apply(1);
        Valuation scaled = inUnit.apply(Math.pow(10, power));
        assertThat(scaled.erp().orElseThrow()).isCloseTo(plain.erp().orElseThrow(), withinPercentage(1e-9));
        assertThat(scaled.requiredRoe().orElseThrow())
                .isCloseTo(plain.requiredRoe().orElseThrow(), withinPercentage(1e-9));
        assertThat(scaled.mve().orElseThrow())
                .isCloseTo(plain.mve().orElseThrow() * Math.pow(10, power), withinPercentage(1e-9));
    }

    @Test
    void aDebtBetaEntersTheReleveringOfPeersBetas() {
        // Company AAA of Fernández (2013), whose equation (38) ties an unlevered beta of 0.81194 to a levered one of 1.
        Peers peers =
                new Peers(List.of(new Peers.Median(new Peers.Group(Peers.Statistic.UNLEVERED_BETA, ""), 5, 0.81194)));
        Firm firm = Invented.firm("AAA", 2024)
                .with(Field.DEBT, 1000)
                .with(Field.EQUITY, 1642.86)
                .build();
        Capm capm = new Valuer(Invented.assumptions("debt_beta=spread"), Market.NONE, peers)
                .value(firm)
                .capm()
                .orElseThrow();
        assertThat(capm.beta().value()).isCloseTo(1, within(1e-5));
        assertThat(capm.unleveredBeta()).isCloseTo(0.81194, within(1e-12));
    }
}
