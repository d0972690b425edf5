package org.equirange.report.localfile;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.document.Words;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.RiskMatch;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.pricing.search.Review;
import org.equirange.report.model.StoredRun;
import org.equirange.report.review.ReviewCodes;
import org.equirange.study.Documentation;
import org.equirange.study.Documentation.Part;

/** How one set of comparables was found, and who they are. */
record SearchChapter(StoredRun run, AuthorText author, Benchmark benchmark, String appendix) {
    static final int MAX_COMPARABLES = 1000;
    private static final int LONGEST_DESCRIPTION = 1200;

    /** Takes the parties that the search serves, in words; "" where that goes without saying. */
    Content write(String parties) {
        return new Content()
                .say(parties.isEmpty() ? "" : "This search supplies the comparables for " + parties + ".")
                .section("Source of the data", source())
                .section("Screening", screens())
                .section("Manual review", review())
                .section(
                        "Matching on risk",
                        RiskPassages.matching(
                                benchmark, run.study().assumptions().window()))
                .section("Accepted comparables", comparables());
    }

    private Content source() {
        Documentation given = author.documentation();
        Content source = new Content();
        if (given.database().isEmpty()) {
            source.addAll(author.missing(
                    "The database that was searched", "database", "the database that was searched, and its release"));
        } else {
            source.say("The comparables were drawn from " + given.database()
                    + (given.release().isEmpty() ? "" : " (release: " + given.release() + ")") + ".");
            if (given.release().isEmpty()) {
                source.addAll(author.missing(
                        "The release of the database",
                        "release",
                        "the release of the database, or the date of the search"));
            }
        }
        return source.addAll(author.optional(Part.SEARCH));
    }

    private Content screens() {
        List<FunnelStep> steps = benchmark.found().funnel();
        Table table = new Table("Steps of the search", "Step", "Criterion", "Change", "Remaining");
        for (int i = 0; i < steps.size(); i++) {
            FunnelStep step = steps.get(i);
            table.marked(
                    i == steps.size() - 1 ? Table.Emphasis.TOTAL : Table.Emphasis.PLAIN,
                    String.valueOf(i + 1),
                    Phrases.step(step.criterion()),
                    TableCell.of(
                            i == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) -step.removed()),
                            Figures::signed),
                    TableCell.amount((double) step.remaining()));
        }
        return new Content()
                .say("The search began with " + Phrases.companies(steps.get(0).remaining())
                        + ". The criteria below were applied in turn, and each company is counted at the first one that it failed."
                        + (benchmark.rejected().isEmpty()
                                ? ""
                                : " " + appendix
                                        + " lists the rejected companies of these industries, with the reasons."))
                .table(table);
    }

    private Content review() {
        Map<String, Review> reviews = benchmark.method().search().reviews();
        Map<String, Long> byReason = benchmark.rejected().stream()
                .filter(decision -> decision.ground().code() == MessageCode.REVIEWED)
                .map(decision -> requireNonNull(reviews.get(decision.firmId())))
                .collect(Collectors.groupingBy(Phrases::category, TreeMap::new, Collectors.counting()));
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
        Table table = new Table("Rejections in the manual review", "Reason", "Companies");
        byReason.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .forEach(reason -> table.row(reason.getKey(), TableCell.plain(reason.getValue())));
        if (byReason.size() > 1) {
            table.marked(Table.Emphasis.TOTAL, "Total", TableCell.plain(rejected));
        }
        return new Content()
                .say("The manual review covered " + Phrases.companies(rejected + accepted) + ". It accepted "
                        + (accepted == 0 ? "none" : accepted) + " and rejected " + (rejected == 0 ? "none" : rejected)
                        + "."
                        + (unreviewed == 0
                                ? ""
                                : " The criteria alone admitted a further " + Phrases.companies(unreviewed) + "."))
                .table(table);
    }

    private Content comparables() {
        List<Firm> firms = benchmark.accepted().stream()
                .limit(MAX_COMPARABLES)
                .map(decision ->
                        author.inCurrency(run.panel().find(decision.firmId()).orElseThrow()))
                .sorted(Comparator.comparing(Phrases::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
        if (firms.isEmpty()) {
            return new Content();
        }
        Period period = benchmark.comparablesPeriod();
        Set<String> currencies =
                firms.stream().map(firm -> firm.text(Attribute.CURRENCY)).collect(Collectors.toSet());
        BiFunction<Firm, Field, OptionalDouble> mean = (firm, field) -> period.years()
                .filter(year -> benchmark
                        .method()
                        .comparablesIndicator()
                        .formula()
                        .orElseThrow()
                        .ratio(firm, year)
                        .isPresent())
                .boxed()
                .flatMapToDouble(year -> firm.figure(field, year).stream())
                .average();
        List<Field> fields = List.of(
                Field.REVENUE,
                benchmark
                        .method()
                        .comparablesIndicator()
                        .formula()
                        .orElseThrow()
                        .profit(),
                Field.TOTAL_ASSETS);
        Amounts amounts = Amounts.of(
                currencies.size() == 1 ? currencies.iterator().next() : "",
                firms.stream().flatMapToDouble(firm -> mean.apply(firm, Field.REVENUE).stream()));
        Listing<Firm> figures = new Listing<>(firms)
                .words("Company", Phrases::name)
                .words("Identifier", firm -> firm.id().equals(Phrases.name(firm)) ? "" : firm.id())
                .words("Country", firm -> firm.text(Attribute.COUNTRY))
                .words("Industry", firm -> firm.text(Attribute.INDUSTRY))
                .words("Currency", firm -> currencies.size() == 1 ? "" : firm.text(Attribute.CURRENCY));
        fields.forEach(field ->
                figures.cells(Words.capital(Phrases.field(field)), firm -> amounts.cell(mean.apply(firm, field))));
        Function<Firm, String> description = firm -> Words.clip(firm.text(Attribute.DESCRIPTION), LONGEST_DESCRIPTION);
        Map<String, Message> grounds =
                benchmark.accepted().stream().collect(Collectors.toMap(Decision::firmId, Decision::ground));
        Function<Firm, String> accepted = firm -> benchmark
                        .review(firm.id())
                        .map(Phrases::reason)
                        .filter(reason -> !reason.equals(ReviewCodes.ACCEPT))
                        .orElse("")
                + Optional.ofNullable(grounds.get(firm.id()))
                        .filter(ground -> ground.code() == MessageCode.OVERRIDDEN)
                        .map(ground -> "\nAccepted despite a criterion: "
                                + Phrases.fields(ground.arguments().get(2)))
                        .orElse("");
        Map<String, String> names = benchmark.accepted().stream()
                .collect(Collectors.toMap(Decision::firmId, Phrases.distinctNames(benchmark.accepted())));
        Table descriptions = new Listing<>(firms.stream()
                        .filter(firm -> !(description.apply(firm) + accepted.apply(firm)).isEmpty())
                        .toList())
                .words("Company", firm -> names.getOrDefault(firm.id(), firm.id()))
                .words("Business", description)
                .words("Reason for acceptance", accepted)
                .table("The comparables in brief");
        int n = benchmark.found().n();
        return new Content()
                .say("The search leaves " + Figures.count(n, "comparable") + "."
                        + (firms.size() < n
                                ? " The tables list the " + Figures.amount(firms.size())
                                        + " with the lowest results; the range rests on all of them."
                                : ""))
                .table(figures.table(
                        "The comparables and their " + (period.length() == 1 ? "figures for " : "average figures for ")
                                + Phrases.years(period) + amounts.label()))
                .table(descriptions);
    }
}
