package org.equirange.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.equirange.document.Content;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.Request;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.search.Decision;
import org.equirange.report.text.Comparison;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.ListTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Test one firm against a stored run.", footer = """

        Without --set, it repeats the study's tests of the firm, or tests its operating margin against its industry.
        --set takes the keys of a test (docs/study.md), starting from the study's first such test of the firm.

        Examples:
          equirange compare SUB-DE
          equirange compare SUB-DE --set indicator=berry-ratio --set rule=us,india
          equirange compare AVT --set comparables.industry=50,51 --set year=2024
          equirange compare SUB-SK --set method=market-return""")
final class CompareCommand implements Callable<Integer> {
    private final GlobalOptions invocation;

    @Parameters(paramLabel = "FIRM", description = "The firm's identifier, or its name.")
    private String firm = "";

    @Mixin
    private final SetOptions set = new SetOptions();

    @Option(names = "--fail-on-outside", order = 2, description = "Exit with 4 if the firm is outside a range.")
    private boolean failOnOutside;

    CompareCommand(GlobalOptions invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        return invocation.withRun(run -> {
            List<Request> requests = run.study().testsOf(run.panel().lookUp(firm), set.overrides, invocation.base());
            Map<Integer, List<Decision>> matrix = new HashMap<>();
            List<Outcome> outcomes = new Examiner(run.panel(), run.valuer())
                    .examine(requests, (test, tested, decision) -> {
                        if (decision.accepted() || invocation.wantsJson()) {
                            matrix.computeIfAbsent(test, key -> new ArrayList<>())
                                    .add(decision);
                        }
                    });
            invocation.print(
                    () -> {
                        Content sheet = new Content();
                        outcomes.forEach(outcome ->
                                Comparison.write(outcome, matrix.getOrDefault(outcome.test(), List.of()), sheet));
                        return sheet;
                    },
                    () -> {
                        List<Map<String, @Nullable Object>> tests = outcomes.stream()
                                .map(outcome -> json(outcome, matrix.getOrDefault(outcome.test(), List.of())))
                                .toList();
                        // The first test's figures also stand at the top, where a script that asked for one test looks.
                        Map<String, @Nullable Object> top = new LinkedHashMap<>(tests.get(0));
                        top.values().removeIf(List.class::isInstance);
                        top.put("run_id", run.run().id());
                        top.put("tests", tests);
                        return top;
                    });
            boolean outside = outcomes.stream()
                    .anyMatch(outcome -> outcome.finding() instanceof RangeFinding found
                            && found.verdict().isOutside());
            return failOnOutside && outside ? Equirange.OUTSIDE : 0;
        });
    }

    /** The test under the column names of the stored tables. */
    private static Map<String, @Nullable Object> json(Outcome outcome, List<Decision> matrix) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        Set<ListTable<?>> withManyRows = Set.of(TestTables.YEARS, TestTables.FUNNEL, TestTables.SPLITS);
        TestTables.deal(List.of(outcome), new TestTables.Sink() {
            @Override
            public <T> void accept(ListTable<T> table, List<T> results) {
                List<Map<String, @Nullable Object>> rows = results.stream()
                        .map(result -> table.definition().row(result).toMap())
                        .toList();
                if (!withManyRows.contains(table)) {
                    rows.forEach(json::putAll);
                } else if (!rows.isEmpty()) {
                    json.put(table.name(), rows);
                }
            }
        });
        json.put(
                TestTables.COMPARABLES.name(),
                matrix.stream()
                        .map(decision -> TestTables.COMPARABLES
                                .definition()
                                .row(new TestTables.Candidate(outcome.test(), outcome.tested(), decision, false))
                                .toMap())
                        .toList());
        return json;
    }
}
