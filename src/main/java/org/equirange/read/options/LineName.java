package org.equirange.read.options;

/**
 * How the user names a line of a statement, or accounts of a trial balance. Parts that are not given are "" or 0.
 *
 * @param occurrence which of the lines that fit the rest is meant, from 1
 * @param minus whether it is taken out of a total
 */
public record LineName(String caption, String sheet, String heading, int occurrence, boolean minus) {}
