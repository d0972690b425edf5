package org.equirange.report.localfile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.equirange.document.Table;
import org.equirange.document.TableCell;

/** A table of one row for each item, which leaves out any column that is empty throughout. */
public final class Listing<T> {
    private record Column(String label, List<TableCell> cells) {}

    private final List<T> items;
    private final List<Column> columns = new ArrayList<>();

    public Listing(List<T> items) {
        this.items = items;
    }

    public Listing<T> words(String label, Function<T, String> text) {
        return cells(label, item -> TableCell.words(text.apply(item)));
    }

    public Listing<T> cells(String label, Function<T, TableCell> cell) {
        List<TableCell> cells = items.stream().map(cell).toList();
        if (cells.stream()
                .anyMatch(one -> one.numeric() ? one.key() != null : !one.text().isEmpty())) {
            columns.add(new Column(label, cells));
        }
        return this;
    }

    public Table table(String caption) {
        Table table = new Table(caption, columns.stream().map(Column::label).toArray(String[]::new));
        IntStream.range(0, items.size())
                .forEach(i ->
                        table.row(columns.stream().map(column -> column.cells().get(i))));
        return table;
    }
}
