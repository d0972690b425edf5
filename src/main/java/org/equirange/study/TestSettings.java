package org.equirange.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Quantities;
import org.equirange.pricing.Method;
import org.equirange.pricing.Request;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.reward.CoEntrepreneurs;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.ResidualSplit;
import org.equirange.pricing.search.Search;

/** Reads one entry of {@code tests}. */
record TestSettings(Map<String, Rule> rules, Consumer<Path> filesRead) {
    private static final List<String> COMMON = List.of("tested", "group", "year", "method");
    private static final Map<String, List<String>> KEYS = Map.of(
            RangeMethod.KEY,
                    List.of(
                            "years",
                            "indicator",
                            "rule",
                            "averaging",
                            "controlled",
                            "tested_on",
                            "wholesale",
                            "working_capital",
                            "seed",
                            "comparables"),
            MarketReturn.KEY, List.of("equity"),
            ContractMarkup.KEY, List.of("equity", "volatility", "interest"),
            CoEntrepreneurs.KEY, List.of("with", "profit", "keys"),
            ResidualSplit.KEY, List.of("with", "profit", "routine_return", "routine_base", "keys", "key_field"));

    Request read(Section test) {
        Value method = test.get("method", RangeMethod.KEY);
        test.checkKeys(Stream.concat(COMMON.stream(), method.lookUp(new TreeMap<>(KEYS)).stream())
                .toList());
        List<String> firms = test.find("tested")
                .map(value -> value.items().stream().map(Value::text).toList())
                .orElse(List.of());
        Optional<String> group = test.find("group").map(Value::text);
        if (firms.isEmpty() && group.isEmpty()) {
            throw test.refuse("name the firm to test with tested, or all firms of a group with group.");
        }
        OptionalInt year = test.find("year").filter(value -> !value.text().equals("latest")).stream()
                .mapToInt(Value::year)
                .findAny();
        return new Request(
                firms,
                group,
                year,
                switch (method.text().toLowerCase(Locale.ROOT)) {
                    case RangeMethod.KEY -> ranges(test);
                    case MarketReturn.KEY -> List.of(new MarketReturn(amount(test, "equity")));
                    case ContractMarkup.KEY ->
                        List.of(new ContractMarkup(
                                amount(test, "equity"), amount(test, "volatility"), amount(test, "interest")));
                    case CoEntrepreneurs.KEY ->
                        List.of(new CoEntrepreneurs(
                                partners(test), field(test, "profit", Field.NET_INCOME), keys(test)));
                    default -> List.of(residualSplit(test, firms));
                });
    }

    private List<Method> ranges(Section test) {
        int years = test.get("years", String.valueOf(RangeMethod.DEFAULT_YEARS)).whole(1, 30);
        List<Indicator> indicators = test.get("indicator", Indicator.OPERATING_MARGIN.key()).words().stream()
                .map(word -> word.choice(List.of(Indicator.values())))
                .toList();
        List<Rule> named = test.get("rule", "oecd").words().stream()
                .map(word -> word.lookUp(rules))
                .toList();
        Averaging averaging = test.choice("averaging", Averaging.POOLED);
        Optional<Side> controlled = test.find("controlled").map(value -> value.choice(List.of(Side.values())));
        RangeMethod.TestedOn testedOn = test.choice("tested_on", RangeMethod.TestedOn.PERIOD);
        boolean wholesale = test.get("wholesale", "false").flag();
        Optional<WorkingCapital> capital =
                test.find("working_capital").map(value -> value.section().readAll(TestSettings::workingCapital));
        long seed = test.get("seed", "1").parse(Quantities::whole);
        List<Method> methods = new ArrayList<>();
        for (Indicator indicator : indicators) {
            if (capital.isPresent() && !indicator.isBeforeInterest()) {
                throw test.refuse("working_capital adjusts a profit before interest, which " + indicator.key()
                        + " is not. Leave it out.");
            }
            Search search =
                    test.read("comparables", section -> SearchSettings.read(section, indicator, years, filesRead));
            named.forEach(rule -> methods.add(new RangeMethod(
                    indicator,
                    rule,
                    years,
                    averaging,
                    controlled.orElse(indicator.usualSide()),
                    search,
                    capital,
                    wholesale,
                    testedOn,
                    seed)));
        }
        return methods;
    }

    private static WorkingCapital workingCapital(Section section) {
        section.checkKeys(List.of("rate"));
        Value rate = section.require("rate", "Give an interest rate, such as rate: 5%, or one for each year.");
        if (!rate.isSection()) {
            return new WorkingCapital(OptionalDouble.of(rate.rate(-1, 1)), Map.of());
        }
        Section years = rate.section();
        Map<Integer, Double> byYear = new HashMap<>();
        years.each(value -> value.rate(-1, 1))
                .forEach((year, value) -> byYear.put(years.keyOf(year).year(), value));
        return new WorkingCapital(OptionalDouble.empty(), byYear);
    }

    private static Method residualSplit(Section test, List<String> firms) {
        List<String> partners = partners(test);
        List<String> parties = Stream.concat(firms.stream(), partners.stream()).toList();
        Value routine = test.require(
                "routine_return", "Give a rate for all parties, such as 10%, or one for each, such as {SUB: 10%}.");
        Map<String, Double> returns = new HashMap<>();
        if (routine.isSection()) {
            routine.section().checkKeys(parties);
            returns.putAll(routine.section().each(value -> value.rate(0, 10)));
        } else {
            parties.forEach(party -> returns.put(party, routine.rate(0, 10)));
        }
        return new ResidualSplit(
                partners,
                field(test, "profit", Field.OPERATING_PROFIT),
                returns,
                field(test, "routine_base", Field.TOTAL_ASSETS),
                keys(test),
                field(test, "key_field", Field.RESEARCH));
    }

    private static List<String> partners(Section test) {
        if (test.find("group").isPresent()) {
            throw test.refuse(
                    "a split is one test for all its parties. Name one under tested and the others under with.");
        }
        return test.require("with", "Name the other parties, such as with: [PARENT].")
                .texts();
    }

    private static Map<String, Double> keys(Section test) {
        return test.read("keys", section -> section.each(Value::notNegative));
    }

    private static Field field(Section test, String key, Field fallback) {
        return test.get(key, fallback.key())
                .choice(Field.ALL.stream().filter(Field::isAmount).toList());
    }

    private static OptionalDouble amount(Section test, String key) {
        return test.find(key).stream().mapToDouble(Value::notNegative).findAny();
    }
}
