package org.equirange.store.results;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.equirange.finance.stats.Doubles;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Review;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.equirange.support.Json;

/** Stores the accept/reject matrix as it is made, each test's rows together, and flags what is new since an earlier run. */
public final class StoredMatrix implements Examiner.Matrix {
    private static final int BATCH = 20_000;

    static final ListTable<MatrixRow> TABLE = new ListTable<>(
            "comparables",
            "comparable",
            exportedColumns()
                    .add("reason_code", c -> c.decision().ground().code())
                    .add(
                            "reason_arguments",
                            c -> Json.line(c.decision().ground().arguments())));

    private final Database database;
    private final Snapshot snapshot;
    /** For each firm tested before, the hashes of its comparables then: eight bytes each, not a string. */
    private final Map<String, double[]> acceptedBefore = new HashMap<>();

    private final SortedMap<Long, MatrixRow> pending = new TreeMap<>();
    private long written;

    public StoredMatrix(Database database, Snapshot snapshot, Optional<Snapshot> earlier) {
        this.database = database;
        this.snapshot = snapshot;
        TABLE.clear(database, snapshot);
        Map<String, Doubles> hashes = new HashMap<>();
        earlier.ifPresent(before -> TABLE.forEach(database, before, row -> {
            Doubles accepted = hashes.computeIfAbsent(row.text("tested"), tested -> new Doubles());
            if (row.flag("accepted")) {
                accepted.add(hash(row.text("firm_id")));
            }
        }));
        hashes.forEach((tested, accepted) -> acceptedBefore.put(tested, accepted.sorted()));
    }

    /** Offers one test's rows while {@code next} returns true. {@code uncoded} gives the reason of a row that has only a sentence. */
    public static void scan(
            Database database,
            Snapshot snapshot,
            long test,
            Function<String, Message> uncoded,
            Predicate<MatrixRow> next) {
        TABLE.scan(database, snapshot, firstSeq(test), firstSeq(test + 1), row -> next.test(read(row, uncoded)));
    }

    @Override
    public void add(int test, String tested, Decision decision) {
        double[] before = acceptedBefore.get(tested);
        boolean isNew =
                decision.accepted() && before != null && Arrays.binarySearch(before, hash(decision.firmId())) < 0;
        pending.put(firstSeq(test) + written++, new MatrixRow(test, tested, decision, isNew));
        if (pending.size() == BATCH) {
            flush();
        }
    }

    public void flush() {
        TABLE.add(database, snapshot, pending);
        pending.clear();
    }

    static Columns<MatrixRow> exportedColumns() {
        return new Columns<MatrixRow>()
                .add("tested", MatrixRow::tested)
                .add("firm_id", c -> c.decision().firmId())
                .add("accepted", c -> c.decision().accepted())
                .add("reason", c -> c.decision().reason())
                .add("value", c -> c.decision().value())
                .add("unadjusted_value", c -> c.decision().unadjusted())
                .add("name", c -> c.decision().name())
                .add("test", MatrixRow::test)
                .add("flag", c -> c.isNew() ? "new" : "")
                .add("decision", c -> c.decision().review().map(review -> review.accepted() ? "accept" : "reject"))
                .add("decision_reason", c -> c.decision().review().map(Review::reason))
                .add("overrides", c -> c.decision().review().map(Review::overridesInWords))
                .add("code", c -> c.decision().review().map(Review::code))
                .add("reviewer", c -> c.decision().review().map(Review::reviewer))
                .add("date", c -> c.decision().review().map(Review::date))
                .add("url", c -> c.decision().review().map(Review::url));
    }

    private static MatrixRow read(Row row, Function<String, Message> uncoded) {
        Message ground = row.get("reason_code") == null
                ? uncoded.apply(row.text("reason"))
                : new Message(
                        MessageCode.valueOf(row.text("reason_code")),
                        List.of(RecordJson.read(row.text("reason_arguments"), String[].class)));
        Decision decision = new Decision(
                row.text("firm_id"),
                row.text("name"),
                row.flag("accepted"),
                ground,
                row.optional("value"),
                row.optional("unadjusted_value"),
                review(row));
        return new MatrixRow(row.integer("test"), row.text("tested"), decision, row.get("flag") != null);
    }

    private static Optional<Review> review(Row row) {
        Optional<List<String>> overrides = Optional.of(row.text("overrides"))
                .filter(words -> !words.isEmpty())
                .map(words -> words.equals("none") ? List.of() : List.of(words.split(", ", -1)));
        return row.get("decision") == null
                ? Optional.empty()
                : Optional.of(new Review(
                        row.text("decision").equals("accept"),
                        row.text("decision_reason"),
                        overrides,
                        row.text("code"),
                        row.text("reviewer"),
                        row.text("date"),
                        row.text("url")));
    }

    private static long firstSeq(long test) {
        return test << ListTable.SECTION_BITS;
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
