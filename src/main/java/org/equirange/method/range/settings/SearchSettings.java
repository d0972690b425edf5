package org.equirange.method.range.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Quantities;
import org.equirange.panel.VendorSearch;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.search.Bounds;
import org.equirange.pricing.search.CodeScreen;
import org.equirange.pricing.search.ColumnRatioScreen;
import org.equirange.pricing.search.ColumnRatioScreen.Column;
import org.equirange.pricing.search.ComparableYears;
import org.equirange.pricing.search.EmployeesScreen;
import org.equirange.pricing.search.IndustryScreen;
import org.equirange.pricing.search.LossScreen;
import org.equirange.pricing.search.RatioScreen;
import org.equirange.pricing.search.RevenueScreen;
import org.equirange.pricing.search.Review;
import org.equirange.pricing.search.RiskClass;
import org.equirange.pricing.search.Screen;
import org.equirange.pricing.search.Search;
import org.equirange.pricing.search.StatusScreen;
import org.equirange.pricing.search.WordScreen;
import org.equirange.pricing.search.YearsScreen;
import org.equirange.read.Limits;
import org.equirange.study.Rules;
import org.equirange.study.Section;
import org.equirange.study.Setting;
import org.equirange.study.Study;
import org.equirange.study.TestContext;
import org.equirange.study.Value;

/** Reads a test's {@code comparables} section, whose screens apply in the order written. */
public final class SearchSettings {
    /** The keys of the screens, which a reviewer can override. */
    public static final List<String> SCREENS = List.of(
            "industry",
            "exclude_industry",
            "countries",
            "independence",
            "consolidation",
            "include_words",
            "exclude_words",
            "status",
            "revenue",
            "employees",
            "min_years",
            "max_loss_years",
            "ratios");

    private static final List<String> KEYS = Stream.concat(
                    SCREENS.stream(),
                    Stream.of(
                            "firms",
                            "decisions",
                            "review",
                            "last_year",
                            "screen_years",
                            "search",
                            "risk",
                            "vendor_steps",
                            "blind"))
            .toList();

    private SearchSettings() {}

    /** Reads a test's search, which may name one of the study's and add to it. The test records it in full. */
    public static Search ofTest(Section test, Indicator indicator, int years, TestContext context) {
        Setting.Keys keys = new Setting.Keys(test.place());
        Optional<Value> given = test.find("comparables");
        if (given.isPresent()) {
            Optional<Value> name =
                    given.get().isSection() ? given.get().section().find("search") : given;
            keys = new Setting.Keys(given.get().setting().place());
            if (name.isPresent()) {
                Map<String, Object> known = new LinkedHashMap<>();
                if (context.study().get("searches") instanceof Map<?, ?> searches) {
                    searches.forEach((key, search) -> known.put(String.valueOf(key), search));
                }
                if (known.isEmpty()) {
                    throw name.get()
                            .refuse("the study has no searches to name. Give the screens here, as in industry: [46].");
                }
                keys.keys().putAll(((Setting.Keys) Setting.ofPlain(name.get().lookUp(known), keys.place())).keys());
            }
            if (given.get().setting() instanceof Setting.Keys own) {
                keys.keys().putAll(own.keys());
                keys.keys().remove("search");
            }
        }
        return test.read(
                "comparables",
                keys,
                section -> read(section, indicator, years, Study.keptColumns(context.study()), context.filesRead()));
    }

    /** Checks the study's {@code searches}, and records their effective settings. */
    public static void readNamed(Section study, Consumer<Path> filesRead) {
        study.read(
                "searches",
                all -> all.written().stream()
                        .map(name -> all.read(
                                name,
                                section -> read(
                                        section,
                                        Indicator.OPERATING_MARGIN,
                                        Rules.MAX_YEARS,
                                        Study.keptColumns(study.effective()),
                                        filesRead)))
                        .toList());
    }

