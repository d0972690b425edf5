package org.equirange.store.results;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Outcome;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;

/**
 * A table of figures that a test method exports.
 *
 * @param sqlTable its own table, or "" to keep its rows in {@code test_figures}, which needs no migration
 * @param parts the rows that one test has in it
 * @param singleRow whether a test never has more than one
 */
public record ResultTable<T>(
        String name, String sqlTable, Columns<Part<T>> definition, Function<Outcome, List<T>> parts, boolean singleRow)
        implements Exportable {
    /** A part of a test's finding, such as one year or one party, numbered from 0. */
    public record Part<T>(Outcome outcome, int number, T part) {}

    /** A table with one row for each finding of a type. */
    public static <F extends Finding> ResultTable<F> of(
            String name, String sqlTable, Class<F> type, Columns<Part<F>> columns) {
        return new ResultTable<>(name, sqlTable, columns, partsOf(type, List::of), true);
    }

    /** A table with a row for each part of such a finding. */
    public static <F extends Finding, T> ResultTable<T> of(
            String name, String sqlTable, Class<F> type, Function<F, List<T>> parts, Columns<Part<T>> columns) {
        return new ResultTable<>(name, sqlTable, columns, partsOf(type, parts), false);
    }

    /** The columns {@code test} and {@code tested}, with which most tables start. */
    public static <T> Columns<Part<T>> testColumns() {
        return new Columns<Part<T>>()
                .add("test", p -> p.outcome().test())
                .add("tested", p -> p.outcome().tested());
    }

    @Override
    public List<String> columns() {
        return definition.names();
    }

    /** One test's rows, as they would be stored. */
    public List<Row> rows(Outcome outcome) {
        return numbered(outcome).map(definition::row).toList();
    }

    @Override
    public void forEach(Database database, Snapshot snapshot, Consumer<Row> each) {
        ownTable()
                .ifPresentOrElse(
                        table -> table.forEach(database, snapshot, each),
                        () -> TestFigures.forEach(database, snapshot, this, each));
    }

    Optional<ListTable<Part<T>>> ownTable() {
        return sqlTable.isEmpty() ? Optional.empty() : Optional.of(new ListTable<>(name, sqlTable, definition));
    }

    void replace(Database database, Snapshot snapshot, List<Outcome> outcomes) {
        ownTable().ifPresent(table -> {
            List<Part<T>> all = outcomes.stream().flatMap(this::numbered).toList();
            table.replace(database, snapshot, all);
        });
    }

    private Stream<Part<T>> numbered(Outcome outcome) {
        List<T> found = parts.apply(outcome);
        return IntStream.range(0, found.size()).mapToObj(i -> new Part<>(outcome, i, found.get(i)));
    }

    private static <F, T> Function<Outcome, List<T>> partsOf(Class<F> type, Function<F, List<T>> parts) {
        return outcome -> type.isInstance(outcome.finding()) ? parts.apply(type.cast(outcome.finding())) : List.of();
    }
}
