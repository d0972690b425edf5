package org.equirange.report.localfile;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.document.Words;
import org.equirange.panel.Figures;
import org.equirange.pricing.amountb.AmountB;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Review;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.store.panel.InputFile;

/** What lets a reader check the body. */
final class Appendices {
    private static final int MAX_FILES = 100;

    private Appendices() {}

    static Content rejections(Benchmark benchmark) {
        if (benchmark.rejected().isEmpty()) {
            return new Content();
        }
        Function<Decision, Review> review =
                decision -> benchmark.review(decision.firmId()).orElseThrow();
        Predicate<Decision> byReviewer = decision -> decision.ground().code() == MessageCode.REVIEWED;
        Function<Predicate<Decision>, Listing<Decision>> listing = which -> new Listing<>(benchmark.rejected().stream()
                        .filter(which)
                        .sorted(Comparator.comparing(Phrases::name, String.CASE_INSENSITIVE_ORDER))
                        .toList())
                .words("Company", Phrases::name)
                .words("Identifier", decision -> decision.name().isEmpty() ? "" : decision.firmId());
        return new Content()
                .say(
                        "Companies of other industries and members of the group are counted in the steps of the search, and are not listed."
                                + (benchmark.rejected().size() < benchmark.rejections()
                                        ? " Of the " + Figures.count(benchmark.rejections(), "other rejection") + ", "
                                                + Figures.amount(
                                                        benchmark.rejected().size()) + " are listed."
                                        : ""))
                .table(listing.apply(byReviewer)
                        .words(
                                "Category",
                                decision -> Words.capital(review.apply(decision).code()))
                        .words(
                                "Reason",
                                decision -> review.apply(decision)
                                                .reason()
                                                .equals(review.apply(decision).code())
                                        ? review.apply(decision).url()
                                        : Phrases.reason(review.apply(decision)))
                        .words("Reviewed", decision -> Phrases.signature(review.apply(decision)))
                        .table("Companies rejected in the manual review"))
                .table(listing.apply(byReviewer.negate())
                        .words("Reason", decision -> Phrases.ground(decision.ground()))
                        .table("Companies rejected by a criterion"));
    }

    static Content rules(List<Benchmark> benchmarks, List<ReportedTest> others) {
        Content appendix = new Content();
        others.stream()
                .flatMap(test ->
                        test.outcome().method() instanceof AmountB method ? Stream.of(method.tables()) : Stream.empty())
                .distinct()
                .forEach(tables -> appendix.table(
                        new Table("Amount B").row("Source", tables.source()).row("Pricing matrix", tables.checked())));
        // With few comparables a rule may draw its range in another way, so one rule can need two tables.
        Set<List<Object>> shown = new HashSet<>();
        for (Benchmark benchmark : benchmarks) {
            Rule rule = benchmark.method().rule();
            int n = benchmark.found().n();
            if (!benchmark.isGiven() && shown.add(List.of(rule, rule.fallsBack(n)))) {
                appendix.table(rule(rule, n));
            }
        }
        benchmarks.stream()
                .filter(benchmark -> !benchmark.isGiven())
                .map(Appendices::ownTarget)
                .distinct()
                .forEach(appendix::say);
        return appendix;
    }

    private static Table rule(Rule rule, int n) {
        Table table = new Table("The " + rule.practice().title() + " rule"
                        + (rule.fallsBack(n) ? ", with fewer than " + rule.minComparables() + " comparables" : ""))
                .row("Source", rule.source())
                .row("Range", Words.capital(Phrases.range(rule, n)) + ".");
        if (!rule.fallsBack(n) && (rule.lower() > 0 || rule.upper() < 1)) {
            table.row("Percentiles", Phrases.formula(rule.percentile()));
        }
        if (rule.practice().medianTrigger() && !rule.fallsBack(n)) {
            table.row("Below the median", "A result below the median counts as outside the range.");
        }
        return table.row(
                "Outside the range",
                "The rule adjusts the year under review to the " + Phrases.target(rule.targetFor(n))
                        + (rule.targetFromTestedYear() ? " of the comparables' results for that year." : "."));
    }

    /** "" for a test that adjusts to its rule's target. */
    private static String ownTarget(Benchmark benchmark) {
        RangeMethod method = benchmark.method();
        Rule.Target usual = method.rule().targetFor(benchmark.found().n());
        return method.options().targetValue().stream()
                .mapToObj(method.indicator()::show)
                .findAny()
                .or(() -> method.options()
                        .target()
                        .filter(target -> target != usual)
                        .map(target -> "the " + Phrases.target(target)))
                .map(target -> Words.capital(benchmark.title())
                        + ". In place of the rule's target, this test adjusts a result outside the range to " + target
                        + ".")
                .orElse("");
    }

    static Content fingerprints(ReportModel report) {
        Table files = new Table("Source files", "File", "SHA-256", "Bytes");
        List<InputFile> sources = report.run().panelFiles();
        sources.stream()
                .limit(MAX_FILES)
                .forEach(
                        file -> files.row(file.file(), halves(file.sha256()), TableCell.amount((double) file.bytes())));
        return new Content()
                .say(
                        "The figures in this file were calculated from the source files below. A file with the same SHA-256 fingerprint has the same content, so the analysis can be repeated."
                                + (sources.size() > MAX_FILES
                                        ? " The table lists the first " + MAX_FILES + " of "
                                                + Figures.count(sources.size(), "file") + "."
                                        : ""))
                .table(files)
                .aside(report.stamp() + ". Fingerprint of all data, decisions and settings: "
                        + report.run().run().fingerprint() + ".");
    }

    private static String halves(String digest) {
        return digest.substring(0, digest.length() / 2) + "\n" + digest.substring(digest.length() / 2);
    }
}
