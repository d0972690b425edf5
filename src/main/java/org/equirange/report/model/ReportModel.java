package org.equirange.report.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.ListedPeers;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.report.diff.Diff;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.results.StoredMatrix;
import org.equirange.store.results.TestTables;
import org.equirange.store.runs.Run;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.Row;
import org.equirange.support.Json;

/** A run's tests and the firms behind them. Nothing here grows with the panel, and threads may share it. */
public final class ReportModel {
    public static final int MOST_LISTED = 1000;
    public static final int MOST_DETAILED = 30;
    /** Rows of the matrix that are read: of one test, of all tests, and of each test once those are spent. */
    private static final int ROWS_OF_ONE = 12_000;

    private static final int ROWS_OF_ALL = 40_000;
    private static final int LEAST_ROWS = 500;

    private final StoredRun run;
    private final Valuer valuer;
    private final ListedPeers peers;
    private final Map<String, Row> intervals = new HashMap<>();
    private final List<Row> tests;
    private final List<ReportedTest> exhibits = new ArrayList<>();
    private final Map<String, Optional<Firm>> firms = new ConcurrentHashMap<>();
    private final Map<String, Map<Long, List<Row>>> parts = new ConcurrentHashMap<>();

    public ReportModel(StoredRun run) {
        this.run = run;
        valuer = run.valuer();
        peers = run.panel().listedPeers();
        run.forEach(PanelTables.VALUE_INTERVALS, row -> intervals.put(row.text("firm_id"), row));
        tests = run.rows(TestTables.TESTS);
        List<Method> methods = methods();
        Map<Long, Row> ranges =
                run.rows(TestTables.RANGES).stream().collect(Collectors.toMap(row -> row.whole("test"), row -> row));
        int unread = ROWS_OF_ALL;
        for (Row test : tests.stream()
                .sorted(Comparator.comparingInt(ReportModel::urgency))
                .limit(MOST_LISTED)
                .toList()) {
            long number = test.whole("test");
            boolean detailed = exhibits.size() < MOST_DETAILED;
            int limit = Math.max(LEAST_ROWS, Math.min(ROWS_OF_ONE, unread));
            List<Row> matrix = new ArrayList<>();
            if (detailed) {
                StoredMatrix.scan(
                        run.database(), run.run().snapshot(), number, row -> matrix.add(row) && matrix.size() <= limit);
                unread -= matrix.size();
            }
            exhibits.add(new ReportedTest(
                    test,
                    methods.get((int) number - 1),
                    Optional.ofNullable(ranges.get(number)),
                    detailed,
                    matrix,
                    detailed && matrix.size() <= limit));
        }
        exhibits.sort(Comparator.comparingLong(ReportedTest::number));
    }

    public StoredRun run() {
        return run;
    }

    public Valuer valuer() {
        return valuer;
    }

    /** Every test's row of tests.csv. */
    public List<Row> tests() {
        return tests;
    }

    /** The tests that are listed, in the study's order. */
    public List<ReportedTest> listed() {
        return Collections.unmodifiableList(exhibits);
    }

    public List<ReportedTest> detailed() {
        return exhibits.stream().filter(ReportedTest::detailed).toList();
    }

    /** The firms of these tests that are in the panel, each once. */
    public List<Firm> testedIn(List<ReportedTest> some) {
        return some.stream()
                .map(ReportedTest::tested)
                .distinct()
                .flatMap(id -> firm(id).stream())
                .toList();
    }

    /** A detailed test's rows in a table that has a {@code test} column. */
    public List<Row> rows(Exportable table, ReportedTest exhibit) {
        return parts.computeIfAbsent(table.name(), name -> {
                    Map<Long, List<Row>> byTest = new HashMap<>();
                    detailed().forEach(known -> byTest.put(known.number(), new ArrayList<>()));
                    run.forEach(
                            table,
                            row -> Optional.ofNullable(byTest.get(row.whole("test")))
                                    .ifPresent(rows -> rows.add(row)));
                    return byTest;
                })
                .getOrDefault(exhibit.number(), List.of());
    }

    /** A tested firm's value under the study's methods or, if it has none, under those that need no listed peers. */
    public List<MethodValue> values(Valuation valuation) {
        Methods asked = run.study().methods();
        return MethodValue.of(
                new Evidence(valuation, valuer, asked.terms(), peers),
                asked.isEmpty()
                        ? Methods.known().stream()
                                .filter(method -> !method.needsPeers())
                                .toList()
                        : asked.chosen());
    }

    /** A tested firm's row of value_intervals. */
    public Optional<Row> interval(String id) {
        return Optional.ofNullable(intervals.get(id));
    }

    public Optional<Firm> firm(String id) {
        return firms.computeIfAbsent(id, run.panel()::find);
    }

    /** A firm's attribute, or "" where the panel lacks it or the firm. */
    public String text(String id, Attribute attribute) {
        return firm(id).map(firm -> firm.text(attribute)).orElse("");
    }

    /** What identifies the run. Its end is left out, since the files are written before it. */
    public String stamp() {
        Run stored = run.run();
        return "Run " + stored.id() + " of "
                + stored.startedAt().toString().substring(0, 16).replace('T', ' ') + " UTC, Equirange "
                + stored.version();
    }

    /** Every effective setting by its dotted key. */
    public Map<String, String> settings() {
        Map<String, String> flat = new LinkedHashMap<>();
        Diff.flatten("", Json.parse(run.run().settings()), flat);
        return flat;
    }

    /** The rules that the listed tests apply. */
    public List<Rule> rules() {
        return exhibits.stream()
                .flatMap(exhibit -> exhibit.rangeMethod().stream())
                .map(RangeMethod::rule)
                .distinct()
                .toList();
    }

    /** Where not all tests fit, those outside their range come first, then those without a result. */
    private static int urgency(Row test) {
        return TestTables.isOutside(test) ? 0 : test.flag("failed") ? 1 : 2;
    }

    /** Each test's method, in the examiner's order. A group's members are read off the tests, which saves a scan. */
    private List<Method> methods() {
        List<Method> methods = new ArrayList<>();
        for (Request request : run.study().tests()) {
            Set<String> seen = new HashSet<>(request.firms());
            seen.forEach(id -> methods.addAll(request.methods()));
            while (request.group().isPresent() && methods.size() < tests.size()) {
                String next = tests.get(methods.size()).text("tested");
                if (!text(next, Attribute.GROUP).equals(request.group().get()) || !seen.add(next)) {
                    break;
                }
                methods.addAll(request.methods());
            }
            if (seen.isEmpty()) {
                methods.addAll(request.methods());
            }
        }
        return methods;
    }
}
