package org.equirange.finance.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.equirange.Invented;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.ListedPeers;
import org.equirange.finance.crosscheck.Terms;
import org.equirange.finance.dcf.TaxShield;
import org.equirange.finance.lutz.Lutz;
import org.equirange.finance.lutz.LutzModel;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.model.Results;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.Sensitivity;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.Valuer;
import org.equirange.finance.valuation.Warning;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.junit.jupiter.api.Test;

/** Every valuation method on invented firms whose rates, growth, debt and risk are of every sign. */
class MethodPropertiesTest {
    private static final int YEARS = 6;

    /** All of a firm but its debt, and the study that values it. */
    private record Case(long seed, Valuer valuer, Methods methods, ListedPeers peers) {
        static Case of(long seed) {
            Random random = new Random(seed);
            Valuer valuer = any(VALUERS, random);
            Terms terms = new Terms(
                    any(List.of(Terms.EquityCost.values()), random),
                    0.04 * random.nextDouble(),
                    5,
                    any(List.of(TaxShield.values()), random));
            return new Case(random.nextLong(), valuer, new Methods(Methods.known(), terms), PEERS);
        }

        Evidence withDebt(double debt) {
            return methods.evidence(firm("A", seed, debt).build(), valuer, peers);
        }
    }

    private static final List<Valuer> VALUERS = Stream.of("0.9", "0.3", "-0.4")
            .flatMap(correlation -> Stream.of("transitory", "permanent")
                    .flatMap(shocks -> Stream.of("market", "book")
                            .map(leverage -> Invented.valuer(
                                    "correlation=" + correlation,
                                    "market_volatility=10%",
                                    "shocks=" + shocks,
                                    "leverage=" + leverage))))
            .toList();

    private static final ListedPeers PEERS = listedPeers();

    private static ListedPeers listedPeers() {
        ListedSurvey survey = new ListedSurvey(new Methods(Methods.known(), Terms.DEFAULT), VALUERS.get(0));
        Random random = new Random(1);
        for (int i = 0; i < 120; i++) {
            survey.add(firm("L" + i, random.nextLong(), 100)
                    .with(Field.MARKET_CAP, each(500 + random.nextInt(3000)))
                    .build());
        }
        return survey.build();
    }

    private static Invented firm(String id, long seed, double debt) {
        Random random = new Random(seed);
        double level = 130 * random.nextDouble() - 30;
        double risk = random.nextInt(10) == 0 ? 0 : Math.pow(10, 3 * random.nextDouble() - 0.5);
        double[] income =
                random.doubles(YEARS).map(draw -> level + risk * (2 * draw - 1)).toArray();
        return Invented.firm(id, 2019)
                .with(Field.NET_INCOME, income)
                .with(
                        Field.OPERATING_PROFIT,
                        DoubleStream.of(income).map(net -> 1.3 * net + 5).toArray())
                .with(Field.DIVIDENDS, each(random.nextInt(60)))
                .with(Field.DEPRECIATION, each(20))
                .with(
                        Field.OPERATING_CASH_FLOW,
                        DoubleStream.of(income).map(net -> net + 20).toArray())
                .with(Field.CASH, each(random.nextInt(100)))
                .with(Field.REVENUE, each(1500))
                .with(Field.TOTAL_ASSETS, each(1000 + random.nextInt(2000)))
                .with(Field.EQUITY, each(1500 * random.nextDouble() - 300))
                .with(Field.DEBT, each(debt))
                .with(Field.RISK_FREE, each(0.1 * random.nextDouble() - 0.02))
                .with(Field.GROWTH, each(0.14 * random.nextDouble() - 0.04));
    }

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static double[] each(double figure) {
        return DoubleStream.generate(() -> figure).limit(YEARS).toArray();
    }

    private static double debt(long seed) {
        Random random = new Random(~seed);
        return (random.nextInt(8) == 0 ? -1 : 1) * Math.pow(10, 7 * random.nextDouble() - 2);
    }

    @Test
    void theFirmsReachEveryMethodAndEveryBoundary() {
        List<Evidence> firms = LongStream.range(0, 300)
                .map(i -> i * 0x9E3779B97F4A7C15L)
                .mapToObj(seed -> Case.of(seed).withDebt(debt(seed)))
                .toList();
        for (Methods.Chosen method : Methods.known()) {
            assertThat(firms.stream()
                            .filter(firm -> firm.under(method.check()).status().equals(Results.OK))
                            .count())
                    .as(method.key())
                    .isGreaterThan(10);
        }
        assertThat(firms)
                .extracting(firm -> firm.valuation().status())
                .contains(
                        Status.GROWTH_TOO_HIGH,
                        Status.RISK_EXCEEDS_CASH_FLOW,
                        Status.LEVERAGE_TOO_HIGH,
                        Status.NEGATIVE_CASH_FLOW);
    }

