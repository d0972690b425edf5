package org.equirange.report.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.equirange.document.Content;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.ListedPeers;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.ValueInterval;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.search.Decision;
import org.equirange.store.results.MatrixRow;
import org.equirange.store.runs.Run;

/** A run's tests and the firms behind them. Nothing here grows with the panel, and threads may share it. */
public final class ReportModel {
    public static final int MAX_LISTED = 1000;
    public static final int MAX_DETAILED = 30;
    /** Rows of the matrix that are read: of one test, of all tests, and of each test once those are spent. */
    private static final int MAX_ROWS_OF_ONE = 12_000;

    private static final int MAX_ROWS_OF_ALL = 40_000;
    private static final int MIN_ROWS = 500;

    private final StoredRun run;
    private final Valuer valuer;
    private final ListedPeers peers;
    private final Audience audience;
    private final Map<String, ValueInterval> intervals = new HashMap<>();
    private final List<Outcome> tests;
    private final List<ReportedTest> listed;
    private final Map<String, Optional<Firm>> firms = new ConcurrentHashMap<>();

    /** Takes tests that need not be stored ones, such as those of {@code compare}. */
    public ReportModel(StoredRun run, Audience audience, List<Outcome> tests, List<ReportedTest> listed) {
        this.run = run;
        this.audience = audience;
        this.tests = List.copyOf(tests);
        this.listed = List.copyOf(listed);
        valuer = run.valuer();
        peers = run.panel().listedPeers(run.study().assumptions());
        run.results().valueIntervals().forEach(interval -> intervals.put(interval.firmId(), interval));
    }

    /** The report on some or all of a run's stored tests. */
    public static ReportModel of(StoredRun run, List<Outcome> tests) {
        List<ReportedTest> listed = new ArrayList<>();
        int unread = MAX_ROWS_OF_ALL;
        for (Outcome test : tests.stream()
                .sorted(Comparator.comparingInt(ReportModel::urgency))
                .limit(MAX_LISTED)
                .toList()) {
            boolean detailed = listed.size() < MAX_DETAILED;
            int limit = Math.max(MIN_ROWS, Math.min(MAX_ROWS_OF_ONE, unread));
            List<MatrixRow> matrix = new ArrayList<>();
            if (detailed) {
                run.scanMatrix(test, row -> matrix.add(row) && matrix.size() <= limit);
                unread -= matrix.size();
            }
            listed.add(new ReportedTest(test, detailed, matrix, detailed && matrix.size() <= limit));
        }
        listed.sort(Comparator.comparingInt(ReportedTest::number));
        return new ReportModel(run, Audience.PAGE, tests, listed);
    }

    public Audience audience() {
        return audience;
    }

    /** One test in full: its conclusion, its warnings and its method's working. */
    public Content section(ReportedTest test) {
        Content section = new Content().lead(test.conclusion(audience));
        section.warn(test.crossCheck(audience));
        test.outcome().finding().cautions().forEach(caution -> section.warn(test.words(audience, List.of(caution))));
        test.descriptor().describe(this, test, section);
        firm(test.tested())
                .filter(Firm::isSegment)
                .flatMap(this::entityOf)
                .flatMap(SegmentTables::of)
                .ifPresent(tables -> section.addAll(tables.upTo(test.year())));
        return section;
    }

    /** A test's firm as it was tested, with any outlook as its tested year. */
    public Firm asTested(ReportedTest test) {
        return test.outcome().method().asTested(firm(test.tested()).orElseThrow(), test.year());
    }

    /** What follows the caption of a table of a test's amounts. */
    public String amountsIn(ReportedTest test) {
        String currency = test.outcome().currency();
        return currency.isEmpty() ? "" : ", amounts in " + currency;
    }

    /** False for a report on one entity, which must say nothing of the others. */
    public boolean isWhole() {
        return tests.size() == run.outcomes().size();
    }

    public StoredRun run() {
        return run;
    }

    public Valuer valuer() {
        return valuer;
    }

    /** Every test, listed or not. */
    public List<Outcome> tests() {
        return tests;
    }

    /** The tests that are listed, in the study's order. */
    public List<ReportedTest> listed() {
        return listed;
    }

    public List<ReportedTest> detailed() {
        return listed.stream().filter(ReportedTest::detailed).toList();
    }

    /** The firms of these tests that are in the panel, each once. */
    public List<Firm> testedIn(List<ReportedTest> some) {
        return some.stream()
                .map(ReportedTest::tested)
                .distinct()
                .flatMap(id -> firm(id).stream())
                .toList();
    }

    /** A tested firm's value under the study's methods or, if it has none, under those that need no listed peers. */
    public List<MethodValue> values(Valuation valuation) {
        Methods asked = run.study().methods();
        List<Methods.Chosen> methods = asked.isEmpty()
                ? Methods.known().stream()
                        .filter(method -> !method.needsPeers())
                        .toList()
                : asked.chosen();
        return MethodValue.of(evidence(valuation), methods);
    }

    public Evidence evidence(Valuation valuation) {
        return new Evidence(valuation, valuer, run.study().terms(), peers);
    }

    public Optional<ValueInterval> interval(String id) {
        return Optional.ofNullable(intervals.get(id));
    }

    public Optional<Firm> firm(String id) {
        return firms.computeIfAbsent(id, run.panel()::find);
    }

    /** Loads these comparables together, ahead of {@link #firm}. */
    public void load(List<Decision> comparables) {
        run.panel()
                .require(comparables.stream()
                        .map(Decision::firmId)
                        .filter(id -> !firms.containsKey(id))
                        .toList())
                .forEach((id, firm) -> firms.putIfAbsent(id, Optional.of(firm)));
    }

    /** A segment's firm, or else the firm itself. */
    public Optional<Firm> entityOf(Firm party) {
        return firm(party.entityId());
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

    /** The rules that the listed tests apply. */
    public List<Rule> rules() {
        return listed.stream()
                .filter(test -> !test.descriptor().isRangeGiven(test.outcome().method()))
                .flatMap(test -> test.rule().stream())
                .distinct()
                .toList();
    }

    /** Where not all tests fit, those outside their range come first, then those without a result. */
    private static int urgency(Outcome test) {
        return test.isOutside() ? 0 : test.failed() ? 1 : 2;
    }
}
