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
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RiskMatch;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.pricing.search.Review;
import org.equirange.report.localfile.Amounts;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.Listing;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.Documentation;
import org.equirange.study.Documentation.Part;

/** The local file's chapter on one search and its comparables, and its appendix of rejected companies. */
record SearchChapter(StoredRun run, AuthorText author, Benchmark benchmark, ComparableAmounts means, String appendix) {
    static final int MAX_COMPARABLES = 1000;
    private static final int MAX_DESCRIPTION_LENGTH = 1200;

    /** Takes the parties that the search serves, in words; "" where that goes without saying. */
    Content write(String parties) {
        return new Content()
                .say(parties.isEmpty() ? "" : phrase("search.parties", parties))
                .section(phrase("search.source"), source())
                .section(phrase("search.screening"), screens())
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
                        .words(phrase("column.category"), review.andThen(by -> Strings.capital(by.code())))
                        .words(
                                phrase("column.reason"),
                                review.andThen(by -> by.reason().equals(by.code()) ? by.url() : reason(by)))
                        .words(
                                phrase("column.reviewed"),
                                review.andThen(by -> (by.reviewer() + "\n" + by.date()).strip()))
                        .table(phrase("rejected.by-review")))
                .table(rejected(false)
                        .words(phrase("column.reason"), decision -> Criteria.ground(decision.ground()))
                        .table(phrase("rejected.by-criterion")));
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

    private Content source() {
        Documentation given = author.documentation();
        Content source = author.unlessGiven(given.database(), "database");
        if (!given.database().isEmpty()) {
            String database = phrase("search.database", given.database());
            String release = given.release();
            source.say(release.isEmpty() ? database : phrase("search.database-release", given.database(), release));
            source.addAll(author.unlessGiven(release, "release"));
        }
        return source.addAll(author.optional(Part.SEARCH));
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

    private Content screens() {
        List<FunnelStep> steps = benchmark.found().funnel();
        Table table = Sentences.table("search.steps");
        for (int i = 0; i < steps.size(); i++) {
            FunnelStep step = steps.get(i);
            table.marked(
                    i == steps.size() - 1 ? Table.Emphasis.TOTAL : Table.Emphasis.PLAIN,
                    String.valueOf(i + 1),
                    Criteria.step(step.criterion()),
                    i == 0 ? TableCell.MISSING : TableCell.of((double) -step.removed(), Figures::signed),
                    TableCell.amount((double) step.remaining()));
        }
        String start = phrase("search.start", companies(steps.get(0).remaining()));
        String reference = benchmark.rejected().isEmpty() ? "" : phrase("search.appendix", appendix);
        return new Content().say(Sentences.paragraph(start, reference)).table(table);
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
        Period period = benchmark.comparablesPeriod();
        Set<String> currencies = firms.stream().map(means::currency).collect(Collectors.toSet());
        Amounts amounts = Amounts.of(
                currencies.size() == 1 ? currencies.iterator().next() : "",
                firms.stream().flatMapToDouble(firm -> means.mean(firm, Field.REVENUE).stream()));
        Listing<Firm> figures = new Listing<>(firms)
                .words(phrase("column.company"), Vocabulary::tidyName)
                .words(
                        phrase("column.identifier"),
                        firm -> firm.id().equals(Vocabulary.tidyName(firm)) ? "" : firm.id())
                .words(phrase("column.country"), firm -> firm.text(Attribute.COUNTRY))
                .words(phrase("column.industry"), firm -> firm.text(Attribute.INDUSTRY))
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
                .words(phrase("column.acceptance"), accepted)
                .table(phrase("comparables.descriptions"));
        int n = benchmark.found().n();
        String count = phrase("comparables.count", Sentences.count("count.comparables", n));
        String listed = firms.size() < n ? phrase("comparables.listed", Figures.amount(firms.size())) : "";
        String caption =
                phrase(period.length() == 1 ? "comparables.figures" : "comparables.averages", Vocabulary.years(period));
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
                .table(descriptions);
    }
}
