package org.equirange.store.results;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.equirange.finance.stats.Doubles;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.search.Decision;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;

/** Stores the accept/reject matrix as it is made, each test's rows together, and flags what is new since an earlier run. */
public final class StoredMatrix implements Examiner.Matrix {
    private static final int BATCH = 20_000;

    private final Database database;
    private final Snapshot snapshot;
    /** For each firm tested before, the hashes of its comparables then: eight bytes each, not a string. */
    private final Map<String, double[]> acceptedBefore = new HashMap<>();

    private final SortedMap<Long, TestTables.Candidate> pending = new TreeMap<>();
    private long written;

    public StoredMatrix(Database database, Snapshot snapshot, Optional<Snapshot> earlier) {
        this.database = database;
        this.snapshot = snapshot;
        TestTables.COMPARABLES.clear(database, snapshot);
        Map<String, Doubles> hashes = new HashMap<>();
        earlier.ifPresent(before -> TestTables.COMPARABLES.forEach(database, before, row -> {
            Doubles accepted = hashes.computeIfAbsent(row.text("tested"), tested -> new Doubles());
            if (row.flag("accepted")) {
                accepted.add(hash(row.text("firm_id")));
            }
        }));
        hashes.forEach((tested, accepted) -> acceptedBefore.put(tested, accepted.sorted()));
    }

    /** Offers one test's rows while {@code next} returns true. */
    public static void scan(Database database, Snapshot snapshot, long test, Predicate<Row> next) {
        TestTables.COMPARABLES.scan(database, snapshot, firstSeq(test), firstSeq(test + 1), next);
    }

    @Override
    public void add(int test, String tested, Decision decision) {
        double[] before = acceptedBefore.get(tested);
        boolean isNew =
                decision.accepted() && before != null && Arrays.binarySearch(before, hash(decision.firmId())) < 0;
        pending.put(firstSeq(test) + written++, new TestTables.Candidate(test, tested, decision, isNew));
        if (pending.size() == BATCH) {
            flush();
        }
    }

    public void flush() {
        TestTables.COMPARABLES.add(database, snapshot, pending);
        pending.clear();
    }

    private static long firstSeq(long test) {
        return test << 40;
    }

    /** FNV-1a, cut to the 53 bits that a double holds exactly. */
    private static double hash(String id) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < id.length(); i++) {
            hash = (hash ^ id.charAt(i)) * 0x100000001b3L;
        }
        return (double) (hash >>> 11);
    }
}
