package org.equirange.read.fields;

/**
 * A header as the dictionary knows it.
 *
 * @param rank its priority among the role's headers; the lowest wins
 * @param source the vendor or language that uses it
 */
public record Meaning(Role role, int rank, String source) {}
