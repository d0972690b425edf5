package org.equirange.finance.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.equirange.finance.model.Results;
import org.equirange.finance.stats.Percentile;
import org.junit.jupiter.api.Test;

class IncomeMethodTest {
    /** The tables of 26 CFR 1.482-7(g)(4)(viii) are rounded. */
    private static final Offset<Double> ROUNDING = within(1.2);

    private static final IncomeForecast EXAMPLE_1 = new IncomeForecast(
            1,
            series(-50, -50, 50, 150, 240, 260, 280, 300, 300, 269, 243, 219, 164, 123, 93),
            series(0, 0, 100, 200, 300, 325, 350, 375, 375, 337, 304, 274, 205, 154, 116),
            series(0, 0, 200, 400, 600, 650, 700, 750, 750, 675, 608, 547, 410, 308, 231));

    private static List<Double> series(double... figures) {
        return DoubleStream.of(figures).boxed().toList();
    }

    private static IncomeMethod method(
            double with, double without, double royalty, OptionalDouble growth, IncomeMethod.Timing timing) {
        return new IncomeMethod(with, without, royalty, growth, timing, Optional.empty(), Optional.empty());
    }

    private static double fromStart(IncomeForecast forecast, double with, double without, double royalty) {
        return method(with, without, royalty, OptionalDouble.empty(), IncomeMethod.Timing.START)
                .value(forecast)
                .value();
    }

    @Test
    void examples1And8() {
        assertThat(fromStart(EXAMPLE_1, 0.15, 0.13, 0.35)).isCloseTo(464, ROUNDING);
        assertThat(fromStart(EXAMPLE_1, 0.20, 0.10, 0.35)).isCloseTo(146, ROUNDING);
    }

    @Test
    void example2() {
        double[] sorted = DoubleStream.of(0.11, 0.12, 0.13, 0.15, 0.17)
                .flatMap(rate -> DoubleStream.of(0.30, 0.32, 0.35, 0.37, 0.40)
                        .map(royalty -> fromStart(EXAMPLE_1, rate * 15 / 13, rate, royalty)))
                .sorted()
                .toArray();
        assertThat(Percentile.TYPE_2.of(sorted, 0.25)).isCloseTo(354, ROUNDING);
        assertThat(Percentile.median(sorted)).isCloseTo(442, ROUNDING);
        assertThat(Percentile.TYPE_2.of(sorted, 0.75)).isCloseTo(520, ROUNDING);
    }

    @Test
    void example3() {
        IncomeForecast forecast =
                new IncomeForecast(1, Collections.nCopies(5, 350.0), Collections.nCopies(5, 140.0), List.of());
        assertThat(fromStart(forecast, 0.15, 0.125, 0)).isCloseTo(788, ROUNDING);
    }

    @Test
    void example4OnTypedNumbers() {
        Results results = new TransferValueModel()
                .run(Map.of(
                        "profit_with",
                        "300,330,363",
                        "profit_without",
                        "100,110,121",
                        "rate",
                        "15%",
                        "rate_without",
                        "12.5%"));
        assertThat(results.get("value").orElseThrow()).isCloseTo(488, ROUNDING);
    }

    @Test
    void example7() {
        IncomeForecast forecast = new IncomeForecast(
                1,
                series(15, 15, 30, 110, 180, 195, 210, 225),
                series(40, 40, 80, 160, 240, 260, 280, 300),
                series(100, 100, 200, 400, 600, 650, 700, 750));
        assertThat(method(0.14, 0.13, 0.30, OptionalDouble.of(0.03), IncomeMethod.Timing.START)
                        .value(forecast)
                        .value())
                .isCloseTo(833, ROUNDING);
    }

    /** 110 / 1.21^0.5 is 100. */
    @Test
    void aFlowInTheMiddleIsDiscountedForHalfAYear() {
        IncomeForecast forecast = new IncomeForecast(1, series(110), series(0), List.of());
        assertThat(method(0.21, 0.21, 0, OptionalDouble.empty(), IncomeMethod.Timing.MIDDLE)
                        .value(forecast)
                        .value())
                .isCloseTo(100, within(1e-9));
    }

    /** One year at 25% saves 0.25 / 1.25 of the price, and a rate of 0 saves the whole tax. */
    @Test
    void taxEffects() {
        assertThat(new IncomeMethod.Amortisation(1, 0.25).factor(0.25)).isCloseTo(1 / 0.8, within(1e-12));
        assertThat(new IncomeMethod.Amortisation(15, 0.25).factor(0)).isCloseTo(1 / 0.75, within(1e-12));
        assertThat(new IncomeMethod.ExitTax(0.25, 20).grossUp(80)).isCloseTo(100, within(1e-12));
    }

    @Property(seed = "28", tries = 200)
    void aValueIsLinearInItsFlows(@ForAll long seed) {
        Random random = new Random(seed);
        int years = 1 + random.nextInt(12);
        Supplier<List<Double>> flows =
                () -> random.doubles(years, -500, 1000).boxed().toList();
        IncomeForecast a = new IncomeForecast(1, flows.get(), flows.get(), flows.get());
        IncomeForecast b = new IncomeForecast(1, flows.get(), flows.get(), flows.get());
        double k = random.nextDouble(-3, 3);
        Function<Function<IncomeForecast, List<Double>>, List<Double>> mixed = item -> IntStream.range(0, years)
                .mapToObj(i -> item.apply(a).get(i) + k * item.apply(b).get(i))
                .toList();
        IncomeMethod method = new IncomeMethod(
                random.nextDouble(0.05, 0.3),
                random.nextDouble(0.05, 0.3),
                random.nextDouble(0.4),
                random.nextBoolean() ? OptionalDouble.of(random.nextDouble(-0.1, 0.04)) : OptionalDouble.empty(),
                List.of(IncomeMethod.Timing.values()).get(random.nextInt(3)),
                Optional.of(new IncomeMethod.Amortisation(10, random.nextDouble(0.5))),
                Optional.of(new IncomeMethod.ExitTax(random.nextDouble(0.5), 0)));
        IncomeForecast sum = new IncomeForecast(
                1,
                mixed.apply(IncomeForecast::with),
                mixed.apply(IncomeForecast::without),
                mixed.apply(IncomeForecast::revenue));
        assertThat(method.value(sum).value())
                .isCloseTo(method.value(a).value() + k * method.value(b).value(), within(1e-6));
    }
}
