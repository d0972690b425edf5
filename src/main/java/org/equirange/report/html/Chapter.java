package org.equirange.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.equirange.report.model.Labels;
import org.jspecify.annotations.Nullable;

/** A section of the page: a title over a list of blocks, each under the name of the template section that shows it. */
final class Chapter {
    private static final int LONGEST_SENTENCE = 1500;

    /** A verdict in a sentence, beside its picture. */
    record Card(
            String link,
            String firm,
            String subject,
            String verdict,
            boolean outside,
            String sentence,
            String caution,
            @Nullable Chart chart) {}

    final String id;
    final String title;
    final List<Map<String, Object>> blocks = new ArrayList<>();

    Chapter(String id, String title) {
        this.id = id;
        this.title = Labels.clip(title, 200);
    }

    Chapter heading(String text) {
        return text("heading", text);
    }

    Chapter lead(String text) {
        return text("lead", text);
    }

    Chapter say(String text) {
        return text("paragraph", text);
    }

    Chapter warn(String text) {
        return text("warning", text);
    }

    Chapter aside(String text) {
        return text("aside", text);
    }

    Chapter list(List<String> items) {
        return add(
                "list",
                Map.of(
                        "items",
                        items.stream()
                                .map(item -> Labels.clip(item, LONGEST_SENTENCE))
                                .toList()));
    }

    Chapter table(Listing table) {
        return table.lines.isEmpty() ? this : add("table", table);
    }

    Chapter chart(Chart chart) {
        return add("figure", chart);
    }

    Chapter card(Card card) {
        return add("card", card);
    }

    private Chapter text(String kind, String text) {
        return text.isEmpty() ? this : add(kind, Labels.clip(text, LONGEST_SENTENCE));
    }

    private Chapter add(String kind, Object block) {
        blocks.add(Map.of(kind, block));
        return this;
    }
}
