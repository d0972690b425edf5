package org.equirange.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.equirange.document.typed.ColumnType;
import org.equirange.document.typed.ParquetWriter;
import org.equirange.document.typed.StataWriter;
import org.equirange.document.typed.TypedTable;
import org.equirange.panel.Attribute;
import org.equirange.panel.Keyed;
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.table.Exportable;

/** The formats in which a stored table is exported with its types. */
public enum TypedFormat implements Keyed {
    PARQUET,
    DTA;

    /** Reads the table twice or three times, and holds none of it. */
    public void write(StoredRun run, Exportable table, OutputStream out) throws IOException {
        // Tables that are worked out on demand share their columns with the valuations, or are source figures.
        Map<String, String> declared = new HashMap<>(run.database().columnTypes(PanelTables.VALUATIONS.name()));
        Attribute.ALL.forEach(attribute -> declared.put(attribute.key(), "character"));
        Stream.of("derived", "source_currency", "date", "base").forEach(name -> declared.put(name, "character"));
        declared.putAll(run.database().columnTypes(table.name()));
        TypedTable typed = TypedTable.of(
                table.columns(),
                name -> type(declared.getOrDefault(name, "double")),
                each -> run.forEach(table, row -> each.accept(row.values())));
        switch (this) {
            case PARQUET -> ParquetWriter.write(typed, out);
            case DTA -> StataWriter.write(typed, out);
        }
    }

    private static ColumnType type(String sql) {
        if (sql.startsWith("char")) {
            return ColumnType.TEXT;
        }
        return sql.equals("boolean") ? ColumnType.FLAG : sql.contains("int") ? ColumnType.WHOLE : ColumnType.NUMBER;
    }
}
