package org.equirange.method.range;

import static org.equirange.study.FormField.Group.OPTIONS;
import static org.equirange.study.FormField.Group.TEST;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.equirange.method.range.settings.RangeSettings;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.FileFields;
import org.equirange.study.FormField;
import org.equirange.study.FormField.Group;
import org.equirange.study.FormField.Kind;
import org.equirange.study.FormField.Layout;
import org.equirange.study.Rules;
import org.equirange.study.TestForm;
import org.equirange.support.SettingPath;

/** The page's form for a range test. */
interface RangeForm extends TestForm {
    Group OUTLOOK = new Group("The year in progress", "Monthly figures test the year before it closes.", Layout.FOLDED);

    @Override
    default String label() {
        return "Profit level against a range (TNMM, resale price or cost plus)";
    }

    @Override
    default List<FormField> fields(SettingPath test, List<Indicator> available) {
        return Stream.of(
                        main(test, available),
                        TestForm.givenRange(test),
                        SearchForm.fields(test.key("comparables")),
                        options(test),
                        outlook(test))
                .flatMap(List::stream)
                .toList();
    }

    /** Screens apply in the order written, which is not that of the fields. */
    @Override
    default String template() {
        return """
                indicator:
                rule:
                year:
                years:
                working_capital: {rate: ~}
                comparables:
                  last_year: latest
                  industry:
                  countries:
                  independence:
                  include_words:
                  exclude_words:
                  revenue: {min: ~, max: ~}
                  min_years:
                  max_loss_years:
                  risk:
                """;
    }

    @Override
    default boolean searches() {
        return true;
    }

    @Override
    default boolean sharesSearches() {
        return true;
    }

    private static List<FormField> main(SettingPath test, List<Indicator> available) {
        Map<String, String> indicators = new LinkedHashMap<>();
        available.forEach(indicator -> indicators.put(indicator.key(), Vocabulary.heading(indicator)));
        Map<String, String> rules = new LinkedHashMap<>();
        Rules.builtIn().forEach((name, rule) -> rules.put(name, rule.practice().title()));
        rules.put("by-country", "That of the tested party's country");
        return List.of(
                FormField.of(TEST, test, "indicator", "Profit level indicator", "")
                        .withChoices(
                                indicators,
                                indicators.keySet().stream().findFirst().orElse("")),
                FormField.of(TEST, test, "rule", "Rule for the range", "")
                        .withChoices(rules, RangeSettings.DEFAULT_RULE),
                FormField.of(TEST, test, "year", "Tested year", "Blank for its latest year."),
                FormField.of(TEST, test, "years", "Years to average", "Blank for the rule's usual number."),
                FormField.of(
                                TEST,
                                test,
                                "working_capital.rate",
                                "Interest rate for working capital",
                                "Such as 4%, or 2023: 4%, 2024: 5%. Blank for no adjustment.")
                        .named("working_capital")
                        .as(Kind.PAIRS));
    }

    private static List<FormField> options(SettingPath test) {
        return List.of(
                FormField.of(OPTIONS, test, "target", "Adjust to", "")
                        .among(
                                "",
                                "The point that the rule names",
                                "median",
                                "The median",
                                "nearest",
                                "The nearer end",
                                "lower",
                                "The lower end",
                                "upper",
                                "The upper end",
                                "mean",
                                "The mean"),
                FormField.of(OPTIONS, test, "tested_on", "Place in the range", "")
                        .among(
                                "",
                                "What the rule names",
                                "period",
                                "The average of the years",
                                "year",
                                "The tested year alone"),
                FormField.of(OPTIONS, test, "averaging", "Average of several years", "")
                        .among("pooled", "Weighted", "simple", "Simple"),
                FormField.of(OPTIONS, test, "controlled", "Priced within the group", "")
                        .among(
                                "",
                                "As is usual for the indicator",
                                "costs",
                                "The tested party's purchases",
                                "revenue",
                                "The tested party's sales"),
                FormField.of(OPTIONS, test, "counterparty", "Counterparty", "It takes the opposite adjustment.")
                        .as(Kind.FIRM),
                FormField.of(
                                OPTIONS,
                                test,
                                "wholesale",
                                "Wholesale trader",
                                "India's rule gives one a narrower tolerance.")
                        .among("false", "No", "true", "Yes"));
    }

    private static List<FormField> outlook(SettingPath test) {
        return List.of(
                FormField.of(OUTLOOK, test, "outlook.file", "Monthly figures", "")
                        .as(Kind.FILE),
                FileFields.unit(OUTLOOK, test.key("outlook")).named("outlook.unit"),
                FormField.of(OUTLOOK, test, "outlook.cumulative", "Each month holds", "")
                        .among("", "What the figures show", "false", "That month alone", "true", "The year to date"));
    }
}
