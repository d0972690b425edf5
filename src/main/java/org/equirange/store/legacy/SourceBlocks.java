package org.equirange.store.legacy;

import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;

/**
 * The table {@code source_block}, in which the first release of format 4 summarised the input's text. Nothing writes or uses
 * it now. It stays declared because its rows count in their snapshot's digests, and must be verified and pruned with it.
 */
public final class SourceBlocks {
    public static final ListTable<Row> TABLE = new ListTable<>("source_blocks", "source_block", columns());

    private SourceBlocks() {}

    private static Columns<Row> columns() {
        Columns<Row> columns = new Columns<>();
        Stream.of("reading", "parsing", "assembly", "blocks")
                .forEach(name -> columns.add(name, row -> Optional.ofNullable(row.get(name))));
        return columns;
    }
}
