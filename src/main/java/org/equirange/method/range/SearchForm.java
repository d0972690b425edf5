package org.equirange.method.range;

import static org.equirange.study.FormField.Group.SCREENS;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.equirange.document.Strings;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.pricing.search.RiskClass;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.FormField;
import org.equirange.study.FormField.Group;
import org.equirange.study.FormField.Kind;
import org.equirange.study.FormField.Layout;
import org.equirange.support.SettingPath;

/** The fields of a search for comparables. Each screen says what it does with a missing figure. */
final class SearchForm {
    private static final Group RATIOS =
            new Group("Ratio screens", "A ratio is weighted over the years that have both figures.", Layout.ROWS);
    private static final Group MORE = new Group("More screens", "", Layout.FOLDED);
    private static final Group YEARS = new Group("Years and review", "", Layout.OPEN);
    private static final Group VENDOR = new Group(
            "Steps taken in the vendor's database",
            "The local file lists them first. Leave them blank if the export has a sheet “Search summary”.",
            Layout.ROWS);
    private static final String LEFT_OUT = " A company without one is left out.";

    private SearchForm() {}

    static List<FormField> fields(SettingPath search) {
        return Stream.of(
                        screens(search),
                        ratio(search.key("ratios").item(0)),
                        more(search),
                        yearsAndReview(search),
                        vendorStep(search.key("vendor_steps").item(0)))
                .flatMap(List::stream)
                .toList();
    }

    private static List<FormField> screens(SettingPath search) {
        Map<String, String> risks = new LinkedHashMap<>(Map.of("", "No"));
        RiskClass.THIRDS.forEach(risk -> risks.put(risk.key(), Strings.capital(risk.key()) + " risk"));
        return List.of(
                FormField.of(
                                SCREENS,
                                search,
                                "industry",
                                "Industry codes",
                                "Such as 46, 35-38, G, or all. Blank for the tested party's." + LEFT_OUT)
                        .picking(Attribute.INDUSTRY),
                FormField.of(
                                SCREENS,
                                search,
                                "countries",
                                "Countries",
                                "Such as DE, AT, or a region such as EU." + LEFT_OUT)
                        .picking(Attribute.COUNTRY),
                FormField.of(
                        SCREENS,
                        search,
                        "include_words",
                        "Required words",
                        "One is enough. Without a description, the name alone counts."),
                FormField.of(
                        SCREENS,
                        search,
                        "exclude_words",
                        "Excluded words",
                        "Such as holding, manufactur*. Without a description, the name alone counts."),
                FormField.of(
                                SCREENS,
                                search,
                                "revenue.min",
                                "Average revenue, at least",
                                "In whole units of the currency. A company without revenue is left out.")
                        .asAmount(),
                FormField.of(SCREENS, search, "revenue.max", "Average revenue, at most", "")
                        .asAmount(),
                FormField.of(
                        SCREENS,
                        search,
                        "min_years",
                        "Years of data, at least",
                        "A year counts if it gives the indicator."),
                FormField.of(
                        SCREENS,
                        search,
                        "max_loss_years",
                        "Years of losses, at most",
                        "A year without an operating profit is no loss."),
                FormField.of(SCREENS, search, "independence", "Independence indicators", "Such as A, B." + LEFT_OUT)
                        .picking(Attribute.INDEPENDENCE),
                FormField.of(
                                SCREENS,
                                search,
                                "risk",
                                "Match on risk",
                                "Choose it from the functional analysis. A company with too few years is left out.")
                        .withChoices(risks, ""));
    }

    private static List<FormField> ratio(SettingPath item) {
        Map<String, String> figures = new LinkedHashMap<>(Map.of("", "None"));
        figures.putAll(Vocabulary.labels(field -> field.kind() != Field.Kind.RATE));
        return List.of(
                FormField.of(RATIOS, item, "numerator", "Figure", "").withChoices(figures, ""),
                FormField.of(RATIOS, item, "denominator", "Divided by", "").withChoices(figures, ""),
                FormField.of(RATIOS, item, "min", "At least", ""),
                FormField.of(RATIOS, item, "max", "At most", "Such as 3%."),
                missing(FormField.of(RATIOS, item, "missing", "If a figure is missing", "")));
    }

    private static List<FormField> more(SettingPath search) {
        return List.of(
                FormField.of(
                                MORE,
                                search,
                                "exclude_industry",
                                "Excluded industry codes",
                                "A company without one stays.")
                        .picking(Attribute.INDUSTRY),
                FormField.of(MORE, search, "consolidation", "Consolidation codes", "Such as U1." + LEFT_OUT)
                        .picking(Attribute.CONSOLIDATION),
                FormField.of(MORE, search, "status", "Status", "Such as Active." + LEFT_OUT)
                        .picking(Attribute.STATUS),
                FormField.of(
                        MORE,
                        search,
                        "firms",
                        "Only these companies",
                        "Their identifiers, in place of the whole export."),
                FormField.of(MORE, search, "employees.min", "Employees, at least", "")
                        .asAmount(),
                FormField.of(MORE, search, "employees.max", "Employees, at most", "")
                        .asAmount(),
                missing(FormField.of(MORE, search, "employees.missing", "If the employees are missing", "")),
                FormField.of(
                        MORE,
                        search,
                        "screen_years",
                        "Years that the screens look at",
                        "Blank for the years of the test."),
                FormField.of(
                        MORE,
                        search,
                        "revenue.currency",
                        "Currency of the revenue limits",
                        "Blank for the tested party's."),
                FormField.of(
                                MORE,
                                search,
                                "revenue.rates",
                                "Price of other currencies in it",
                                "Such as USD: 0.92. Blank for the study's file of exchange rates.")
                        .as(Kind.PAIRS));
    }

    private static List<FormField> yearsAndReview(SettingPath search) {
        return List.of(
                FormField.of(YEARS, search, "last_year", "The comparables' years end", "")
                        .among("tested", "In the tested year", "latest", "In the latest year that half of them have"),
                FormField.of(YEARS, search, "review", "Candidates without a decision", "")
                        .among("optional", "Count in the range", "required", "Are left out of the range"),
                FormField.of(YEARS, search, "blind", "Blind review", "It keeps the result from steering the choice.")
                        .among("false", "No", "true", "Hide profits until all are decided"));
    }

    private static List<FormField> vendorStep(SettingPath item) {
        return List.of(
                FormField.of(VENDOR, item, "criterion", "Criterion", ""),
                FormField.of(VENDOR, item, "remaining", "Companies left", "").asAmount());
    }

    private static FormField missing(FormField field) {
        return field.among("reject", "Leave it out", "keep", "Keep it");
    }
}
