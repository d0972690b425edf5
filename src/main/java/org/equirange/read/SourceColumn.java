package org.equirange.read;

/**
 * Where a field came from, as it is stored with a run.
 *
 * @param reversed whether the source's signs were reversed
 */
public record SourceColumn(String file, String header, String field, String unit, boolean reversed) {}
