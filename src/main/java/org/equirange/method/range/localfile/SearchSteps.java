package org.equirange.method.range.localfile;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static org.equirange.report.model.Sentences.phrase;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.equirange.document.Content;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Figures;
import org.equirange.panel.VendorSearch;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.search.ColumnRatioScreen;
import org.equirange.pricing.search.EmployeesScreen;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.pricing.search.RatioScreen;
import org.equirange.pricing.search.Screen;
import org.equirange.pricing.search.YearsScreen;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.Documentation;

/**
 * Where a search's data come from, and its steps: first the vendor's own, then the study's.
 *
 * @param indicators those of the tests that share the search, in words
 */
record SearchSteps(AuthorText author, Benchmark benchmark, String indicators, List<VendorSearch> exports) {
    private static final int MAX_CRITERION_LENGTH = 1500;

    /** A step as it is shown. */
    private record Line(String criterion, OptionalLong remaining) {}

    /** What the author has written goes before what the exports say of themselves. */
    Content source() {
        Documentation given = author.documentation();
        String database = given.database().isEmpty() ? stated(VendorSearch::product) : given.database();
        String release = given.release().isEmpty() ? stated(VendorSearch::release) : given.release();
        String exported = stated(VendorSearch::exported);
        Content source = new Content()
                .say(Sentences.paragraph(
                        database.isEmpty()
                                ? ""
                                : release.isEmpty()
                                        ? phrase("search.database", database)
                                        : phrase("search.database-release", database, release),
                        exported.isEmpty() ? "" : phrase("search.exported", exported)));
        return source.addAll(author.unlessGiven(database, "database"))
                .addAll(author.unlessGiven(release, "release"))
                .addAll(author.optional(Documentation.Part.SEARCH));
    }

    /** Takes the sentence that refers to the appendix of rejections, or "". */
    Content steps(String reference) {
        List<Line> own = ownSteps();
        Map<List<VendorSearch.Step>, List<String>> vendors = vendorSteps();
        long lacking = benchmark.counts().lacking();
        String start = Sentences.count("count.companies", own.get(0).remaining().orElseThrow());
        Content content = new Content()
                .say(Sentences.paragraph(
                        vendors.isEmpty() ? phrase("search.start", start) : phrase("search.start-exported", start),
                        phrase("search.order"),
                        lacking == 0 ? "" : phrase("search.lacking", Sentences.count("count.companies", lacking)),
                        reference));
        List<Line> lines = new ArrayList<>();
        vendors.forEach((steps, files) -> {
            List<Line> theirs = steps.stream()
                    .map(step -> new Line(
                            phrase("step.vendor", Strings.clip(step.criterion(), MAX_CRITERION_LENGTH)),
                            step.remaining()))
                    .toList();
            if (vendors.size() == 1) {
                lines.addAll(theirs);
            } else {
                content.table(table(Sentences.table("search.vendor-steps", Vocabulary.list("and", files)), theirs));
            }
        });
        lines.addAll(own);
        return content.table(table(Sentences.table("search.steps"), lines));
    }

    private String stated(Function<VendorSearch, String> fact) {
        return Vocabulary.list(
                "and",
                exports.stream()
                        .map(fact)
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .toList());
    }

    /** Each search with its files, since a large one is exported in several. Typed steps replace them all. */
    private Map<List<VendorSearch.Step>, List<String>> vendorSteps() {
        List<VendorSearch.Step> typed = benchmark.method().search().vendorSteps();
        return typed.isEmpty()
                ? exports.stream()
                        .filter(export -> !export.steps().isEmpty())
                        .collect(groupingBy(
                                VendorSearch::steps,
                                LinkedHashMap::new,
                                mapping(VendorSearch::file, Collectors.toList())))
                : Map.of(typed, List.of());
    }

    /** The client's own accounts and all segments are in the panel, but were never candidates. */
    private List<Line> ownSteps() {
        List<FunnelStep> funnel = benchmark.found().funnel();
        long segments = funnel.stream()
                .filter(step -> step.criterion().code() == MessageCode.STEP_SEGMENTS)
                .mapToLong(FunnelStep::removed)
                .sum();
        List<Line> lines = new ArrayList<>();
        for (FunnelStep step : funnel) {
            MessageCode code = step.criterion().code();
            long notCandidates = lines.isEmpty()
                    ? segments + benchmark.counts().client()
                    : code == MessageCode.STEP_GROUP ? segments : 0;
            if (code != MessageCode.STEP_SEGMENTS) {
                lines.add(new Line(criterion(step.criterion()), OptionalLong.of(step.remaining() - notCandidates)));
            }
        }
        return lines;
    }

    private String criterion(Message step) {
        if (step.code() == MessageCode.STEP_INDICATOR) {
            Period period = benchmark.comparablesPeriod();
            return phrase(
                    period.length() == 1 ? "step.indicator" : "step.indicator-some",
                    indicators,
                    Vocabulary.years(period));
        }
        Screen screen = benchmark.method().search().screens().stream()
                .filter(one -> one.criterion().equals(step))
                .findFirst()
                .orElse(null);
        if (screen instanceof YearsScreen years) {
            int needed = Math.min(
                    years.minYears(),
                    benchmark
                            .method()
                            .search()
                            .screenPeriod(benchmark.comparablesPeriod())
                            .length());
            return phrase("step.min-years", indicators, Sentences.count("count.years", needed));
        }
        boolean keepsMissing = (screen instanceof RatioScreen ratio && ratio.keepsMissing())
                || (screen instanceof ColumnRatioScreen columns && columns.keepsMissing())
                || (screen instanceof EmployeesScreen employees && employees.keepsMissing());
        return keepsMissing ? phrase("step.or-missing", Criteria.step(step)) : Criteria.step(step);
    }

    private static Table table(Table table, List<Line> lines) {
        for (int i = 0; i < lines.size(); i++) {
            OptionalLong before =
                    i == 0 ? OptionalLong.empty() : lines.get(i - 1).remaining();
            OptionalLong after = lines.get(i).remaining();
            table.marked(
                    i == lines.size() - 1 ? Table.Emphasis.TOTAL : Table.Emphasis.PLAIN,
                    String.valueOf(i + 1),
                    lines.get(i).criterion(),
                    before.isPresent() && after.isPresent()
                            ? TableCell.of((double) (after.getAsLong() - before.getAsLong()), Figures::signed)
                            : TableCell.MISSING,
                    after.isPresent() ? TableCell.amount((double) after.getAsLong()) : TableCell.MISSING);
        }
        return table;
    }
}
