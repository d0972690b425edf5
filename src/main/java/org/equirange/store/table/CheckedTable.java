package org.equirange.store.table;

import java.util.List;
import org.equirange.store.connection.Database;

/** A table of results whose rows are checked against digests whenever they are read. */
public interface CheckedTable extends Exportable {
    /** Its name in the database. */
    String table();

    /**
     * Reads the whole table once, and returns those of these snapshots whose rows are missing or have changed.
     *
     * @param throughIndex whether to reach the rows as a query does, or as they lie, as a backup does
     */
    List<Snapshot> findDamage(Database database, List<Snapshot> snapshots, boolean throughIndex);
}
