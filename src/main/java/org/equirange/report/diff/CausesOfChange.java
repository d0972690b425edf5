package org.equirange.report.diff;

import java.util.List;
import java.util.Map;
import org.equirange.pricing.Outcome;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;

/** A test method's hook for {@code diff}. Without it, the tested firm's figures and the settings explain a change. */
public interface CausesOfChange {
    /** What defines a test beside its year, by the names of the columns that hold it. */
    default Map<String, String> definition(Outcome test) {
        return Map.of();
    }

    /** The other firms whose figures enter the result, apart from comparables. */
    default List<String> parties(Outcome test) {
        return List.of();
    }

    /** What the reader of a night's changes must not miss; otherwise "". */
    default String alert(Outcome before, Outcome after) {
        return "";
    }

    /** The test as {@code diff --json} gives it. */
    default Row row(Outcome test) {
        return TestTables.TESTS.definition().row(test);
    }
}