    @Property(seed = "11", tries = 1500, shrinking = ShrinkingMode.OFF)
    void aMethodGivesAPositiveValueFromASumThatConvergesOrAReason(@ForAll long seed) {
        Evidence firm = Case.of(seed).withDebt(debt(seed));
        for (Methods.Chosen method : Methods.known()) {
            Results results = firm.under(method.check());
            String what = method.key() + " " + firm.valuation().firm().years().get(YEARS - 1) + " " + results.reason();

            assertThat(results.status()).as(what).isNotEqualTo("FAILED");
            assertThat(results.reason().isEmpty())
                    .as(what)
                    .isEqualTo(results.status().equals(Results.OK));
            if (results.status().equals(Results.OK)) {
                double value = results.get(CrossCheck.VALUE).orElseThrow();
                double growth = results.get("growth").orElse(firm.rates().growth());
                assertThat(value).as(what).isPositive();
                // The routes of the discounted cash flow must all lead to it.
                results.figures().stream()
                        .filter(figure -> figure.name().startsWith("value_by_"))
                        .forEach(route -> assertThat((Double) route.value())
                                .as(what + route)
                                .isCloseTo(value, withinPercentage(1e-4)));
                results.get(CrossCheck.RATE).ifPresent(rate -> {
                    assertThat(rate).as(what).isGreaterThan(growth);
                    double flow = Stream.of("dividend", "equity_cash_flow", "cash_flow")
                            .flatMapToDouble(name -> results.get(name).stream())
                            .findFirst()
                            .orElseThrow();
                    assertThat(results.get("firm_value").orElse(value) * (rate - growth))
                            .as(what)
                            .isCloseTo(flow, withinPercentage(1e-5));
                });
            }
        }
    }

    /** Merton's model is about the debt, and book leverage without positive equity is unbounded at any debt. */
    @Property(seed = "12", tries = 1500, shrinking = ShrinkingMode.OFF)
    void aValueIsContinuousAsDebtGoesToZeroAndNeverOwesItselfToDebt(@ForAll long seed) {
        Case study = Case.of(seed);
        Evidence debtless = study.withDebt(0);
        Evidence slight = study.withDebt(1e-12);
        Evidence indebted = study.withDebt(Math.abs(debt(seed)));
        Assume.that(!slight.valuation().hasUnboundedLeverage());
        for (Methods.Chosen method : Methods.known()) {
            Results without = debtless.under(method.check());
            Results with = slight.under(method.check());
            String what =
                    method.key() + " " + indebted.valuation().firm().years().get(YEARS - 1);
            if (!method.family().equals("merton")) {
                assertThat(with.status()).as(what).isEqualTo(without.status());
                without.get(CrossCheck.VALUE)
                        .ifPresent(
                                value -> assertThat(with.get(CrossCheck.VALUE).orElseThrow())
                                        .as(what)
                                        .isCloseTo(value, withinPercentage(1e-3)));
            }
        }
        if (study.valuer().assumptions().leverage().mode() == Assumptions.Leverage.MARKET
                && debtless.valuation().mve().isEmpty()) {
            assertThat(indebted.valuation().mve()).isEmpty();
        }
    }

    @Property(seed = "13", tries = 400, shrinking = ShrinkingMode.OFF)
    void calcAndSensitivityAgreeWithTheValuation(@ForAll long seed) {
        Case study = Case.of(seed);
        Assumptions assumed = study.valuer().assumptions();
        Assume.that(assumed.leverage().mode() == Assumptions.Leverage.MARKET);
        double debt = Math.abs(debt(seed));
        Valuation valuation = study.withDebt(debt).valuation();
        Lutz lutz = valuation.model().orElseThrow();

        Results typed = new LutzModel()
                .run(Map.of(
                        "cash_flow", "" + lutz.cashFlow(),
                        "volatility", "" + lutz.volatility(),
                        "risk_free", "" + lutz.riskFree(),
                        "growth", "" + lutz.growth(),
                        "correlation", "" + assumed.correlation().number(),
                        "market_volatility", "10%",
                        "debt", "" + debt,
                        "shocks", assumed.shocks().key()));
        assertThat(typed.status()).isEqualTo(valuation.status().name());
        valuation.mve().ifPresent(value -> {
            assertThat(typed.get("mve").orElseThrow()).isCloseTo(value, withinPercentage(1e-9));
            assertThat(typed.warnings())
                    .containsExactlyInAnyOrderElementsOf(
                            valuation.warnings().stream().map(Warning::meaning).toList());
        });

        Sensitivity moves = Sensitivity.under(assumed, valuation).orElseThrow();
        for (double growth : List.of(lutz.growth(), lutz.riskFree() + 0.01, lutz.riskFree() - 0.02)) {
            Firm faster = firm("A", study.seed(), debt)
                    .with(Field.GROWTH, each(growth))
                    .build();
            assertThat(moves.solve(Sensitivity.Parameter.GROWTH, growth))
                    .isEqualTo(study.valuer().value(faster).solution());
        }
    }
}