    private static Search read(
            Section section, Indicator indicator, int years, List<String> kept, Consumer<Path> filesRead) {
        section.checkKeys(KEYS);
        OptionalInt screenYears = section.find("screen_years").stream()
                .mapToInt(value -> value.whole(1, Rules.MAX_YEARS))
                .findAny();
        List<Screen> screens = new ArrayList<>();
        List<String> firms = List.of();
        Map<String, Review> reviews = Map.of();
        for (String key : section.written()) {
            Value value = section.find(key).orElse(null);
            if (value == null) {
                continue;
            }
            switch (key) {
                case "review", "last_year", "screen_years", "risk", "vendor_steps" -> {}
                // Only the page reads it, and it changes no result.
                case "blind" -> value.flag();
                case "search" -> throw value.refuse("a named search cannot name another. Write its screens out.");

                case "firms" -> firms = value.firmIds();
                case "decisions" -> reviews = DecisionSettings.read(section, value, filesRead);
                case "industry" -> {
                    if (!SearchLists.entries(value).equals(List.of("all"))) {
                        screens.add(new IndustryScreen(SearchLists.entries(value), false));
                    }
                }
                case "exclude_industry" -> screens.add(new IndustryScreen(SearchLists.entries(value), true));
                case "countries" -> screens.add(SearchLists.countries(section, key, value));
                case "independence" ->
                    screens.add(new CodeScreen(key, Attribute.INDEPENDENCE, SearchLists.entries(value)));
                case "consolidation" ->
                    screens.add(new CodeScreen(key, Attribute.CONSOLIDATION, SearchLists.entries(value)));
                case "include_words", "exclude_words" ->
                    screens.add(new WordScreen(SearchLists.entries(value), key.equals("exclude_words")));
                case "revenue" -> screens.add(section.read(key, SearchSettings::revenue));
                case "employees" -> screens.add(section.read(key, SearchSettings::employees));
                case "status" -> screens.add(new StatusScreen(SearchLists.entries(value)));
                case "min_years" -> screens.add(new YearsScreen(value.whole(1, screenYears.orElse(years)), indicator));
                case "max_loss_years" -> screens.add(new LossScreen(value.whole(0, Limits.YEARS_PER_FIRM)));
                default ->
                    value.items().forEach(item -> screens.add(item.section().readAll(ratio -> ratio(ratio, kept))));
            }
        }
        Optional<Value> last = section.find("last_year");
        boolean latest = last.filter(value -> !value.looksNumeric())
                .map(value -> value.lookUp(Map.of("latest", true, "tested", false)))
                .orElse(false);
        boolean ownIndustry = firms.isEmpty() && section.find("industry").isEmpty();
        boolean required = section.find("review")
                .map(value -> value.lookUp(Map.of("required", true, "optional", false)))
                .orElse(false);
        OptionalInt lastYear =
                last.filter(Value::looksNumeric).stream().mapToInt(Value::year).findAny();
        ComparableYears theirYears = new ComparableYears(lastYear, latest, screenYears);
        Optional<RiskClass> risk = section.find("risk").flatMap(value -> risk(value, indicator));
        List<VendorSearch.Step> vendorSteps = section.items("vendor_steps").stream()
                .map(item -> item.section().readAll(SearchSettings::vendorStep))
                .toList();
        return new Search(firms, ownIndustry, screens, reviews, required, theirYears, risk, vendorSteps);
    }

    private static VendorSearch.Step vendorStep(Section step) {
        step.checkKeys(List.of("criterion", "remaining"));
        return new VendorSearch.Step(
                step.require("criterion", "Give it in words, as in criterion: Active companies.")
                        .text(),
                step.find("remaining").stream()
                        .mapToLong(value -> value.whole(0, Integer.MAX_VALUE))
                        .findAny());
    }

    private static Optional<RiskClass> risk(Value value, Indicator indicator) {
        Map<String, Optional<RiskClass>> classes = new LinkedHashMap<>();
        Stream.of(RiskClass.values()).forEach(risk -> classes.put(risk.key(), Optional.of(risk)));
        classes.put("all", Optional.empty());
        Optional<RiskClass> risk = value.lookUp(classes);
        if (risk.isPresent() && indicator.formula().isEmpty()) {
            throw value.refuse(
                    indicator.key()
                            + " has no yearly values, and so no volatility to match. Give it a test of its own, with risk: all.");
        }
        return risk;
    }

    private static Screen revenue(Section section) {
        section.checkKeys(List.of("min", "max", "currency", "rates"));
        Map<String, Double> rates = new HashMap<>();
        section.read("rates", inner -> inner.each(Value::notNegative))
                .forEach((other, rate) -> rates.put(other.toUpperCase(Locale.ROOT), rate));
        Bounds bounds = bounds(section);
        String currency = section.text("currency");
        return new RevenueScreen(bounds, currency.toUpperCase(Locale.ROOT), rates);
    }

    private static Screen employees(Section section) {
        section.checkKeys(List.of("min", "max", "missing"));
        return new EmployeesScreen(bounds(section), keepsMissing(section));
    }

    private static boolean keepsMissing(Section section) {
        return section.get("missing", "reject").lookUp(Map.of("keep", true, "reject", false));
    }

    private static Screen ratio(Section section, List<String> kept) {
        section.checkKeys(List.of("numerator", "denominator", "min", "max", "missing"));
        Map<String, Column> columns = new LinkedHashMap<>();
        Field.ALL.forEach(field -> columns.put(field.key(), Column.of(field)));
        kept.forEach(name -> columns.put(name, new Column(name, Optional.empty())));
        Column top =
                section.require("numerator", "Name a field, such as research.").lookUp(columns);
        Column bottom =
                section.require("denominator", "Name a field, such as revenue.").lookUp(columns);
        return top.field().isPresent() && bottom.field().isPresent()
                ? new RatioScreen(top.field().get(), bottom.field().get(), bounds(section), keepsMissing(section))
                : new ColumnRatioScreen(top, bottom, bounds(section), keepsMissing(section));
    }

    private static Bounds bounds(Section section) {
        Function<String, OptionalDouble> bound = key -> section.find(key).stream()
                .mapToDouble(value -> value.parse(Quantities::number))
                .findAny();
        OptionalDouble min = bound.apply("min");
        OptionalDouble max = bound.apply("max");
        if ((min.isEmpty() && max.isEmpty())
                || (min.isPresent() && max.isPresent() && min.getAsDouble() > max.getAsDouble())) {
            throw section.refuse("give a min, a max, or both with min below max.");
        }
        return new Bounds(min, max);
    }
}
