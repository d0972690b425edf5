package org.equirange.report.model;

import java.util.List;
import java.util.Optional;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.store.results.TestMethodTables;
import org.equirange.study.TestMethodSettings;
import org.equirange.study.TestMethods;

/**
 * All that Equirange needs to know of a test method: its key and settings, the tables that it exports, and its words.
 * It may also implement {@code WorkbookFormulas}, {@code LocalFileChapters} and {@code CausesOfChange}, for live
 * formulas, for chapters of its own in the local file, and for what {@code diff} says of it.
 */
public interface TestMethodDescriptor extends TestMethodSettings, TestMethodTables {
    static TestMethodDescriptor of(Method method) {
        return TestMethods.of(method, TestMethodDescriptor.class)
                .orElseThrow(
                        () -> new IllegalStateException("No descriptor is registered for the method " + method.key()));
    }

    /** The method with its main settings, such as "Operating margin, OECD rule". */
    String title(Method method);

    /** What tells it from the firm's other tests, in the study file's keys. */
    default String shortTitle(Method method) {
        return key();
    }

    /** Adds the working of a test to its section, which already has the conclusion and the warnings. */
    void describe(ReportModel report, ReportedTest test, Content section);

    default Optional<RangeFigures> figures(Outcome outcome) {
        return Optional.empty();
    }

    /** The test's row in the table {@code ranges}; empty for a method that has none there. */
    default Optional<RangeRow> rangeRow(Outcome outcome) {
        return Optional.empty();
    }

    /** The small picture beside the test's verdict. */
    default Optional<Chart> picture(ReportedTest test) {
        return Optional.empty();
    }

    /** The steps of the search for comparables, which the table {@code funnel} holds. */
    default List<FunnelStep> funnel(Outcome outcome) {
        return List.of();
    }

    /** Whether the study gives the range, so that the rule does not draw it. */
    default boolean isRangeGiven(Method method) {
        return false;
    }
}
