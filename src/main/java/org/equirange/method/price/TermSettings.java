package org.equirange.method.price;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.equirange.method.range.settings.RangeSettings;
import org.equirange.panel.Quantities;
import org.equirange.pricing.Method;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.price.PriceSide;
import org.equirange.pricing.price.PriceTerms;
import org.equirange.pricing.range.ByCountry;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Rule;
import org.equirange.read.values.DateOrder;
import org.equirange.study.Section;
import org.equirange.study.TestContext;
import org.equirange.study.Value;

/** Reads the settings that all tests of a transaction's price have. */
public final class TermSettings {
    private static final List<String> KEYS =
            List.of("title", "counterparty", "side", "price", "currency", "rule", "target", "range", "wholesale");

    private TermSettings() {}

    /** The common keys, and then a method's own. */
    public static List<String> keysAnd(String... own) {
        return Stream.concat(KEYS.stream(), Stream.of(own)).toList();
    }

    /** One method for each rule that the test names. */
    public static List<Method> read(
            Section test, TestContext context, PriceMetric metric, Function<PriceTerms, Method> method) {
        ToDoubleFunction<Value> level = value -> level(value, metric);
        OptionalDouble price = test.find("price").stream().mapToDouble(level).findAny();
        Optional<PriceSide> side = (price.isPresent()
                        ? Optional.of(test.require("side", "Say whether the tested party pays or receives the price."))
                        : test.find("side"))
                .map(value -> value.choice(List.of(PriceSide.values())));
        Optional<Range> given =
                test.find("range").map(value -> value.section().readAll(range -> RangeSettings.given(range, level)));
        Optional<Value> target = test.find("target");
        Optional<Rule.Target> point =
                target.filter(value -> !value.looksNumeric()).map(value -> value.choice(List.of(Rule.Target.values())));
        OptionalDouble typed =
                target.filter(Value::looksNumeric).stream().mapToDouble(level).findAny();
        if (given.isPresent() && point.equals(Optional.of(Rule.Target.MEAN))) {
            throw target.orElseThrow()
                    .refuse("a given range has no values to take a mean of.")
                    .withRemedy("Write median or midpoint.");
        }
        String title = test.text("title");
        String counterparty = Value.firmIdOf(test.text("counterparty"));
        String currency = test.find("currency").map(Value::currency).orElse("");
        boolean wholesale = test.find("wholesale").map(Value::flag).orElse(false);
        BiFunction<Rule, Boolean, Method> under = (rule, byCountry) -> method.apply(new PriceTerms(
                metric, title, counterparty, currency, price, side, rule, byCountry, point, typed, given, wholesale));

        Map<String, Supplier<Method>> known = new LinkedHashMap<>();
        known.put(RangeSettings.BY_COUNTRY, () -> {
            Map<String, Method> methods = new HashMap<>();
            context.rules()
                    .values()
                    .forEach(rule -> rule.practice()
                            .countries()
                            .forEach(country -> methods.put(country, under.apply(rule, true))));
            return new ByCountry(
                    methods, under.apply(requireNonNull(context.rules().get(RangeSettings.DEFAULT_RULE)), true));
        });
        context.rules().forEach((name, rule) -> known.put(name, () -> under.apply(rule, false)));
        return test.get("rule", RangeSettings.DEFAULT_RULE).words().stream()
                .map(word -> word.lookUp(known).get())
                .toList();
    }

    /** Whether the study gives the range. It then refuses the keys that would draw one. */
    public static boolean hasRange(Section test, String... others) {
        boolean given = test.find("range").isPresent();
        for (String key : given ? others : new String[0]) {
            test.find(key).ifPresent(value -> {
                throw value.refuse("the range is given, so this is not used.").withRemedy("Leave out one of the two.");
            });
        }
        return given;
    }

    static LocalDate date(Value value) {
        List<LocalDate> readings = DateOrder.readings(value.text()).distinct().toList();
        // A month alone, or a year of two digits, would be a guess.
        if (readings.size() != 1 || !value.text().matches("(?=.*\\d{4})[^-./ ]+([-./ ]+[^-./ ]+){2}")) {
            throw value.refuse("\"" + value.text() + "\" is not a clear date.").withRemedy("Write it as 2024-07-01.");
        }
        return readings.get(0);
    }

    private static double level(Value value, PriceMetric metric) {
        if (metric.isRate()) {
            return value.rate(metric == PriceMetric.ROYALTY_RATE ? 0 : -1, 1);
        } else if (value.text().endsWith("%")) {
            throw value.refuse("an amount is expected here.")
                    .withRemedy("For a share of revenue, use the method royalty.");
        }
        return value.parse(Quantities::number);
    }
}
