package org.equirange.report.text;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.equirange.document.Content;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.lutz.Status;
import org.equirange.panel.Figures;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.Wording;
import org.equirange.report.page.HtmlReport;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.store.panel.PanelTotal.Measure;
import org.equirange.store.results.TestTables;
import org.equirange.store.runs.Run;
import org.equirange.store.table.Row;

/** The one screen that closes a run. */
public final class Summary {
    private static final int MOST_TESTS = 12;

    private Summary() {}

    public static Content of(StoredRun stored, Path folder) {
        Run run = stored.run();
        Content sheet = new Content()
                .line("Study " + run.study() + ", run " + run.id()
                        + (run.unchanged()
                                ? ": input and settings are unchanged since the last run, whose results stand."
                                : ""));
        sheet.labelled("Read", Wording.read(stored))
                .labelled("Assumed", Wording.assumed(stored))
                .labelled("", Wording.alpha(stored));
        List<List<String>> statuses = new ArrayList<>();
        stored.counts(Measure.STATUS)
                .forEach((status, n) -> statuses.add(List.of(
                        Figures.amount(n.doubleValue()),
                        status,
                        Status.valueOf(status).meaning())));
        sheet.table("Firms", statuses);
        if (stored.total(Measure.WARNING) > 0) {
            sheet.labelled(
                    "Warnings",
                    stored.counts(Measure.WARNING).entrySet().stream()
                            .map(warning -> warning.getKey() + " for " + Figures.count(warning.getValue(), "firm"))
                            .collect(joining(", ")));
        }
        sheet.labelled("Premia", Wording.premia(stored));
        Wording.returns(stored).ifPresent(returns -> sheet.labelled("Returns", returns));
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

    private static void tests(StoredRun stored, Content sheet) {
        List<Row> all = stored.rows(TestTables.TESTS);
        if (all.isEmpty()) {
            sheet.labelled(
                    "Tests", "None in this study. Try \"equirange compare FIRM\" or \"equirange explain FIRM\".");
            return;
        }
        Map<Long, Row> ranges =
                stored.rows(TestTables.RANGES).stream().collect(Collectors.toMap(row -> row.whole("test"), row -> row));
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("firm", "test", "n", "range", "value", "verdict", "adjustment")));
        all.stream()
                .sorted(Comparator.comparing(row -> all.size() > MOST_TESTS
                        && !Set.of("BELOW", "ABOVE", "NO_RANGE").contains(row.text("verdict"))))
                .limit(MOST_TESTS)
                .forEach(test -> {
                    Row range = ranges.get(test.whole("test"));
                    String adjustment =
                            test.number("adjustment").map(Figures::signed).orElse("");
                    Function<String, String> show = column ->
                            range == null ? "" : Wording.indicator(test.text("indicator"), range.number(column));
                    rows.add(
                            range == null
                                    ? List.of(
                                            test.text("tested"),
                                            test.text("method"),
                                            "",
                                            "",
                                            "",
                                            "see tests.csv",
                                            adjustment)
                                    : List.of(
                                            test.text("tested"),
                                            test.text("indicator") + ", " + test.text("rule"),
                                            range.text("n"),
                                            range.get("lower") == null
                                                    ? ""
                                                    : show.apply("lower") + " to " + show.apply("upper"),
                                            show.apply("tested_value"),
                                            test.text("verdict"),
                                            adjustment));
                });
        sheet.table("Tests", rows);
        if (all.size() > MOST_TESTS) {
            Map<String, Long> verdicts = ranges.values().stream()
                    .collect(Collectors.groupingBy(row -> row.text("verdict"), TreeMap::new, Collectors.counting()));
            sheet.labelled(
                    "",
                    "tests.csv has all " + all.size() + ": "
                            + verdicts.entrySet().stream()
                                    .map(verdict -> verdict.getValue() + " " + verdict.getKey())
                                    .collect(joining(", "))
                            + ".");
        }
    }
}
