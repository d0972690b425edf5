package org.equirange.report.localfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.equirange.document.Table;
import org.equirange.document.TableCell;

/** A table of one row for each item, which leaves out any column that is empty throughout. */
public final class Listing<T> {
    /** A column is nearly empty if fewer than one in this many of its cells are filled. */
    private static final int SPARSE = 3;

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

    /** Words that few items have go under their label into the last column of words, and get no column of their own. */
    public Listing<T> remarks(String label, Function<T, String> text) {
        List<String> remarks = items.stream().map(text).toList();
        long filled = remarks.stream().filter(remark -> !remark.isEmpty()).count();
        Optional<Column> host = columns.stream()
                .filter(column -> column.cells().stream().noneMatch(TableCell::numeric))
                .reduce((first, second) -> second);
        if (filled * SPARSE >= items.size() || host.isEmpty()) {
            return words(label, text);
        }
        List<TableCell> cells = IntStream.range(0, items.size())
                .mapToObj(i -> remarks.get(i).isEmpty()
                        ? host.get().cells().get(i)
                        : TableCell.words(
                                (host.get().cells().get(i).text() + "\n" + label + ": " + remarks.get(i)).strip()))
                .toList();
        columns.set(columns.lastIndexOf(host.get()), new Column(host.get().label(), cells));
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
