package org.equirange.method.range.settings;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.equirange.panel.Quantities;
import org.equirange.pricing.Method;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.outlook.YearInProgress;
import org.equirange.pricing.range.EquityMarkup;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.RangeOptions;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.RuleByCountry;
import org.equirange.pricing.search.Search;
import org.equirange.study.Rules;
import org.equirange.study.Section;
import org.equirange.study.Setting;
import org.equirange.study.TestContext;
import org.equirange.study.Value;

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
            "comparables",
            "range",
            "target",
            "outlook",
            "counterparty");

    public static final String BY_COUNTRY = "by-country";
    public static final String DEFAULT_RULE = "oecd";

    private RangeSettings() {}

    /** One method for each indicator and rule. A default that depends on the rule is left out of the recorded settings. */
    public static List<Method> read(Section test, TestContext context) {
        List<Indicator> indicators = test.get("indicator", Indicator.OPERATING_MARGIN.key()).words().stream()
                .map(word -> word.choice(List.of(Indicator.values())))
                .toList();
        return read(test, context, indicators, Optional.empty());
    }

    /** One contract mark-up from comparables for each rule. It places the tested year's mark-up alone. */
    public static List<Method> readMarkups(Section test, TestContext context, EquityMarkup markup) {
        return read(test, context, List.of(Indicator.NET_COST_PLUS), Optional.of(markup));
    }

    private static List<Method> read(
            Section test, TestContext context, List<Indicator> indicators, Optional<EquityMarkup> markup) {
        Optional<Integer> years = test.find("years").map(value -> value.whole(1, Rules.MAX_YEARS));

        Map<String, Optional<Rule>> known = new LinkedHashMap<>(Map.of(BY_COUNTRY, Optional.empty()));
        context.rules().forEach((name, rule) -> known.put(name, Optional.of(rule)));
        List<Optional<Rule>> named = test.get("rule", DEFAULT_RULE).words().stream()
                .map(word -> word.lookUp(known))
                .toList();
        Averaging averaging = test.choice("averaging", Averaging.POOLED);
        Optional<Side> controlled = test.find("controlled").map(value -> value.choice(List.of(Side.values())));
        Optional<RangeMethod.TestedOn> testedOn =
                test.find("tested_on").map(value -> value.choice(List.of(RangeMethod.TestedOn.values())));
        boolean wholesale = test.get("wholesale", "false").flag();
        Optional<WorkingCapital> capital =
                test.find("working_capital").map(value -> value.section().readAll(RangeSettings::workingCapital));
        long seed = test.get("seed", "1").parse(Quantities::whole);
        Optional<YearInProgress> outlook = OutlookSettings.read(test, context.filesRead());
        if (outlook.isPresent() && testedOn.equals(Optional.of(RangeMethod.TestedOn.PERIOD))) {
            throw test.refuse("an outlook tests its year alone. Leave tested_on out.");
        }
        int longest = years.orElse(named.stream()
                .flatMap(Optional::stream)
                .mapToInt(rule -> rule.practice().years())
                .reduce(RangeMethod.DEFAULT_YEARS, Math::max));
        List<Method> methods = new ArrayList<>();
        for (Indicator indicator : indicators) {
            if (capital.isPresent() && !indicator.isBeforeInterest()) {
                throw test.refuse("working_capital adjusts a profit before interest, which " + indicator.key()
                        + " is not. Leave it out.");
            }
            if (outlook.isPresent() && (indicator.formula().isEmpty() || indicator == Indicator.RISK_ADJUSTED_ROE)) {
                throw test.refuse(
                        "an outlook needs an indicator from the accounts, which " + indicator.key() + " is not.");
            }
            Search search = SearchSettings.ofTest(
                    test, markup.isPresent() ? Indicator.RETURN_ON_EQUITY : indicator, longest, context);
            for (Optional<Rule> asked : named) {
                RangeOptions options = options(test, indicator, outlook, asked.isEmpty(), markup);
                Function<Rule, RangeMethod> under = rule -> new RangeMethod(
                        indicator,
                        rule,
                        years.orElse(rule.practice().years()),
                        averaging,
                        controlled.orElse(indicator.usualSide()),
                        search,
                        capital,
                        wholesale,
                        outlook.isPresent() || markup.isPresent()
                                ? RangeMethod.TestedOn.YEAR
                                : testedOn.orElse(rule.practice().testedOn()),
                        seed,
                        options);
                methods.add(asked.<Method>map(under).orElseGet(() -> byCountry(context.rules(), under)));
            }
        }
        return methods;
    }

    /** Of two rules for one country the later wins, and a study's own come last. */
    private static Method byCountry(Map<String, Rule> rules, Function<Rule, RangeMethod> under) {
        Map<String, RangeMethod> methods = new HashMap<>();
        rules.values()
                .forEach(rule ->
                        rule.practice().countries().forEach(country -> methods.put(country, under.apply(rule))));
        return new RuleByCountry(methods, under.apply(requireNonNull(rules.get(DEFAULT_RULE))));
    }

    private static RangeOptions options(
            Section test,
            Indicator indicator,
            Optional<YearInProgress> outlook,
            boolean byCountry,
            Optional<EquityMarkup> markup) {
        Optional<Range> given = test.find("range")
                .map(value -> value.section().readAll(section -> given(section, end -> level(end, indicator))));
        Optional<Value> target = test.find("target");
        Optional<Rule.Target> point =
                target.filter(value -> !value.looksNumeric()).map(value -> value.choice(List.of(Rule.Target.values())));
        OptionalDouble value = target.filter(Value::looksNumeric).stream()
                .mapToDouble(number -> level(number, indicator))
                .findAny();
        if (given.isPresent()) {
            if (test.written().contains("comparables") || test.written().contains("working_capital")) {
                throw test.refuse("range stands in for a search, so leave comparables and working_capital out.");
            }
            if (point.equals(Optional.of(Rule.Target.MEAN))) {
                throw test.refuse(
                        "a given range has no comparables to take a mean of. Give target as median, lower, upper, nearest or a rate.");
            }
            if (value.isPresent() && given.get().place(value.getAsDouble()).isOutside()) {
                throw target.orElseThrow().refuse("it lies outside the given range.");
            }
        }
        String counterparty = Value.firmIdOf(test.text("counterparty"));
        return new RangeOptions(given, point, value, outlook, counterparty, byCountry, markup);
    }

    /** A range that is typed, whose values {@code level} reads. */
    public static Range given(Section range, ToDoubleFunction<Value> level) {
        range.checkKeys(List.of("lower", "median", "upper"));
        double lower = level.applyAsDouble(range.require("lower", "Give both ends, as in {lower: 2%, upper: 5%}."));
        double upper = level.applyAsDouble(range.require("upper", "Give both ends, as in {lower: 2%, upper: 5%}."));
        double median = range.find("median").map(level::applyAsDouble).orElse((lower + upper) / 2);
        if (lower > median || median > upper) {
            throw range.refuse("lower, median and upper must be in ascending order.");
        }
        return new Range(0, lower, median, upper);
    }

    /** A value of the indicator: a rate, but for the Berry ratio. */
    private static double level(Value value, Indicator indicator) {
        return indicator == Indicator.BERRY_RATIO ? value.number(0, 100) : value.rate(-10, 10);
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

    /** A search and a given range exclude each other, and some settings suit only the indicator they were chosen for. */
    public static void removeConflicts(Map<String, Setting> test, Map<String, Setting> changes) {
        if (changes.get("indicator") instanceof Setting.Scalar) {
            test.keySet().removeAll(Set.of("controlled", "working_capital", "range"));
            if (test.get("target") instanceof Setting.Scalar target
                    && target.text().matches("[-+.\\d].*")) {
                test.remove("target");
            }
        }
        if (changes.get("comparables") instanceof Setting.Keys search
                && search.keys().containsKey("firms")) {
            test.remove("comparables");
        }
        if (changes.containsKey("comparables")) {
            test.remove("range");
        }
        if (changes.containsKey("range")) {
            test.keySet().removeAll(Set.of("comparables", "working_capital"));
        }
    }
}
