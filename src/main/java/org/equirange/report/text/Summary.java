package org.equirange.report.text;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.lutz.Status;
import org.equirange.panel.Figures;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.model.Vocabulary;
import org.equirange.report.page.HtmlReport;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.store.panel.PanelTotal.Measure;
import org.equirange.store.runs.Run;
import org.equirange.support.StoredValues;

/** The one screen that closes a run. */
public final class Summary {
    private static final int MAX_TESTS = 16;

    private Summary() {}

    public static Content of(StoredRun stored, Path folder) {
        Run run = stored.run();
        Content content = new Content()
                .line("Study " + run.study() + ", run " + run.id()
                        + (run.unchanged()
                                ? ": input and settings are unchanged since the last run, whose results stand."
                                : ""));
        if (!run.alarms().isEmpty()) {
            Stream<String> codes =
                    run.alarms().stream().map(alarm -> alarm.code().name());
            content.labelled("Alarms", codes.distinct().collect(joining(", ")));
        }
        content.labelled("Read", (RunSentences.read(stored) + " " + RunSentences.mappedColumns(stored)).strip());
        Optional.of(RunSentences.readings(stored))
                .filter(text -> !text.isEmpty())
                .ifPresent(text -> content.labelled("", text));
        RunSentences.prices(stored).ifPresent(prices -> content.labelled("Prices", prices));
        content.labelled("Assumed", (RunSentences.assumed(stored) + " " + RunSentences.alpha(stored)).strip());
        RunSentences.ownSettings(stored).ifPresent(own -> content.labelled("Columns", own));
        content.labelled("Firms", statuses(stored.firmsByStatus()));
        content.labelled("Segments", statuses(stored.counts(Measure.SEGMENT_STATUS)));
        RunSentences.spread(stored).ifPresent(spread -> content.labelled("Spread", spread));
        if (stored.total(Measure.WARNING) > 0) {
            StringJoiner warnings = new StringJoiner(", ");
            stored.counts(Measure.WARNING)
                    .forEach((code, n) -> warnings.add(code + " for " + RunSentences.firmsOrSegments(stored, n)));
            content.labelled("Warnings", warnings.toString());
        }
        content.labelled("Premia", RunSentences.premia(stored));
        RunSentences.returns(stored).ifPresent(returns -> content.labelled("Returns", returns));
        Methods methods = stored.study().methods();
        if (!methods.isEmpty()) {
            content.labelled(
                    "Methods",
                    Figures.count(methods.chosen().size(), "other method")
                            + " in methods.csv. \"equirange backtest\" measures them against market caps.");
        }
        tests(stored, content);
        return content.labelled(
                        "Files", HtmlReport.FILE + ", " + StudyWorkbook.FILE + " and the CSV files, in " + folder)
                .labelled("Database", stored.database().location().label());
    }

    private static Table statuses(Map<String, Long> counts) {
        Table table = new Table("");
        counts.forEach((status, n) -> table.row(
                Figures.amount(n.doubleValue()), status, Status.valueOf(status).meaning()));
        return table;
    }

    private static void tests(StoredRun stored, Content content) {
        List<Outcome> all = stored.outcomes();
        if (all.isEmpty()) {
            content.labelled(
                    "Tests", "None in this study. Try \"equirange compare FIRM\" or \"equirange explain FIRM\".");
            return;
        }
        Table rows = new Table("").row("firm", "test", "n", "range", "value", "verdict", "adjustment");
        Table checks = new Table("").row("firm", "cross-check", "n", "range", "value", "position", "difference");
        all.stream()
                .sorted(Comparator.comparing(test -> all.size() > MAX_TESTS
                        && (test.method().isCrossCheck() || test.verdict().orElse(Verdict.WITHIN) == Verdict.WITHIN)))
                .limit(MAX_TESTS)
                .forEach(test -> (test.method().isCrossCheck() ? checks : rows).row(cells(test)));
        if (rows.rows().size() > 1) {
            content.labelled("Tests", rows);
        }
        if (checks.rows().size() > 1) {
            content.labelled("Checks", checks);
        }
        if (all.size() > MAX_TESTS) {
            Map<String, Long> verdicts = all.stream()
                    .map(test -> test.method().isCrossCheck()
                            ? "as a cross-check"
                            : test.verdict().map(Verdict::name).orElse("without a verdict"))
                    .collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()));
            StringJoiner line = new StringJoiner(", ", "tests.csv has all " + all.size() + ": ", ".");
            verdicts.forEach((verdict, n) -> line.add(n + " " + verdict));
            content.labelled("", line.toString());
        }
    }

    private static Stream<String> cells(Outcome test) {
        TestMethodDescriptor method = TestMethodDescriptor.of(test.method());
        Optional<RangeFigures> figures = method.figures(test);
        return Stream.of(
                test.tested(),
                method.shortTitle(test.method()),
                figures.flatMap(RangeFigures::n).map(StoredValues::text).orElse(""),
                figures.map(RangeFigures::ends).orElse(""),
                figures.map(known -> known.tested().map(known.indicator()::show).orElse("-"))
                        .orElse(""),
                test.verdict().map(Verdict::name).orElse(figures.isPresent() ? "no price" : "see tests.csv"),
                Vocabulary.adjustment(test));
    }
}
