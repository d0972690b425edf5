package org.equirange.method.range.localfile;

import static java.util.Objects.requireNonNull;
import static org.equirange.report.model.Sentences.phrase;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.method.range.page.RangeCells;
import org.equirange.method.range.review.ReviewCodes;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RiskMatch;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Review;
import org.equirange.report.localfile.Amounts;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.Listing;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.Vocabulary;

/** The local file's chapter on one search and its comparables, and its appendix of rejected companies. */
record SearchChapter(
        StoredRun run,
        AuthorText author,
        Benchmark benchmark,
        String indicators,
        ComparableAmounts means,
        String appendix) {
    static final int MAX_COMPARABLES = 1000;
    private static final int MAX_DESCRIPTION_LENGTH = 1200;

    /** Takes the parties that the search serves, in words; "" where that goes without saying. */
    Content write(String parties) {
        SearchSteps steps = new SearchSteps(author, benchmark, indicators, run.vendorSearches());
        String reference = benchmark.rejected().isEmpty() ? "" : phrase("search.appendix", appendix);
        return new Content()
                .say(parties.isEmpty() ? "" : phrase("search.parties", parties))
                .section(phrase("search.source"), steps.source())
                .section(phrase("search.screening"), steps.steps(reference))
                .section(phrase("review.title"), review())
                .section(phrase("risk.title"), matching())
                .section(
                        phrase(benchmark.unreviewed().isEmpty() ? "comparables.title" : "comparables.title-unreviewed"),
                        comparables());
    }

    /** The appendix of the companies that were rejected. */
    Content rejections() {
        if (benchmark.rejected().isEmpty()) {
            return new Content();
        }
        Function<Decision, Review> review =
                decision -> benchmark.review(decision.firmId()).orElseThrow();
        int listed = benchmark.rejected().size();
        String all = Sentences.count("count.rejections", benchmark.rejections());
        return new Content()
                .say(Sentences.paragraph(
                        phrase("rejected.unlisted"),
                        listed < benchmark.rejections() ? phrase("rejected.listed", all, Figures.amount(listed)) : ""))
                .table(rejected(true)
                        .words(phrase("column.reason"), review.andThen(by -> Strings.capital(reason(by))))
                        .remarks(
                                phrase("column.category"),
                                review.andThen(by -> by.reason().equals(by.code()) ? "" : Strings.capital(by.code())))
                        .remarks(
                                phrase("column.reviewed"),
                                review.andThen(by -> (by.reviewer() + " " + by.date()).strip()))
                        .table(phrase("rejected.by-review")))
                .table(rejected(false)
                        .words(phrase("column.reason"), decision -> ground(decision.ground()))
                        .table(phrase("rejected.by-criterion")));
    }

    /** A year counts only if it gives the indicator, which may need the balances of the year before. */
    private String ground(Message ground) {
        return ground.code() == MessageCode.FEW_YEARS
                ? phrase(
                        "rejected.few-years",
                        indicators,
                        ground.value("years").text(),
                        ground.value("period").text().replace('-', '–'))
                : Criteria.ground(ground);
    }

    private Listing<Decision> rejected(boolean byReviewer) {
        return new Listing<>(benchmark.rejected().stream()
                        .filter(decision -> (decision.ground().code() == MessageCode.REVIEWED) == byReviewer)
                        .sorted(Comparator.comparing(Benchmark::name, String.CASE_INSENSITIVE_ORDER))
                        .toList())
                .words(phrase("column.company"), Benchmark::name)
                .words(phrase("column.identifier"), decision -> decision.name().isEmpty() ? "" : decision.firmId());
    }

    private static String reason(Review review) {
        return review.reason() + (review.url().isEmpty() ? "" : " (" + review.url() + ")");
    }

    private Content matching() {
        RiskMatch match = benchmark.found().riskMatch().orElse(null);
        if (match == null) {
            return new Content();
        }
        Indicator measured = benchmark.method().comparablesIndicator();
        RiskMatch.Band kept = match.matched();
        Table table = Sentences.table("risk.ranges");
        BiConsumer<String, Range> row = (key, range) -> table.row(
                phrase(key), TableCell.amount(range.n()), RangeCells.of(benchmark.indicator(), Optional.of(range)));
        match.plain().ifPresent(range -> row.accept("risk.before", range));
        kept.range().ifPresent(range -> row.accept("risk.after", range));
        return new Content()
                .say(phrase(
                        "risk.matching",
                        Vocabulary.indicator(measured),
                        run.study().assumptions().window().years(),
                        companies(kept.n()),
                        phrase("risk." + match.risk().key()),
                        measured.show(kept.calmest()),
                        measured.show(kept.riskiest())))
                .table(table);
    }

    private Content review() {
        Map<String, Review> reviews = benchmark.method().search().reviews();
        Map<String, Long> byReason = benchmark.rejected().stream()
                .filter(decision -> decision.ground().code() == MessageCode.REVIEWED)
                .map(decision -> requireNonNull(reviews.get(decision.firmId())))
                .map(review -> review.code().isEmpty() ? review.reason() : Strings.capital(review.code()))
                .collect(Collectors.groupingBy(category -> category, TreeMap::new, Collectors.counting()));
        long rejected = byReason.values().stream().mapToLong(Long::longValue).sum();
        // The review comes before any matching on risk, so those that matching removed had passed it.
        List<Decision> passed = Stream.concat(
                        benchmark.accepted().stream(),
                        benchmark.rejected().stream().filter(Decision::countsBeforeMatching))
                .toList();
        long accepted = passed.stream()
                .filter(decision -> reviews.containsKey(decision.firmId()))
                .count();
        if (rejected + accepted == 0) {
            return new Content();
        }
        long unreviewed = benchmark.found().riskMatch().map(RiskMatch::all).orElse(passed.size()) - accepted;
        Table table = Sentences.table("review.rejections");
        byReason.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .forEach(reason -> table.row(reason.getKey(), TableCell.plain(reason.getValue())));
        if (byReason.size() > 1) {
            table.total(phrase("review.total"), TableCell.plain(rejected));
        }
        LongFunction<String> some = n -> n == 0 ? phrase("none") : String.valueOf(n);
        String result =
                phrase("review.result", companies(rejected + accepted), some.apply(accepted), some.apply(rejected));
        String rest = unreviewed == 0 ? "" : phrase("review.unreviewed", companies(unreviewed));
        return new Content().say(Sentences.paragraph(result, rest)).table(table);
    }

    private static String companies(long n) {
        return Sentences.count("count.companies", n);
    }

    private Content comparables() {
        List<Firm> firms = benchmark.accepted().stream()
                .limit(MAX_COMPARABLES)
                .map(decision ->
                        author.inCurrency(run.panel().find(decision.firmId()).orElseThrow()))
                .sorted(Comparator.comparing(Vocabulary::tidyName, String.CASE_INSENSITIVE_ORDER))
                .toList();
        if (firms.isEmpty()) {
            return new Content();
        }

        Set<String> currencies = firms.stream().map(means::currency).collect(Collectors.toSet());
        Amounts amounts =
                author.amounts(currencies.size() == 1 ? currencies.iterator().next() : "");
        Listing<Firm> figures = new Listing<>(firms)
                .words(phrase("column.company"), Vocabulary::tidyName)
                .words(
                        phrase("column.identifier"),
                        firm -> firm.id().equals(Vocabulary.tidyName(firm)) ? "" : firm.id())
                .remarks(phrase("column.country"), firm -> firm.text(Attribute.COUNTRY))
                .remarks(phrase("column.industry"), firm -> firm.text(Attribute.INDUSTRY))
                .words(phrase("column.currency"), firm -> currencies.size() == 1 ? "" : means.currency(firm));
        means.fields()
                .forEach(field -> figures.cells(
                        Strings.capital(Vocabulary.field(field)), firm -> amounts.cell(means.mean(firm, field))));
        Function<Firm, String> description =
                firm -> Strings.clip(firm.text(Attribute.DESCRIPTION), MAX_DESCRIPTION_LENGTH);
        Map<String, Message> grounds =
                benchmark.accepted().stream().collect(Collectors.toMap(Decision::firmId, Decision::ground));
        Function<Firm, String> accepted = firm -> benchmark
                        .review(firm.id())
                        .map(SearchChapter::reason)
                        .filter(reason -> !reason.equals(ReviewCodes.ACCEPT))
                        .orElse("")
                + Optional.ofNullable(grounds.get(firm.id()))
                        .filter(ground -> ground.code() == MessageCode.OVERRIDDEN)
                        .map(ground -> "\n" + phrase("comparables.override", Criteria.failure(ground)))
                        .orElse("");
        Map<String, String> names = benchmark.accepted().stream()
                .collect(Collectors.toMap(Decision::firmId, Benchmark.distinctNames(benchmark.accepted())));
        Table descriptions = new Listing<>(firms.stream()
                        .filter(firm -> !(description.apply(firm) + accepted.apply(firm)).isEmpty())
                        .toList())
                .words(phrase("column.company"), firm -> names.getOrDefault(firm.id(), firm.id()))
                .words(phrase("column.business"), description)
                .remarks(phrase("column.acceptance"), accepted.andThen(String::strip))
                .table(phrase("comparables.descriptions"));
        int n = benchmark.found().n();
        long open = benchmark.unreviewed().stream().filter(Decision::accepted).count();
        String count = Sentences.paragraph(
                phrase("comparables.count", Sentences.count("count.comparables", n)),
                open == 0
                        ? ""
                        : phrase(
                                "comparables.unreviewed",
                                open == n ? phrase("comparables.any") : Figures.amount((double) open)));
        String listed = firms.size() < n ? phrase("comparables.listed", Figures.amount(firms.size())) : "";
        String caption = phrase(
                benchmark.found().comparablesYears().years().size() == 1
                        ? "comparables.figures"
                        : "comparables.averages",
                benchmark.comparablesYears());
        List<String> others = firms.stream()
                .filter(means::isConverted)
                .map(firm -> firm.text(Attribute.CURRENCY))
                .distinct()
                .sorted()
                .toList();
        String converted = others.isEmpty()
                ? ""
                : phrase(
                        "comparables.converted",
                        Vocabulary.list("and", others),
                        means.common().code());
        return new Content()
                .say(Sentences.paragraph(count, listed, converted))
                .table(figures.table(caption + amounts.label()))
                .table(industries(firms))
                .table(descriptions);
    }

    /** What the comparables' codes mean, where the data say so. */
    private static Table industries(List<Firm> firms) {
        Map<String, String> labels = new TreeMap<>();
        firms.stream()
                .filter(firm -> !firm.text(Attribute.INDUSTRY_LABEL).isEmpty())
                .forEach(
                        firm -> labels.putIfAbsent(firm.text(Attribute.INDUSTRY), firm.text(Attribute.INDUSTRY_LABEL)));
        Table table = Sentences.table("comparables.industries");
        labels.forEach(table::row);
        return table;
    }
}
