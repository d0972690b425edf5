package org.equirange.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.equirange.finance.stats.Percentile;
import org.equirange.panel.Countries;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.support.Resources;
import org.equirange.support.StoredValues;

/** The national rules: those that ship as {@code rules.yaml}, and a study's own. */
public final class Rules {
    /** The longest period that a rule or a test may average. */
    public static final int MAX_YEARS = 30;

    private Rules() {}

    /** The shipped rules as text, for users to copy. */
    public static String text() {
        return Resources.text(Rules.class, "rules.yaml");
    }

    public static Map<String, Rule> builtIn() {
        return shipped(Rules.class, "rules.yaml");
    }

    /** The rules in a file that ships beside a class. */
    public static Map<String, Rule> shipped(Class<?> owner, String file) {
        Map<String, Rule> rules = new LinkedHashMap<>();
        add(Value.ofResource(owner, "rules", file), rules, new HashMap<>());
        return rules;
    }

    /** The shipped rules and those in a YAML file. */
    public static Map<String, Rule> withFile(Path file) {
        Map<String, Rule> rules = builtIn();
        add(new Value("rules", Setting.ofFile(file)), rules, new HashMap<>());
        return rules;
    }

    /** The shipped rules and the study's. The study's are recorded in full, so that a stored run needs no file. */
    static Map<String, Rule> read(Section study, Map<String, Rule> shipped, Consumer<Path> filesRead) {
        Map<String, Rule> rules = new LinkedHashMap<>(shipped);
        Map<String, Object> own = new LinkedHashMap<>();
        for (Value source : study.items("rules")) {
            if (source.isSection()) {
                add(source, rules, own);
            } else {
                for (Path file : Inputs.Named.of(Optional.of(source)).files()) {
                    filesRead.accept(file);
                    add(new Value("rules", Setting.ofFile(file)), rules, own);
                }
            }
        }
        study.record("rules", own);
        return rules;
    }

    private static void add(Value source, Map<String, Rule> rules, Map<String, Object> effective) {
        Section all = source.section();
        for (String name : all.written()) {
            rules.put(name, all.read(name, section -> rule(name, section, rules)));
        }
        effective.putAll(all.effective());
    }

    private static Rule rule(String name, Section section, Map<String, Rule> rules) {
        Rule like = section.find("like")
                .map(value -> value.lookUp(rules))
                .orElse(new Rule(
                        name,
                        0.25,
                        0.75,
                        Percentile.TYPE_7,
                        Rule.Target.MEDIAN,
                        false,
                        false,
                        Rule.FEWEST,
                        Optional.empty(),
                        "",
                        ""));
        double lower = section.get("lower", StoredValues.text(like.lower() * 100) + "%")
                .rate(0, 1);
        double upper = section.get("upper", StoredValues.text(like.upper() * 100) + "%")
                .rate(lower, 1);
        Optional<Rule.Tolerance> fallback = section.find("fallback").isEmpty()
                ? like.fallback()
                : section.read("fallback", inner -> {
                    Value usual =
                            inner.require("tolerance", "Give the share of the price by which the mean may be missed.");
                    return Optional.of(new Rule.Tolerance(
                            usual.rate(0, 0.5),
                            inner.get("wholesale", usual.text()).rate(0, 0.5)));
                });
        Optional<Rule.Practice> replaced = Optional.ofNullable(rules.get(name)).map(Rule::practice);
        return new Rule(
                name,
                lower,
                upper,
                section.choice("percentile", like.percentile()),
                section.choice("target", like.target()),
                section.get("target_from", like.targetFromTestedYear() ? "year" : "period")
                        .lookUp(Map.of("year", true, "period", false)),
                section.get("single_year", String.valueOf(like.singleYear())).flag(),
                section.get("min_comparables", String.valueOf(like.minComparables()))
                        .whole(Rule.FEWEST, 1_000_000),
                fallback,
                section.get("source", "The study's own rule").text(),
                section.get("checked", "Not checked.").text(),
                practice(section, like.practice(), replaced, name));
    }

    /** A rule that replaces one of its name keeps that one's title and countries, whatever it is like. */
    private static Rule.Practice practice(
            Section section, Rule.Practice like, Optional<Rule.Practice> replaced, String name) {
        return new Rule.Practice(
                section.find("title")
                        .map(Value::text)
                        .or(() -> replaced.map(Rule.Practice::title))
                        .orElse(name),
                section.find("countries")
                        .map(list -> list.words().stream()
                                .map(word -> Countries.code(word.text())
                                        .orElseThrow(() -> word.refuse("\"" + word.text()
                                                + "\" is not a country. Give a two-letter code such as DE.")))
                                .toList())
                        .or(() -> replaced.map(Rule.Practice::countries))
                        .orElse(List.of()),
                section.find("tested_on")
                        .map(value -> value.choice(List.of(RangeMethod.TestedOn.values())))
                        .orElse(like.testedOn()),
                section.find("years").map(value -> value.whole(1, MAX_YEARS)).orElse(like.years()),
                section.find("trigger")
                        .map(value -> value.lookUp(Map.of("median", true, "range", false)))
                        .orElse(like.medianTrigger()));
    }
}
