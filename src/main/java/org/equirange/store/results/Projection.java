package org.equirange.store.results;

import java.util.List;
import java.util.function.Consumer;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;

/** The first columns of a table, which are those that users see. */
public record Projection<T>(ListTable<T> table, Columns<T> definition) implements Exportable {
    @Override
    public String name() {
        return table.name();
    }

    @Override
    public List<String> columns() {
        return definition.names();
    }

    @Override
    public void forEach(Database database, Snapshot snapshot, Consumer<Row> each) {
        int width = columns().size();
        Consumer<Row> narrowed =
                row -> each.accept(new Row(columns(), row.values().subList(0, width)));
        table.forEach(database, snapshot, narrowed);
    }
}
