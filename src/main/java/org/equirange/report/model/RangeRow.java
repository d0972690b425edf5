package org.equirange.report.model;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A test's row in the table {@code ranges}, which all methods with a range under a rule share.
 *
 * @param convention how the range was drawn, in words
 * @param source what prescribes that; "" for a test that could not be carried out
 * @param unreviewed how many candidates passed the screens without a reviewer's decision
 */
public record RangeRow(
        RangeFigures figures,
        OptionalDouble target,
        String convention,
        String source,
        String checked,
        Optional<Long> unreviewed) {
    /** The source of a range that no rule drew. */
    public static final String GIVEN = "The study's given range";
}
