package org.equirange.method.range;

import static org.equirange.study.FormField.Group.SCREENS;
import static org.equirange.study.FormField.Group.TEST;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.equirange.document.Strings;
import org.equirange.method.range.settings.RangeSettings;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.search.RiskClass;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.FormField;
import org.equirange.study.Rules;
import org.equirange.study.TestForm;
import org.equirange.support.SettingPath;

/** The page's form for a range test. */
interface RangeForm extends TestForm {
    @Override
    default List<FormField> fields(SettingPath test, List<Indicator> available) {
        Map<String, String> indicators = new LinkedHashMap<>();
        available.forEach(
                indicator -> indicators.put(indicator.key(), Strings.capital(Vocabulary.indicator(indicator))));
        Map<String, String> rules = new LinkedHashMap<>();
        Rules.builtIn().forEach((name, rule) -> rules.put(name, rule.practice().title()));
        Map<String, String> risks = new LinkedHashMap<>(Map.of("", "No"));
        RiskClass.THIRDS.forEach(risk -> risks.put(risk.key(), Strings.capital(risk.key()) + " risk"));
        SettingPath search = test.key("comparables");
        String interest = "Such as 4%. Blank for no adjustment.";
        return List.of(
                FormField.of(TEST, test, "indicator", "Profit level indicator", "")
                        .withChoices(indicators, ""),
                FormField.of(TEST, test, "rule", "Rule for the range", "")
                        .withChoices(rules, RangeSettings.DEFAULT_RULE),
                FormField.of(TEST, test, "year", "Tested year", "Blank for its latest year."),
                FormField.of(TEST, test, "years", "Years to average", "Blank for the rule's usual number."),
                FormField.of(TEST, test, "working_capital.rate", "Interest rate for working capital", interest)
                        .named("working_capital"),
                screen(
                        search,
                        "industry",
                        "Industry codes",
                        "Such as 46, 35-38, G, or all. Blank for the tested party's."),
                screen(search, "countries", "Countries", "Such as DE, AT, or a region such as EU."),
                screen(search, "independence", "Independence indicators", "Such as A, B."),
                screen(search, "min_years", "Years of data, at least", ""),
                screen(search, "revenue.min", "Average revenue, at least", "In whole units of the currency.")
                        .asAmount(),
                screen(search, "revenue.max", "Average revenue, at most", "").asAmount(),
                screen(search, "include_words", "Required words", "In the name or description. One is enough."),
                screen(search, "exclude_words", "Excluded words", "Such as holding, manufactur*."),
                screen(search, "max_loss_years", "Years of losses, at most", ""),
                screen(search, "risk", "Match on risk", "Choose it from the functional analysis.")
                        .withChoices(risks, ""));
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

    private static FormField screen(SettingPath search, String name, String label, String hint) {
        return FormField.of(SCREENS, search, name, label, hint);
    }
}
