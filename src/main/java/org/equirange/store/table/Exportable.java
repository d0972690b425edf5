package org.equirange.store.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.equirange.store.connection.Database;

/** A table that can be read whole, in a stable order and in bounded memory. */
public interface Exportable {
    /** The name of its view and of its CSV file. */
    String name();

    List<String> columns();

    void forEach(Database database, Snapshot snapshot, Consumer<Row> each);

    /** All rows, for tables that are small. */
    default List<Row> all(Database database, Snapshot snapshot) {
        List<Row> rows = new ArrayList<>();
        forEach(database, snapshot, rows::add);
        return rows;
    }

    /** The same, each read as a result. */
    default <R> List<R> all(Database database, Snapshot snapshot, Function<Row, R> reader) {
        return all(database, snapshot).stream().map(reader).toList();
    }
}
