package org.equirange.read.options;

import java.util.List;
import org.equirange.panel.Allocation;
import org.equirange.panel.Keyed;

/** Where a file has its firms' segments, and which of them are spread over the others. */
public record SegmentOptions(Source source, List<Allocation> allocations) {
    public static final SegmentOptions DETECTED = new SegmentOptions(Source.AUTO, List.of());

    /** What names a row's segment. */
    public enum Source implements Keyed {
        /** A column, unless it only describes its firms. */
        AUTO,
        COLUMN,
        SHEETS,
        NONE
    }
}
