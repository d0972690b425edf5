package org.equirange.store.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.equirange.pricing.Outcome;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.jspecify.annotations.Nullable;

/** The cells of every {@link ResultTable} that has no SQL table of its own, one to a row. */
final class TestFigures {
    private record Cell(
            int test,
            String table,
            int part,
            String figure,
            @Nullable Object value) {}

    static final ListTable<Cell> TABLE = new ListTable<>(
            "test_figures",
            "test_figure",
            new Columns<Cell>()
                    .add("test", Cell::test)
                    .add("result", Cell::table)
                    .add("part", Cell::part)
                    .add("figure", Cell::figure)
                    .add("amount", cell -> cell.value() instanceof Number number ? number.doubleValue() : "")
                    .add("words", cell -> cell.value() instanceof Number ? "" : Objects.toString(cell.value(), "")));

    private TestFigures() {}

    static void replace(Database database, Snapshot snapshot, List<ResultTable<?>> tables, List<Outcome> outcomes) {
        List<Cell> cells = new ArrayList<>();
        for (ResultTable<?> table : tables) {
            for (Outcome outcome : table.ownTable().isEmpty() ? outcomes : List.<Outcome>of()) {
                List<Row> rows = table.rows(outcome);
                for (int part = 0; part < rows.size(); part++) {
                    for (var figure : rows.get(part).toMap().entrySet()) {
                        cells.add(new Cell(outcome.test(), table.name(), part, figure.getKey(), figure.getValue()));
                    }
                }
            }
        }
        TABLE.replace(database, snapshot, cells);
    }

    static void forEach(Database database, Snapshot snapshot, ResultTable<?> table, Consumer<Row> each) {
        Map<List<Long>, Map<String, @Nullable Object>> rows = new LinkedHashMap<>();
        TABLE.forEach(database, snapshot, cell -> {
            if (cell.text("result").equals(table.name())) {
                rows.computeIfAbsent(List.of(cell.whole("test"), cell.whole("part")), key -> new HashMap<>())
                        .put(cell.text("figure"), cell.get(cell.get("amount") == null ? "words" : "amount"));
            }
        });
        List<String> columns = table.columns();
        for (Map<String, @Nullable Object> cells : rows.values()) {
            each.accept(new Row(
                    columns, columns.stream().<@Nullable Object>map(cells::get).toList()));
        }
    }
}
