package org.equirange.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table. Every one sorts; a long one also scrolls and has a filter. */
final class Listing {
    private static final int LONG = 12;

    record Line(List<TableCell> cells, @Nullable String kind) {}

    final String caption;
    final List<Line> lines = new ArrayList<>();
    private final List<String> labels;

    Listing(String caption, String... labels) {
        this.caption = caption;
        this.labels = List.of(labels);
    }

    /** Adds a row of texts and {@link TableCell}s. */
    Listing row(Object... cells) {
        return marked(null, cells);
    }

    /** Adds a row with a class of the style sheet. */
    Listing marked(@Nullable String kind, Object... cells) {
        lines.add(new Line(
                Stream.of(cells)
                        .map(cell -> cell instanceof TableCell datum ? datum : TableCell.words(cell.toString()))
                        .toList(),
                kind));
        return this;
    }

    List<TableCell> heads() {
        return IntStream.range(0, labels.size())
                .mapToObj(i ->
                        new TableCell(labels.get(i), lines.get(0).cells().get(i).numeric(), null))
                .toList();
    }

    boolean isLong() {
        return lines.size() > LONG;
    }
}
