package org.equirange.method.range.settings;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.equirange.pricing.search.Review;
import org.equirange.study.Inputs;
import org.equirange.study.Section;
import org.equirange.study.Value;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;

/** Reads {@code comparables.decisions}: files, or the decisions themselves by firm. */
public final class DecisionSettings {
    private DecisionSettings() {}

    /** Decisions from files are recorded in full, so that a stored run keeps them when the files are gone. */
    static Map<String, Review> read(Section search, Value value, Consumer<Path> filesRead) {
        return read(search, value, "", filesRead);
    }

    /** The same for the rows of a table, whose identifiers may stand under the table's own header. */
    public static Map<String, Review> read(Section search, Value value, String idHeader, Consumer<Path> filesRead) {
        if (value.isSection()) {
            return value.section().byFirm(decision -> decision.section().readAll(DecisionSettings::review));
        }
        Map<String, Review> reviews = new TreeMap<>();
        for (Path file : Inputs.Named.of(Optional.of(value)).files()) {
            filesRead.accept(file);
            reviews.putAll(DecisionFile.read(file, idHeader));
        }
        Map<String, Object> effective = new LinkedHashMap<>();
        reviews.forEach((firm, review) -> {
            JsonObject decision = Json.object("decision", review.accepted() ? "accept" : "reject")
                    .with("reason", review.reason())
                    .with("overrides", review.overridesInWords())
                    .with("code", review.code())
                    .with("reviewer", review.reviewer())
                    .with("date", review.date())
                    .with("url", review.url())
                    .with("name", review.name());
            decision.values().removeIf(""::equals);
            effective.put(firm, decision);
        });
        search.record("decisions", effective);
        return reviews;
    }

    private static Review review(Section decision) {

        return new Review(
                decision.require("decision", "Write accept or reject.").lookUp(Map.of("accept", true, "reject", false)),
                decision.require("reason", "An auditor will ask for it.").text(),
                decision.find("overrides")
                        .map(list -> list.items().stream()
                                .flatMap(item -> item.parse(DecisionFile::overrides).stream())
                                .toList()),
                decision.text("code"),
                decision.text("reviewer"),
                decision.text("date"),
                decision.text("url"),
                decision.text("name"));
    }
}
