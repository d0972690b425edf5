package org.equirange.read.cells;

/** A stretch of a grid that starts with a record on a known line. Its format says what the bounds count, such as bytes. */
public record Span(long start, long end, long firstLine) {
    public static final Span WHOLE = new Span(0, Long.MAX_VALUE, 1);
}
