package org.equirange.report.model;

import java.util.List;
import java.util.Optional;
import org.equirange.document.Words;
import org.equirange.pricing.Method;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.store.table.Row;

/**
 * One test with its stored rows.
 *
 * @param matrix the head of its accept/reject matrix; empty unless the test is shown in detail
 * @param wholeMatrix whether that head is all of it
 */
public record ReportedTest(
        Row test, Method method, Optional<Row> range, boolean detailed, List<Row> matrix, boolean wholeMatrix) {
    public long number() {
        return test.whole("test");
    }

    public String tested() {
        return test.text("tested");
    }

    public int year() {
        return (int) test.whole("year");
    }

    public Optional<RangeMethod> rangeMethod() {
        return method instanceof RangeMethod known ? Optional.of(known) : Optional.empty();
    }

    /** A column of the test's row in ranges.csv. */
    public Optional<Double> figure(String column) {
        return range.flatMap(row -> row.number(column));
    }

    /** How many comparables were accepted. */
    public int n() {
        return figure("n").orElse(0.0).intValue();
    }

    public List<Row> accepted() {
        return matrix.stream().filter(row -> row.flag("accepted")).toList();
    }

    public boolean hasAllComparables() {
        return accepted().size() == n();
    }

    /** The method in words, such as "Operating margin, OECD rule". */
    public String subject() {
        return rangeMethod()
                .map(known -> Words.capital(Labels.indicator(known.indicator())) + ", "
                        + Labels.rule(known.rule().name()) + " rule")
                .orElseGet(() -> Labels.method(method.key()));
    }

    /** The stored conclusion, with names where it has the keys of settings. */
    public String conclusion() {
        String stored = test.text("conclusion");
        return rangeMethod()
                .filter(known -> figure("lower").isPresent())
                .map(known -> stored.replace(
                                "Its " + known.indicator().key(), "Its " + Labels.indicator(known.indicator()))
                        .replace(
                                "the " + known.rule().name() + " range",
                                "the " + Labels.rule(known.rule().name()) + " range"))
                .orElse(stored);
    }
}
