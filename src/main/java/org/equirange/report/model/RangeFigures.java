package org.equirange.report.model;

import java.util.List;
import java.util.Optional;
import org.equirange.pricing.indicator.Metric;
import org.equirange.pricing.range.Range;

/**
 * The range and the tested value of a test, as lists of tests show them.
 *
 * @param n the number of comparables, for a method that has any
 */
public record RangeFigures(Metric indicator, Optional<Double> n, Optional<Range> range, Optional<Double> tested) {
    /** The lower end, the median, the upper end and the tested value. */
    public List<Optional<Double>> values() {
        return List.of(range.map(Range::lower), range.map(Range::median), range.map(Range::upper), tested);
    }

    /** The ends of what is inside, in words; "" without a range. */
    public String ends() {
        return range.map(known -> (known.fromMedian()
                                ? "median " + indicator.show(known.median())
                                : indicator.show(known.lower()))
                        + " to " + indicator.show(known.upper()))
                .orElse("");
    }
}
