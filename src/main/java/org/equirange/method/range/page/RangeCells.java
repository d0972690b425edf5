package org.equirange.method.range.page;

import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.document.TableCell;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.Range;

/** The three cells in which every table of the page and of the local file shows a range. */
public final class RangeCells {
    private RangeCells() {}

    /** The lower end, the median and the upper end; empty cells without a range. */
    public static Stream<TableCell> of(Indicator indicator, Optional<Range> range) {
        return Stream.of(range.map(Range::lower), range.map(Range::median), range.map(Range::upper))
                .map(point -> TableCell.of(point, indicator::show));
    }
}
