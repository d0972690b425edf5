package org.equirange.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Quantities;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.search.Bounds;
import org.equirange.pricing.search.CodeScreen;
import org.equirange.pricing.search.IndustryScreen;
import org.equirange.pricing.search.LossScreen;
import org.equirange.pricing.search.RatioScreen;
import org.equirange.pricing.search.RevenueScreen;
import org.equirange.pricing.search.Review;
import org.equirange.pricing.search.Screen;
import org.equirange.pricing.search.Search;
import org.equirange.pricing.search.WordScreen;
import org.equirange.pricing.search.YearsScreen;
import org.equirange.read.Limits;
import org.equirange.support.Json;

/** Reads a test's {@code comparables} section, whose screens apply in the order written. */
final class SearchSettings {
    private static final List<String> KEYS = List.of(
            "firms",
            "industry",
            "exclude_industry",
            "countries",
            "independence",
            "consolidation",
            "include_words",
            "exclude_words",
            "revenue",
            "min_years",
            "max_loss_years",
            "ratios",
            "decisions");

    private SearchSettings() {}

    static Search read(Section section, Indicator indicator, int years, Consumer<Path> filesRead) {
        section.checkKeys(KEYS);
        List<Screen> screens = new ArrayList<>();
        List<String> firms = List.of();
        Map<String, Review> reviews = Map.of();
        for (String key : section.written()) {
            Value value = section.find(key).orElse(null);
            if (value == null) {
                continue;
            }
            switch (key) {
                case "firms" -> firms = value.texts();
                case "decisions" -> reviews = reviews(section, value, filesRead);
                case "industry" -> {
                    if (!value.texts().equals(List.of("all"))) {
                        screens.add(new IndustryScreen(value.texts(), false));
                    }
                }
                case "exclude_industry" -> screens.add(new IndustryScreen(value.texts(), true));
                case "countries" -> screens.add(new CodeScreen(key, Attribute.COUNTRY, value.texts()));
                case "independence" -> screens.add(new CodeScreen(key, Attribute.INDEPENDENCE, value.texts()));
                case "consolidation" -> screens.add(new CodeScreen(key, Attribute.CONSOLIDATION, value.texts()));
                case "include_words", "exclude_words" ->
                    screens.add(new WordScreen(value.texts(), key.equals("exclude_words")));
                case "revenue" -> screens.add(section.read(key, SearchSettings::revenue));
                case "min_years" -> screens.add(new YearsScreen(value.whole(1, years), indicator));
                case "max_loss_years" -> screens.add(new LossScreen(value.whole(0, Limits.YEARS_PER_FIRM)));
                default ->
                    value.items().forEach(item -> screens.add(item.section().readAll(SearchSettings::ratio)));
            }
        }
        return new Search(firms, firms.isEmpty() && section.find("industry").isEmpty(), screens, reviews);
    }

    private static Screen revenue(Section section) {
        section.checkKeys(List.of("min", "max", "currency", "rates"));
        Map<String, Double> rates = new HashMap<>();
        section.read("rates", inner -> inner.each(Value::notNegative))
                .forEach((currency, rate) -> rates.put(currency.toUpperCase(Locale.ROOT), rate));
        return new RevenueScreen(
                bounds(section),
                section.find("currency")
                        .map(value -> value.text().toUpperCase(Locale.ROOT))
                        .orElse(""),
                rates);
    }

    private static Screen ratio(Section section) {
        section.checkKeys(List.of("numerator", "denominator", "min", "max", "missing"));
        return new RatioScreen(
                section.require("numerator", "Name a field, such as research.").choice(Field.ALL),
                section.require("denominator", "Name a field, such as revenue.").choice(Field.ALL),
                bounds(section),
                section.get("missing", "reject").lookUp(Map.of("keep", true, "reject", false)));
    }

    private static Bounds bounds(Section section) {
        OptionalDouble min = section.find("min").stream()
                .mapToDouble(value -> value.parse(Quantities::number))
                .findAny();
        OptionalDouble max = section.find("max").stream()
                .mapToDouble(value -> value.parse(Quantities::number))
                .findAny();
        if ((min.isEmpty() && max.isEmpty())
                || (min.isPresent() && max.isPresent() && min.getAsDouble() > max.getAsDouble())) {
            throw section.refuse("give a min, a max, or both with min below max.");
        }
        return new Bounds(min, max);
    }

    /** Decisions from files are recorded in full, so that a stored run keeps them when the files are gone. */
    private static Map<String, Review> reviews(Section section, Value value, Consumer<Path> filesRead) {
        if (value.isSection()) {
            return value.section()
                    .each(entry -> entry.section()
                            .readAll(review -> new Review(
                                    review.require("decision", "Write accept or reject.")
                                            .lookUp(Map.of("accept", true, "reject", false)),
                                    review.require("reason", "An auditor will ask for it.")
                                            .text())));
        }
        Map<String, Review> reviews = new TreeMap<>();
        for (Path file : Inputs.Named.of(Optional.of(value)).files()) {
            filesRead.accept(file);
            reviews.putAll(DecisionFile.read(file));
        }
        Map<String, Object> effective = new LinkedHashMap<>();
        reviews.forEach((firm, review) -> effective.put(
                firm, Json.object("decision", review.accepted() ? "accept" : "reject", "reason", review.reason())));
        section.record("decisions", effective);
        return reviews;
    }
}
