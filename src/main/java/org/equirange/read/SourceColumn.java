package org.equirange.read;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.equirange.panel.Field;

/**
 * Where a field came from, as it is stored with a run.
 *
 * @param reversed whether the source's signs were reversed
 */
public record SourceColumn(String file, String header, String field, String unit, boolean reversed) {
    /** Records that nothing gave a file's amounts a unit. */
    public static SourceColumn noUnit(String file) {
        return new SourceColumn(file, "(not stated)", "unit", "", false);
    }

    /** Whether a field's unit is more than a currency, or its file gives one in each row. */
    public static boolean isScaled(List<SourceColumn> columns, Field field) {
        Set<String> byRow = columns.stream()
                .filter(column -> column.field().equals("unit") && !column.equals(noUnit(column.file())))
                .map(SourceColumn::file)
                .collect(Collectors.toSet());
        return field.isAmount()
                && columns.stream()
                        .filter(column -> column.field().equals(field.key()))
                        .anyMatch(column -> !column.unit().matches("(?:[A-Z]{3})?") || byRow.contains(column.file()));
    }
}
