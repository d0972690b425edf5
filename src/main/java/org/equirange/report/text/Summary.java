package org.equirange.report.text;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.equirange.document.Content;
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
        Content sheet = new Content()
                .line("Study " + run.study() + ", run " + run.id()
                        + (run.unchanged()
                                ? ": input and settings are unchanged since the last run, whose results stand."
                                : ""));
        if (!run.alarms().isEmpty()) {
            sheet.labelled(
                    "Alarms",
                    run.alarms().stream()
                            .map(alarm -> alarm.code().name())
                            .distinct()
                            .collect(joining(", ")));
        }
        sheet.labelled("Read", (RunSentences.read(stored) + " " + RunSentences.mappedColumns(stored)).strip());
        RunSentences.prices(stored).ifPresent(prices -> sheet.labelled("Prices", prices));
        sheet.labelled("Assumed", (RunSentences.assumed(stored) + " " + RunSentences.alpha(stored)).strip());
        statuses(stored, sheet);
        if (stored.total(Measure.WARNING) > 0) {
            sheet.labelled(
                    "Warnings",
                    stored.counts(Measure.WARNING).entrySet().stream()
                            .map(warning -> warning.getKey() + " for "
                                    + RunSentences.firmsOrSegments(stored, warning.getValue()))
                            .collect(joining(", ")));
        }
        sheet.labelled("Premia", RunSentences.premia(stored));
        RunSentences.returns(stored).ifPresent(returns -> sheet.labelled("Returns", returns));
        Methods methods = stored.study().methods();
        if (!methods.isEmpty()) {
            sheet.labelled(
                    "Methods",
                    Figures.count(methods.chosen().size(), "other method")
                            + " in methods.csv. \"equirange backtest\" measures them against market caps.");
        }
        tests(stored, sheet);
        return sheet.labelled("Files", HtmlReport.FILE + ", " + StudyWorkbook.FILE + " and the CSV files, in " + folder)
                .labelled("Database", stored.database().location().label());
    }

    private static void statuses(StoredRun stored, Content sheet) {
        BiConsumer<String, Map<String, Long>> table = (label, counts) -> sheet.table(
                label,
                counts.entrySet().stream()
                        .map(status -> List.of(
                                Figures.amount(status.getValue().doubleValue()),
                                status.getKey(),
                                Status.valueOf(status.getKey()).meaning()))
                        .toList());
        table.accept("Firms", stored.firmsByStatus());
        table.accept("Segments", stored.counts(Measure.SEGMENT_STATUS));
    }

    private static void tests(StoredRun stored, Content sheet) {
        List<Outcome> all = stored.outcomes();
        if (all.isEmpty()) {
            sheet.labelled(
                    "Tests", "None in this study. Try \"equirange compare FIRM\" or \"equirange explain FIRM\".");
            return;
        }
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("firm", "test", "n", "range", "value", "verdict", "adjustment")));
        List<List<String>> checks = new ArrayList<>(
                List.of(List.of("firm", "cross-check", "n", "range", "value", "position", "difference")));
        all.stream()
                .sorted(Comparator.comparing(test -> all.size() > MAX_TESTS
                        && (test.method().isCrossCheck() || test.verdict().orElse(Verdict.WITHIN) == Verdict.WITHIN)))
                .limit(MAX_TESTS)
                .forEach(test -> (test.method().isCrossCheck() ? checks : rows).add(row(test)));
        if (rows.size() > 1) {
            sheet.table("Tests", rows);
        }
        if (checks.size() > 1) {
            sheet.table("Checks", checks);
        }
        if (all.size() > MAX_TESTS) {
            Map<String, Long> verdicts = all.stream()
                    .map(test -> test.method().isCrossCheck()
                            ? "as a cross-check"
                            : test.verdict().map(Verdict::name).orElse("without a verdict"))
                    .collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()));
            sheet.labelled(
                    "",
                    "tests.csv has all " + all.size() + ": "
                            + verdicts.entrySet().stream()
                                    .map(verdict -> verdict.getValue() + " " + verdict.getKey())
                                    .collect(joining(", "))
                            + ".");
        }
    }

    private static List<String> row(Outcome test) {
        TestMethodDescriptor method = TestMethodDescriptor.of(test.method());
        Optional<RangeFigures> figures = method.figures(test);
        return List.of(
                test.tested(),
                method.shortTitle(test.method()),
                figures.flatMap(RangeFigures::n).map(StoredValues::text).orElse(""),
                figures.map(RangeFigures::ends).orElse(""),
                figures.map(known -> known.tested().map(known.indicator()::show).orElse("-"))
                        .orElse(""),
                test.verdict().map(Verdict::name).orElse("see tests.csv"),
                Vocabulary.adjustment(test));
    }
}
