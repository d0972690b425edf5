package org.equirange.read;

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
}
