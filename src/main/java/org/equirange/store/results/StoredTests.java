package org.equirange.store.results;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.message.Message;
import org.equirange.read.tables.UserTable;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Failures;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Snapshot;
import org.equirange.study.ResolvedStudy;

/** A snapshot's resolved study and the outcomes of its tests, which come back with the types that they were stored with. */
public record StoredTests(Database database, Snapshot snapshot) {
    /** Raised when a stored record changes in a way that an optional component cannot cover. */
    private static final int VERSION = 1;

    /** An outcome, with its method's place among the snapshot's distinct methods. */
    private record Result(Outcome outcome, int method) {}

    static final ListTable<ResolvedStudy> STUDY = new ListTable<>(
            "resolved_study",
            "resolved_study",
            new Columns<ResolvedStudy>().add("version", study -> VERSION).add("definition", RecordJson::write));

    static final ListTable<String> METHODS =
            new ListTable<>("test_methods", "test_method", new Columns<String>().add("definition", json -> json));

    static final ListTable<Result> RESULTS = new ListTable<>(
            "test_results",
            "test_result",
            new Columns<Result>()
                    .add("test", result -> result.outcome().test())
                    .add("tested", result -> result.outcome().tested())
                    .add("year", result -> result.outcome().year())
                    .add("currency", result -> result.outcome().currency())
                    .add("method_seq", Result::method)
                    .add("finding", result -> RecordJson.write(result.outcome().finding()))
                    .add(
                            "cross_check",
                            result -> RecordJson.write(result.outcome().crossCheck())));

    /** Replaces all that the snapshot has of its tests, but for the matrix. */
    public void replace(ResolvedStudy study, List<Outcome> outcomes) {
        STUDY.replace(database, snapshot, List.of(study));
        // The members of a group share one method, whose search may hold hundreds of decisions.
        List<String> methods = new ArrayList<>();
        Map<String, UserTable> tables = new LinkedHashMap<>();
        IdentityHashMap<Method, Integer> places = new IdentityHashMap<>();
        List<Result> results = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            if (places.putIfAbsent(outcome.method(), methods.size()) == null) {
                methods.add(RecordJson.write(outcome.method(), table -> tables.putIfAbsent(table.digest(), table)));
            }
            results.add(new Result(outcome, requireNonNull(places.get(outcome.method()))));
        }
        METHODS.replace(database, snapshot, methods);
        new StoredTables(database, snapshot).replace(tables.values());
        RESULTS.replace(database, snapshot, results);
        TestTables.TESTS.replace(database, snapshot, outcomes);
        TestTables.ofMethods().forEach(table -> table.replace(database, snapshot, outcomes));
        TestFigures.replace(database, snapshot, TestTables.ofMethods(), outcomes);
    }

    /** Every outcome, in the study's order. */
    public List<Outcome> outcomes() {
        StoredTables tables = new StoredTables(database, snapshot);
        List<Method> methods = METHODS.all(database, snapshot, row -> row.text("definition")).stream()
                .map(json -> RecordJson.read(json, Method.class, tables::find))
                .toList();
        return RESULTS.all(
                database,
                snapshot,
                row -> new Outcome(
                        row.integer("test"),
                        row.text("tested"),
                        row.optionalWhole("year"),
                        methods.get(row.integer("method_seq")),
                        RecordJson.read(row.text("finding"), Finding.class),
                        row.text("currency"),
                        List.of(RecordJson.read(row.text("cross_check"), Message[].class))));
    }

    /** Empty for a run of format 3 or earlier. */
    public Optional<ResolvedStudy> study() {
        return STUDY.all(database, snapshot).stream().findAny().map(row -> {
            if (row.whole("version") > VERSION) {
                throw Failures.refusal("This run was stored by a newer release. Upgrade Equirange.");
            }
            return RecordJson.read(row.text("definition"), ResolvedStudy.class);
        });
    }
}
