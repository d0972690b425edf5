package org.equirange.report.model;

import java.util.Optional;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.store.results.TestMethodTables;
import org.equirange.study.TestMethodSettings;
import org.equirange.study.TestMethods;

/**
 * All that Equirange needs to know of a test method: its key and settings, the tables that it exports, and its words.
 * A descriptor that also implements {@code WorkbookFormulas} gets live formulas in the workbook.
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

    /** The small picture beside the test's verdict. */
    default Optional<Chart> picture(ReportedTest test) {
        return Optional.empty();
    }
}
