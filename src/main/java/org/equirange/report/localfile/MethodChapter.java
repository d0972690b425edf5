package org.equirange.report.localfile;

import java.util.List;
import java.util.function.Function;
import org.equirange.document.Content;
import org.equirange.document.Words;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Period;
import org.equirange.report.model.ReportedTest;
import org.equirange.study.Documentation.Part;

/** Which method, tested party, indicator and period were used. The run gives the facts, and the user may add the reasons. */
final class MethodChapter {
    private MethodChapter() {}

    static Content of(AuthorText author, List<Benchmark> benchmarks, List<ReportedTest> others) {
        Content method = sentences(benchmarks, MethodChapter::method);
        others.stream().map(OtherMethods::introduction).distinct().forEach(method::say);
        return new Content()
                .section("Transfer pricing method", method.addAll(author.optional(Part.METHOD)))
                .section(
                        "Tested party",
                        sentences(benchmarks, MethodChapter::party).addAll(author.optional(Part.TESTED_PARTY)))
                .section(
                        "Profit level indicator",
                        sentences(benchmarks, MethodChapter::indicator).addAll(author.optional(Part.INDICATOR)))
                .section("Period", periods(benchmarks).addAll(author.optional(Part.PERIOD)))
                .section("Important assumptions", author.optional(Part.ASSUMPTIONS));
    }

    private static Content sentences(List<Benchmark> benchmarks, Function<Benchmark, String> sentence) {
        Content content = new Content();
        benchmarks.stream().map(sentence).distinct().forEach(content::say);
        return content;
    }

    /** Where the tests differ in their periods, each paragraph names its test. */
    private static Content periods(List<Benchmark> benchmarks) {
        boolean differ =
                benchmarks.stream().map(MethodChapter::period).distinct().count() > 1;
        return sentences(
                benchmarks, benchmark -> (differ ? Words.capital(benchmark.title()) + ". " : "") + period(benchmark));
    }

    private static String method(Benchmark benchmark) {
        if (benchmark.isGiven()) {
            return "The tested party's " + benchmark.indicatorName()
                    + " is compared with a range that was set in advance.";
        }
        return switch (benchmark.indicator()) {
            case GROSS_MARGIN ->
                "The resale price method is applied (OECD Guidelines, chapter II, part II). It compares the gross margin that the tested party earns on resale with the gross margins of independent companies in comparable activities.";
            case GROSS_MARKUP ->
                "The cost plus method is applied (OECD Guidelines, chapter II, part II). It compares the mark-up that the tested party earns on its cost of goods with the mark-ups of independent companies in comparable activities.";
            default ->
                "The transactional net margin method is applied (OECD Guidelines, chapter II, part III). It compares the net profit that the tested party earns, relative to an appropriate base, with that of independent companies in comparable activities.";
        };
    }

    private static String party(Benchmark benchmark) {
        return Phrases.name(benchmark.tested()) + " is the tested party.";
    }

    private static String indicator(Benchmark benchmark) {
        if (benchmark.method().options().markup().isPresent()) {
            return RiskPassages.markupIndicator();
        }
        return "The profit level indicator is the " + benchmark.indicatorName() + ": "
                + Phrases.definition(benchmark.indicator().formula().orElseThrow()) + Phrases.passThrough(benchmark)
                + ".";
    }

    private static String period(Benchmark benchmark) {
        Period own = benchmark.testedPeriod();
        Period theirs = benchmark.isGiven() ? own : benchmark.comparablesPeriod();
        String end = benchmark
                .tested()
                .year(benchmark.test().year())
                .flatMap(FirmYear::periodEnd)
                .map(date -> (benchmark.isOutlook() ? ", which ends on " : ", which ended on ") + Phrases.date(date))
                .orElse("");
        String average = benchmark.method().averaging() == Averaging.POOLED
                ? " Several years are combined as a weighted average: the sum of their profits divided by the sum of their bases."
                : " Several years are combined as the simple average of the yearly results.";
        return "The year under review is fiscal year " + benchmark.test().year() + end + ". "
                + (benchmark.isGiven()
                        ? "The tested party is measured on " + Phrases.years(own) + "."
                        : own.equals(theirs)
                                ? "The tested party and the comparables are both measured on " + Phrases.years(own)
                                        + "."
                                : "The tested party is measured on " + Phrases.years(own) + ", and the comparables on "
                                        + Phrases.years(theirs) + ".")
                + (theirs.length() > 1 ? average : "");
    }
}
