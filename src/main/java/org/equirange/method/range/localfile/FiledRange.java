package org.equirange.method.range.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.equirange.document.Content;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.panel.Conversion;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.FiledTest;
import org.equirange.report.localfile.Outline;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;

/** A range test's part in a local file. */
public final class FiledRange extends FiledTest {
    private final Benchmark benchmark;

    public FiledRange(ReportModel report, AuthorText author, ReportedTest test) {
        super(report, author, test);
        benchmark = Benchmark.of(report, author, test);
    }

    @Override
    public String introduction() {
        if (benchmark.isGiven()) {
            return phrase("method.given-range", benchmark.indicatorName());
        }
        return switch (benchmark.indicator()) {
            case GROSS_MARGIN -> phrase("method.resale-price");
            case GROSS_MARKUP -> phrase("method.cost-plus");
            default -> phrase("method.net-margin");
        };
    }

    @Override
    public boolean isOneSided() {
        return true;
    }

    @Override
    public Optional<Measure> measure() {
        Indicator.Formula formula = benchmark.comparablesFormula();
        String profit = Vocabulary.field(formula.profit());
        String definition = benchmark.method().options().markup().isPresent()
                ? phrase("indicator.markup", profit, benchmark.base(formula))
                : phrase("indicator.definition", benchmark.indicatorName(), profit, benchmark.base(formula));
        return Optional.of(new Measure(benchmark.title(), benchmark.indicator(), definition, period()));
    }

    @Override
    public int firstYear(int fileYear) {
        return benchmark.found().period().first();
    }

    @Override
    public boolean isOutlook() {
        return benchmark.isOutlook();
    }

    @Override
    public String failure() {
        return benchmark.conclusion();
    }

    @Override
    public List<String> unreviewed() {
        return benchmark.unreviewed().stream()
                .map(Benchmark.distinctNames(benchmark.unreviewed()))
                .toList();
    }

    @Override
    public String summary(Outline outline) {
        return (outline.tests(FiledRange.class).size() > 1 ? Strings.capital(benchmark.title()) + ". " : "")
                + benchmark.conclusion();
    }

    /** The first range test writes them all: each search once, followed by the tests that rest on it. */
    @Override
    public void write(Outline outline) {
        List<FiledRange> all = outline.tests(FiledRange.class);
        if (!all.get(0).equals(this)) {
            return;
        }
        List<List<Benchmark>> searches = new ArrayList<>();
        for (FiledRange one : all) {
            searches.stream()
                    .filter(same -> same.get(0).hasSameSearch(one.benchmark))
                    .findFirst()
                    .ifPresentOrElse(
                            same -> same.add(one.benchmark),
                            () -> searches.add(new ArrayList<>(List.of(one.benchmark))));
        }
        boolean several =
                searches.stream().filter(same -> !same.get(0).isGiven()).count() > 1;
        int number = 0;
        for (List<Benchmark> same : searches) {
            if (!same.get(0).isGiven()) {
                int search = ++number;
                UnaryOperator<String> title =
                        key -> several ? phrase("search.numbered", phrase(key), search) : phrase(key);
                String parties =
                        Vocabulary.parties(same.stream().map(Benchmark::tested).toList());
                SearchChapter chapter = new SearchChapter(
                        report.run(),
                        author,
                        same.get(0),
                        Vocabulary.list(
                                "and",
                                same.stream()
                                        .map(one -> Vocabulary.indicator(
                                                one.method().comparablesIndicator()))
                                        .distinct()
                                        .toList()),
                        new ComparableAmounts(report, same.get(0)),
                        outline.nextAppendix());
                outline.chapter(title.apply("search.title"), chapter.write(outline.hasSegments() ? parties : ""));
                outline.appendix(title.apply("rejected.title"), chapter.rejections());
            }
            for (int i = 0; i < same.size(); i++) {
                Benchmark one = same.get(i);
                boolean withResults = i == 0 || !same.get(i - 1).accepted().equals(one.accepted());
                Content figures =
                        withResults && !one.isGiven() ? new YearlyFigures(report, author, one).write() : new Content();
                outline.chapter(
                        all.size() == 1 ? phrase("range.title") : phrase("range.title-of", one.title()),
                        new RangeChapter(report, author, one)
                                .write(withResults, figures.isEmpty() ? "" : outline.nextAppendix()));
                outline.appendix(
                        all.size() == 1 ? phrase("yearly.title") : phrase("yearly.title-of", one.title()), figures);
            }
        }
    }

    @Override
    public Optional<Table> source() {
        return benchmark.isGiven()
                ? Optional.empty()
                : Optional.of(benchmark.rule().table());
    }

    @Override
    public List<Conversion> conversions() {
        List<Conversion> used = new ArrayList<>(super.conversions());
        used.addAll(new ComparableAmounts(report, benchmark)
                .conversions(report.run().panel()));
        return used;
    }

    @Override
    public String departure() {
        RangeMethod method = benchmark.method();
        Rule.Target usual = method.rule().targetFor(benchmark.found().n());
        Rule.Target point = method.options().target().orElse(usual);
        OptionalDouble value = method.options().targetValue();
        if (benchmark.isGiven() || (value.isEmpty() && point == usual)) {
            return "";
        }
        String target =
                value.isPresent() ? method.indicator().show(value.getAsDouble()) : phrase("target." + point.key());
        return phrase("rule.own-target", Strings.capital(benchmark.title()), target);
    }

    private String period() {
        String own = benchmark.testedYears();
        String theirs = benchmark.isGiven() ? own : benchmark.comparablesYears();
        Optional<LocalDate> end = benchmark.tested().year(test.year()).flatMap(FirmYear::periodEnd);
        String dated = isOutlook() ? "period.year-ends" : "period.year-ended";
        return Sentences.paragraph(
                end.map(date -> phrase(dated, test.year(), Vocabulary.date(date)))
                        .orElse(phrase("period.year", test.year())),
                own.equals(theirs)
                        ? phrase(benchmark.isGiven() ? "period.party" : "period.same", own)
                        : phrase("period.different", own, theirs),
                (benchmark.isGiven() ? benchmark.method().judged(test.year()) : benchmark.comparablesPeriod()).length()
                                > 1
                        ? phrase("period." + benchmark.method().averaging().key())
                        : "");
    }
}
