package org.equirange.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.panel.Quantities;
import org.equirange.pricing.Method;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.search.Search;

/** Reads the settings of a range test. */
public final class RangeSettings {
    public static final List<String> KEYS = List.of(
            "years",
            "indicator",
            "rule",
            "averaging",
            "controlled",
            "tested_on",
            "wholesale",
            "working_capital",
            "seed",
            "comparables");

    private RangeSettings() {}

    /** One method for each indicator and rule. */
    public static List<Method> read(Section test, TestContext context) {
        int years = test.get("years", String.valueOf(RangeMethod.DEFAULT_YEARS)).whole(1, 30);
        List<Indicator> indicators = test.get("indicator", Indicator.OPERATING_MARGIN.key()).words().stream()
                .map(word -> word.choice(List.of(Indicator.values())))
                .toList();
        List<Rule> named = test.get("rule", "oecd").words().stream()
                .map(word -> word.lookUp(context.rules()))
                .toList();
        Averaging averaging = test.choice("averaging", Averaging.POOLED);
        Optional<Side> controlled = test.find("controlled").map(value -> value.choice(List.of(Side.values())));
        RangeMethod.TestedOn testedOn = test.choice("tested_on", RangeMethod.TestedOn.PERIOD);
        boolean wholesale = test.get("wholesale", "false").flag();
        Optional<WorkingCapital> capital =
                test.find("working_capital").map(value -> value.section().readAll(RangeSettings::workingCapital));
        long seed = test.get("seed", "1").parse(Quantities::whole);
        List<Method> methods = new ArrayList<>();
        for (Indicator indicator : indicators) {
            if (capital.isPresent() && !indicator.isBeforeInterest()) {
                throw test.refuse("working_capital adjusts a profit before interest, which " + indicator.key()
                        + " is not. Leave it out.");
            }
            Search search = test.read(
                    "comparables", section -> SearchSettings.read(section, indicator, years, context.filesRead()));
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
}
