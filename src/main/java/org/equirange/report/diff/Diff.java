package org.equirange.report.diff;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.report.diff.FirmChanges.Change;
import org.equirange.report.model.StoredRun;
import org.equirange.store.panel.InputFile;
import org.equirange.store.panel.TieOutTable;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;

/** The differences between two stored runs. */
public final class Diff {
    /** A setting, input file or industry range before and after; "" where a run does not have it. JSON has its components. */
    private record Pair(String name, String before, String after) {
        String describe() {
            return name + ": " + (before.isEmpty() ? "(none)" : before) + " -> " + (after.isEmpty() ? "(none)" : after);
        }
    }

    private final StoredRun before;
    private final StoredRun after;
    private final int limit;
    private final List<Pair> settings;
    private final List<String> decisions;
    private final List<Pair> inputs;
    private final List<Pair> industries;
    private final List<Pair> tieOuts;
    private final FirmChanges firms;
    private final List<ValuationMethodChanges> methods;
    private final List<TestChanges.Move> tests;

    /** Lists at most {@code limit} firms and industry ranges of each kind, and counts the rest. */
    public Diff(StoredRun before, StoredRun after, int limit) {
        this.before = before;
        this.after = after;
        this.limit = limit;
        settings = pairs(Diff::versionAndSettings);
        Map<String, String> old = before.settings();
        Map<String, String> now = after.settings();
        decisions = settings.stream()
                .flatMap(pair -> DecisionSetting.of(pair.name()).stream())
                .map(decision -> decision.describe(old, now))
                .distinct()
                .toList();
        inputs = pairs(run -> byName(
                run.results().inputs(),
                InputFile::file,
                file -> "SHA-256 " + file.sha256().substring(0, 12)));
        industries = pairs(run -> byName(
                run.results().industryRanges(),
                range -> range.industry() + ", " + range.indicator().key(),
                range -> Stream.of(range.lower(), range.median(), range.upper())
                                .map(range.indicator()::show)
                                .collect(joining(" / "))
                        + " (n = " + range.n() + ")"));
        tieOuts = pairs(run -> byName(
                TieOutTable.gaps(run.panel()),
                gap -> gap.firmId() + ", " + gap.field().key() + " " + gap.year(),
                gap -> Figures.signed(gap.gap(), gap.currency())));
        firms = new FirmChanges(before.panel(), after.panel(), limit);
        methods = ValuationMethodChanges.between(before, after, limit);
        tests = new TestChanges(before, after, settings.stream().map(Pair::name).toList()).moves();
    }

    public String headline() {
        String runs = "From run " + before.run().id() + " to run " + after.run().id() + ": ";
        return runs
                + (settings.isEmpty() && firms.isEmpty() && tests.isEmpty() && industries.isEmpty() && methods.isEmpty()
                        ? "no changes in firms, settings, ranges or verdicts."
                        : Figures.count(tests.size(), "test") + " moved; "
                                + Figures.count(firms.count(Change.ADDED), "firm") + " added, "
                                + Figures.amount((double) firms.count(Change.DROPPED)) + " dropped and "
                                + Figures.amount((double) firms.count(Change.RESTATED)) + " restated; "
                                + (firms.count(Change.CHANGED) == 0
                                        ? ""
                                        : Figures.count(firms.count(Change.CHANGED), "firm") + " changed otherwise; ")
                                + Figures.count(otherSettings().size(), "setting")
                                + (decisions.isEmpty() ? "" : " and " + Figures.count(decisions.size(), "decision"))
                                + " changed.");
    }

    /** The changes in sentences, under their headings. Headings with nothing under them are left out. */
    public Map<String, List<String>> sections() {
        Map<String, List<String>> sections = new LinkedHashMap<>();
        sections.put(
                "Tests that moved",
                tests.stream().map(TestChanges.Move::describe).toList());
        sections.put("Gaps between segments and their firm's own accounts", capped(tieOuts));
        sections.put("Decisions changed", capped(decisions, decisions.size()));
        sections.put(
                "Settings changed", otherSettings().stream().map(Pair::describe).toList());
        sections.put("Input files changed", capped(inputs));
        sections.put("Years that came or went", firms.years().isEmpty() ? List.of() : List.of(firms.years()));
        for (Change change : Change.values()) {
            boolean inBoth = change == Change.RESTATED || change == Change.CHANGED;
            List<String> lines = firms.first(change).stream()
                    .map(id -> inBoth ? id + ": " + restatement(id) : id)
                    .toList();
            sections.put(
                    "Firms " + change.key() + (change == Change.CHANGED ? " otherwise" : ""),
                    capped(lines, firms.count(change)));
        }
        sections.put(
                "Values that moved under other methods",
                methods.stream().map(ValuationMethodChanges::describe).toList());
        sections.put("Industry ranges that moved (quartiles and median)", capped(industries));
        sections.values().removeIf(List::isEmpty);
        return sections;
    }

