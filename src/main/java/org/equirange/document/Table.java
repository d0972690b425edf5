package org.equirange.document;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Keyed;

/** A table with an optional caption and header. */
public final class Table implements Block {
    /** How a row stands out. A {@code SCREEN_ONLY} row is left out in print. */
    public enum Emphasis implements Keyed {
        PLAIN,
        TOTAL,
        BASE,
        DIGEST,
        SCREEN_ONLY
    }

    public record Line(List<TableCell> cells, Emphasis emphasis) {}

    private final String caption;
    private final List<String> labels;
    private final List<Line> rows = new ArrayList<>();

    public Table(String caption, String... labels) {
        this.caption = caption;
        this.labels = List.of(labels);
    }

    /** A table with a column of row labels, and then one column for each of {@code others}. */
    public Table(String caption, String first, Stream<String> others) {
        this(caption, Stream.concat(Stream.of(first), others).toArray(String[]::new));
    }

    static Table ofText(List<List<String>> rows) {
        Table table = new Table("");
        rows.forEach(row -> table.row(row.toArray()));
        return table;
    }

    /** Adds a row of texts, {@link TableCell}s and streams of either. */
    public Table row(Object... cells) {
        return marked(Emphasis.PLAIN, cells);
    }

    public Table total(Object... cells) {
        return marked(Emphasis.TOTAL, cells);
    }

    public Table marked(Emphasis emphasis, Object... cells) {
        rows.add(new Line(
                Stream.of(cells)
                        .flatMap(cell -> cell instanceof Stream<?> several ? several : Stream.of(cell))
                        .map(cell -> cell instanceof TableCell typed ? typed : TableCell.words(cell.toString()))
                        .toList(),
                emphasis));
        return this;
    }

    public String caption() {
        return caption;
    }

    /** The header's cells, each aligned as the first row's. */
    public List<TableCell> heads() {
        return IntStream.range(0, labels.size())
                .mapToObj(i ->
                        new TableCell(labels.get(i), rows.get(0).cells().get(i).numeric(), null))
                .toList();
    }

    public List<Line> rows() {
        return Collections.unmodifiableList(rows);
    }

    @Override
    public void accept(Visitor renderer) {
        renderer.table(this);
    }
}
