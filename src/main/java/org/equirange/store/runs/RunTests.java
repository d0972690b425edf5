package org.equirange.store.runs;

import java.util.List;
import java.util.function.Predicate;
import org.equirange.pricing.Outcome;
import org.equirange.store.connection.Database;
import org.equirange.store.legacy.Format3Tests;
import org.equirange.store.results.MatrixRow;
import org.equirange.store.results.StoredMatrix;
import org.equirange.store.results.StoredTests;
import org.equirange.study.ResolvedStudy;

/** A finished run's study and tests, in whichever format they were stored. */
public record RunTests(Database database, Run run) {
    public ResolvedStudy study() {
        return stored().study().orElseGet(() -> legacy().study());
    }

    /** Every outcome, in the study's order. */
    public List<Outcome> outcomes() {
        return stored().study().isPresent() ? stored().outcomes() : legacy().outcomes();
    }

    /** Offers the rows of one test's accept/reject matrix while {@code next} returns true. */
    public void scanMatrix(int test, Predicate<MatrixRow> next) {
        StoredMatrix.scan(database, run.snapshot(), test, Format3Tests::reason, next);
    }

    private StoredTests stored() {
        return new StoredTests(database, run.snapshot());
    }

    private Format3Tests legacy() {
        return new Format3Tests(database, run.snapshot(), run.settings());
    }
}