    public JsonObject json() {
        JsonObject counts = new JsonObject();
        Stream.of(Change.values()).forEach(change -> counts.put(change.key(), firms.count(change)));
        Function<Change, List<JsonObject>> described = change -> firms.first(change).stream()
                .map(id -> Json.object("firm_id", id).with("changes", restatement(id)))
                .toList();
        return Json.object("before", before.run().id())
                .with("after", after.run().id())
                .with("settings", settings)
                .with("inputs", inputs)
                .with("counts", counts)
                .with("added", firms.first(Change.ADDED))
                .with("dropped", firms.first(Change.DROPPED))
                .with("restated", described.apply(Change.RESTATED))
                .with("tests", tests.stream().map(TestChanges.Move::json).toList())
                .with(
                        "methods",
                        methods.stream().map(ValuationMethodChanges::json).toList())
                .with("industry_ranges", industries)
                .with("tie_outs", tieOuts)
                .with("changed", described.apply(Change.CHANGED))
                .with("years_added", json(firms.yearsAdded()))
                .with("years_removed", json(firms.yearsRemoved()));
    }

    private static List<JsonObject> json(Map<Integer, Long> firmsByYear) {
        return firmsByYear.entrySet().stream()
                .map(year -> Json.object("year", year.getKey()).with("firms", year.getValue()))
                .toList();
    }

    private static Map<String, String> versionAndSettings(StoredRun run) {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("version", run.run().version());
        all.putAll(run.settings());
        return all;
    }

    private List<Pair> otherSettings() {
        return settings.stream()
                .filter(pair -> DecisionSetting.of(pair.name()).isEmpty())
                .toList();
    }

    private String restatement(String id) {
        String changes = FirmDifference.between(
                        before.panel().find(id).orElseThrow(),
                        after.panel().find(id).orElseThrow(),
                        Set.of())
                .describe();
        Function<StoredRun, String> value = run -> run.results()
                .valuation(id)
                .map(stored -> stored.mve()
                        .map(mve -> Figures.money(
                                mve, run.panel().find(id).orElseThrow().text(Attribute.CURRENCY)))
                        .orElse(stored.status().name()))
                .orElse("");
        return changes
                + (value.apply(before).equals(value.apply(after))
                        ? ""
                        : "; value " + value.apply(before) + " -> " + value.apply(after));
    }

    private List<String> capped(List<Pair> pairs) {
        return capped(pairs.stream().map(Pair::describe).toList(), pairs.size());
    }

    private List<String> capped(List<String> lines, long total) {
        List<String> shown = new ArrayList<>(lines.subList(0, Math.min(limit, lines.size())));
        if (total > limit) {
            shown.add("and " + Figures.amount((double) (total - limit)) + " more");
        }
        return shown;
    }

    private List<Pair> pairs(Function<StoredRun, Map<String, String>> describe) {
        Map<String, String> old = describe.apply(before);
        Map<String, String> now = describe.apply(after);
        return Stream.concat(now.keySet().stream(), old.keySet().stream())
                .distinct()
                .map(name -> new Pair(name, old.getOrDefault(name, ""), now.getOrDefault(name, "")))
                .filter(pair -> !pair.before().equals(pair.after()))
                .toList();
    }

    private static <T> Map<String, String> byName(List<T> rows, Function<T, String> name, Function<T, String> value) {
        return rows.stream().collect(Collectors.toMap(name, value, (a, b) -> a, LinkedHashMap::new));
    }

    /** The headline, then the sections. */
    public Content text() {
        Content text = new Content().line(headline());
        sections().forEach((heading, lines) -> text.heading(heading).list(lines));
        return text;
    }
}
