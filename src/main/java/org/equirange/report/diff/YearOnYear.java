package org.equirange.report.diff;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.equirange.panel.Figures;
import org.equirange.pricing.Outcome;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.model.Vocabulary;
import org.equirange.store.runs.Runs;

/** What has become of each test since the study's last pinned run, in a few sentences. */
public record YearOnYear(long pinnedRun, List<String> sentences) {
    /** Empty if no earlier run of the study is pinned. */
    public static Optional<YearOnYear> of(ReportModel report) {
        StoredRun now = report.run();
        return new Runs(now.database())
                .pinnedBefore(now.run())
                .map(run -> new StoredRun(now.database(), run))
                .map(then -> {
                    Map<String, Outcome> old = TestChanges.byName(then);
                    List<String> sentences = new ArrayList<>();
                    TestChanges.byName(now).forEach((name, test) -> {
                        Outcome before = old.remove(name);
                        if (sentences.size() < ReportModel.MAX_DETAILED) {
                            sentences.add(title(now, test)
                                    + (before == null
                                            ? "This test is new."
                                            : result(before, test)
                                                    + comparables(
                                                            TestChanges.accepted(then, before)
                                                                    .keySet(),
                                                            TestChanges.accepted(now, test)
                                                                    .keySet())));
                        }
                    });
                    old.values().stream()
                            .limit(ReportModel.MAX_DETAILED)
                            .forEach(test -> sentences.add(title(then, test) + "This test is gone."));
                    return new YearOnYear(then.run().id(), sentences);
                });
    }

    private static String title(StoredRun run, Outcome test) {
        return run.panel().find(test.tested()).map(Vocabulary::tidyName).orElse(test.tested()) + " ("
                + TestMethodDescriptor.of(test.method()).title(test.method()) + "). ";
    }

    private static String result(Outcome before, Outcome after) {
        String years = before.year().equals(after.year()) && after.year().isPresent()
                ? "The tested year is still " + after.year().getAsInt() + ". "
                : "";
        RangeFigures old = TestChanges.figures(before)
                .filter(figures ->
                        figures.range().isPresent() && figures.tested().isPresent())
                .orElse(null);
        RangeFigures now = TestChanges.figures(after)
                .filter(figures ->
                        figures.range().isPresent() && figures.tested().isPresent())
                .orElse(null);
        if (old == null || now == null) {
            return years + "Then: " + before.finding().conclusion() + " Now: "
                    + after.finding().conclusion();
        }
        return years + "The range was " + old.ends() + " and is " + now.ends() + ". The result went from "
                + old.indicator().show(old.tested().orElseThrow()) + " to "
                + now.indicator().show(now.tested().orElseThrow())
                + after.verdict()
                        .map(verdict -> ", and is " + (before.verdict().equals(after.verdict()) ? "still " : "now ")
                                + Vocabulary.place(verdict) + " the range")
                        .orElse("")
                + "."
                + (before.isOutside() || after.isOutside()
                        ? " The adjustment was " + adjustment(before) + " and is " + adjustment(after) + "."
                        : "");
    }

    private static String adjustment(Outcome test) {
        return test.finding().adjustment().orElse(0) == 0 ? "nil" : Vocabulary.adjustment(test);
    }

    private static String comparables(Set<String> before, Set<String> after) {
        long came = after.stream().filter(id -> !before.contains(id)).count();
        long left = before.stream().filter(id -> !after.contains(id)).count();
        return before.isEmpty() && after.isEmpty()
                ? ""
                : came + left == 0
                        ? " The comparables are the same."
                        : " Of the comparables, " + Figures.amount((double) came) + " came and "
                                + Figures.amount((double) left) + " left.";
    }
}
