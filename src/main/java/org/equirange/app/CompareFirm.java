package org.equirange.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.equirange.document.Content;
import org.equirange.panel.Firm;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.StoredRun;
import org.equirange.store.results.MatrixRow;
import org.equirange.store.results.ResultTable;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;
import org.equirange.study.AdHocTest;
import org.equirange.study.Rules;
import org.jspecify.annotations.Nullable;

/** One firm's tests against a stored run: those that the run stored, or new ones on its figures. */
public final class CompareFirm implements Answer {
    private final ReportModel report;

    private CompareFirm(StoredRun run, List<ReportedTest> tests) {
        report = new ReportModel(
                run,
                Audience.TERMINAL,
                tests.stream().map(ReportedTest::outcome).toList(),
                tests);
    }

    /**
     * Without overrides, a firm that the study tested gets its stored results, which no later release can move.
     *
     * @param base the folder to which the overrides' paths are relative
     * @param withRejected whether to keep the rejected candidates, who may be as many as the panel
     */
    public static CompareFirm of(StoredRun run, String name, List<String> overrides, Path base, boolean withRejected) {
        Firm firm = run.panel().lookUp(name);
        List<Outcome> stored = overrides.isEmpty()
                ? run.outcomes().stream()
                        .filter(test -> firm.covers(test.tested()))
                        .toList()
                : List.of();
        Map<Integer, List<MatrixRow>> matrix = new HashMap<>();
        Consumer<MatrixRow> keep = row -> {
            if (withRejected || row.decision().accepted()) {
                matrix.computeIfAbsent(row.test(), key -> new ArrayList<>()).add(row);
            }
        };
        List<Outcome> outcomes = new ArrayList<>();
        for (Outcome test : stored) {
            int number = outcomes.size() + 1;
            outcomes.add(new Outcome(
                    number,
                    test.tested(),
                    test.year(),
                    test.method(),
                    test.finding(),
                    test.currency(),
                    test.crossCheck()));
            run.scanMatrix(test, row -> {
                keep.accept(new MatrixRow(number, row.tested(), row.decision(), row.isNew()));
                return true;
            });
        }
        if (stored.isEmpty()) {
            Request request = AdHocTest.of(run.study(), run.run().settings(), run::table, firm, overrides, base);
            outcomes.addAll(new Examiner(run.affiliates(), run.correctedValuer())
                    .examine(
                            List.of(request),
                            (test, tested, decision) -> keep.accept(new MatrixRow(test, tested, decision, false))));
        }
        return new CompareFirm(
                run,
                outcomes.stream()
                        .map(test ->
                                new ReportedTest(test, true, matrix.getOrDefault(test.test(), List.of()), withRejected))
                        .toList());
    }

    public List<ReportedTest> tests() {
        return report.listed();
    }

    public boolean anyOutside() {
        return report.tests().stream().anyMatch(Outcome::isOutside);
    }

    @Override
    public Content text() {
        Content text = new Content();
        for (ReportedTest test : tests()) {
            text.heading(test.tested() + (test.year() == 0 ? "" : ", " + test.year()) + ": "
                    + (test.outcome().method().isCrossCheck() ? "cross-check, " : "")
                    + test.outcome()
                            .finding()
                            .placement()
                            .map(Verdict::name)
                            .orElse(test.outcome().method().key()));
            text.addAll(report.section(test));
        }
        return text;
    }

    @Override
    public Map<String, @Nullable Object> json() {
        List<Map<String, @Nullable Object>> tests =
                tests().stream().map(CompareFirm::json).toList();
        // The first test's figures also stand at the top, where a script that asked for one test looks.
        Map<String, @Nullable Object> top = new LinkedHashMap<>(tests.get(0));
        top.values().removeIf(List.class::isInstance);
        top.put("run_id", report.run().run().id());
        top.put("tests", tests);
        return top;
    }

    /** The test under the column names of the stored tables. */
    private static Map<String, @Nullable Object> json(ReportedTest test) {
        Map<String, @Nullable Object> json =
                TestTables.TESTS.definition().row(test.outcome()).toMap();
        for (ResultTable<?> table : TestTables.ofMethods()) {
            List<Map<String, @Nullable Object>> rows =
                    table.rows(test.outcome()).stream().map(Row::toMap).toList();
            if (table.singleRow()) {
                rows.forEach(json::putAll);
            } else if (!rows.isEmpty()) {
                json.put(table.name(), rows);
            }
        }
        json.put(
                TestTables.COMPARABLES.name(),
                test.matrix().stream()
                        .map(row -> TestTables.COMPARABLES.definition().row(row).toMap())
                        .toList());
        return json;
    }

    /** One warning for each rule that has changed between the run and this release. */
    public List<String> warnings() {
        Map<String, Rule> shipped = Rules.builtIn();
        Set<String> settings = report.run().settings().keySet();
        return report.rules().stream()
                .filter(rule -> !shipped.getOrDefault(rule.name(), rule).equals(rule)
                        && !settings.contains("rules." + rule.name() + ".lower"))
                .map(rule -> "This uses the " + rule.name() + " rule as run "
                        + report.run().run().id()
                        + " stored it. This release has another version of it; run the study again to use that.")
                .toList();
    }
}
