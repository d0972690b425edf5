package org.equirange.method.price;

import static java.util.stream.Collectors.joining;
import static org.equirange.report.model.Sentences.phrase;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.document.Chart;
import org.equirange.document.Strings;
import org.equirange.method.range.RangeTables;
import org.equirange.method.range.page.RangeCharts;
import org.equirange.method.range.settings.RangeSettings;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.Figures;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.price.Assessment;
import org.equirange.pricing.price.PriceFinding;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.price.PriceRange;
import org.equirange.pricing.price.PriceSide;
import org.equirange.pricing.price.PriceTerms;
import org.equirange.pricing.price.TransactionFinding;
import org.equirange.pricing.price.TransactionMethod;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.report.diff.CausesOfChange;
import org.equirange.report.localfile.LocalFileChapters;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.RangeRow;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.workbook.WorkbookFormulas;
import org.equirange.store.results.ResultTable;
import org.equirange.store.table.Row;
import org.equirange.study.FormField;
import org.equirange.study.Rules;
import org.equirange.study.TestForm;
import org.equirange.study.UnreadTest;
import org.equirange.support.SettingPath;

/** What the descriptors of all tests of a transaction's price share. */
public abstract class TransactionDescriptor
        implements TestMethodDescriptor, TestForm, WorkbookFormulas, LocalFileChapters, CausesOfChange {
    /** One row for each test that was carried out. */
    protected static final ResultTable<TransactionFinding> TRANSACTIONS = ResultTable.of(
            "transactions",
            "",
            TransactionFinding.class,
            ResultTable.<TransactionFinding>testColumns()
                    .add("year", p -> p.outcome().year())
                    .add("title", p -> terms(p.outcome()).title())
                    .add("side", p -> terms(p.outcome()).side())
                    .add("counterparty", p -> terms(p.outcome()).counterparty())
                    .add("price", p -> terms(p.outcome()).price())
                    .add("base", p -> p.part().assessment().base().amount())
                    .add("adjustment", p -> p.part().adjustment())
                    .add("currency", p -> p.outcome().currency())
                    .add("converted_adjustment", p -> converted(p.part().assessment(), Assessment::ownRate, 1))
                    .add(
                            "converted_currency",
                            p -> p.part().assessment().ownRate().map(Conversion::to))
                    .add(
                            "counterparty_adjustment",
                            p -> terms(p.outcome()).counterparty().isEmpty()
                                    ? ""
                                    : converted(p.part().assessment(), Assessment::counterpartyRate, -1)
                                            .or(() -> p.part().adjustment().stream()
                                                    .mapToObj(gain -> -gain)
                                                    .findAny()))
                    .add(
                            "counterparty_currency",
                            p -> terms(p.outcome()).counterparty().isEmpty()
                                    ? ""
                                    : p.part()
                                            .assessment()
                                            .counterpartyRate()
                                            .map(Conversion::to)
                                            .orElse(p.outcome().currency())));

    protected final PriceMetric metric;
    private final String key;

    protected TransactionDescriptor(String key, PriceMetric metric) {
        this.key = key;
        this.metric = metric;
    }

    /** The terms of a test whose settings could be read. */
    static PriceTerms terms(Outcome test) {
        return ((TransactionMethod) test.method()).terms();
    }

    private static Optional<PriceTerms> termsOf(Method method) {
        return method instanceof TransactionMethod known ? Optional.of(known.terms()) : Optional.empty();
    }

    private static Optional<Assessment> assessment(Outcome test) {
        return test.finding() instanceof TransactionFinding found ? Optional.of(found.assessment()) : Optional.empty();
    }

    private static Optional<Double> converted(
            Assessment found, Function<Assessment, Optional<Conversion>> rate, int sign) {
        return rate.apply(found)
                .map(known -> sign * known.apply(found.adjustment().orElseThrow()));
    }

    private static String ownTitle(Method method) {
        return termsOf(method).map(PriceTerms::title).orElseGet(() -> ((UnreadTest) method).title());
    }

    @Override
    public final String key() {
        return key;
    }

    @Override
    public final boolean failsAlone() {
        return true;
    }

    @Override
    public final Optional<Rule> rule(Method method) {
        return termsOf(method).map(PriceTerms::rule);
    }

    @Override
    public boolean isRangeGiven(Method method) {
        return termsOf(method).flatMap(PriceTerms::given).isPresent();
    }

    @Override
    public final String title(Method method) {
        String title = ownTitle(method).isEmpty() ? phrase("transaction." + key) : ownTitle(method);
        return rule(method)
                .filter(any -> !isRangeGiven(method))
                .map(rule ->
                        phrase("transaction.under-rule", title, rule.practice().title()))
                .orElse(title);
    }

    /** The usual rule is left out, so that a test keeps its name in a night in which it could not be read. */
    @Override
    public final String shortTitle(Method method) {
        return Stream.of(
                        key,
                        Strings.clip(ownTitle(method), 30),
                        rule(method).map(Rule::name).orElse(""))
                .filter(part -> !part.isEmpty() && !part.equals(RangeSettings.DEFAULT_RULE))
                .collect(joining(", "));
    }

    @Override
    public final Optional<RangeFigures> figures(Outcome outcome) {
        Optional<Assessment> found = assessment(outcome);
        boolean given = termsOf(outcome.method()).flatMap(PriceTerms::given).isPresent();
        return Optional.of(new RangeFigures(
                metric,
                Optional.of((double) found.map(Assessment::n).orElse(0)).filter(n -> !given),
                found.flatMap(Assessment::range).map(drawn -> {
                    Range range = drawn.range();
                    boolean floor = drawn.fromMedian() && terms(outcome).is(PriceSide.RECEIVES);
                    return new Range(range.n(), range.lower(), range.median(), range.upper(), floor);
                }),
                termsOf(outcome.method()).stream()
                        .flatMapToDouble(terms -> terms.price().stream())
                        .boxed()
                        .findAny()));
    }

    @Override
    public final Optional<RangeRow> rangeRow(Outcome outcome) {
        Optional<Assessment> found = assessment(outcome);
        PriceRange.Source source =
                found.flatMap(Assessment::range).map(PriceRange::source).orElse(PriceRange.Source.RULE);
        Optional<Rule> rule = rule(outcome.method()).filter(any -> !isRangeGiven(outcome.method()));
        return Optional.of(new RangeRow(
                figures(outcome).orElseThrow(),
                found.map(Assessment::target).orElse(OptionalDouble.empty()),
                switch (source) {
                    case RULE ->
                        rule.map(known -> known.convention(
                                        found.map(Assessment::n).orElse(0)))
                                .orElse("");
                    case GIVEN -> "given";
                    case SINGLE_VALUE -> "a single value";
                    case SELLER_AND_BUYER -> "the seller's minimum to the buyer's maximum";
                },
                switch (source) {
                    case RULE -> rule.map(Rule::source).orElse("");
                    case GIVEN -> RangeRow.GIVEN;
                    case SINGLE_VALUE -> "26 CFR 1.482-7(g)(4)";
                    case SELLER_AND_BUYER -> "§ 1(3a) AStG";
                },
                rule.map(Rule::checked).orElse(""),
                outcome.finding() instanceof PriceFinding priced && rule.isPresent()
                        ? Optional.of(priced.unreviewed())
                        : Optional.empty()));
    }

    @Override
    public final List<FunnelStep> funnel(Outcome outcome) {
        return outcome.finding() instanceof TransactionFinding found ? found.funnel() : List.of();
    }

    @Override
    public final Optional<Chart> picture(ReportedTest test) {
        return RangeCharts.range(test, metric == PriceMetric.TRANSFER_VALUE ? "value" : "comparable");
    }

    @Override
    public final Map<String, String> definition(Outcome test) {
        Map<String, String> definition = new LinkedHashMap<>();
        assessment(test).ifPresent(found -> {
            terms(test).price().ifPresent(price -> definition.put("price", metric.show(price)));
            found.base().amount().ifPresent(base -> definition.put("base", Figures.amount(base)));
        });
        return definition;
    }

    @Override
    public final Row row(Outcome test) {
        return RangeTables.RANGES.rows(test).get(0);
    }

    /** The fields with which every form begins. */
    protected static List<FormField> termFields(
            SettingPath test, String pays, String receives, String price, String hint) {
        Map<String, String> sides = new LinkedHashMap<>();
        sides.put("", "Choose");
        sides.put(PriceSide.PAYS.key(), pays);
        sides.put(PriceSide.RECEIVES.key(), receives);
        Map<String, String> rules = new LinkedHashMap<>();
        Rules.builtIn().forEach((name, rule) -> rules.put(name, rule.practice().title()));
        return List.of(
                field(test, "title", "Name of the transaction", "It heads the chapter in the local file."),
                field(test, "side", "Side of the tested party", "").withChoices(sides, ""),
                field(
                                test,
                                "counterparty",
                                "The other party",
                                "Its name, or its identifier if the study has its figures.")
                        .picking(Attribute.NAME),
                field(test, "price", price, hint + " Blank to see only the range."),
                field(test, "year", "Tested year", "Blank for its latest year."),
                field(test, "rule", "Rule for the range", "").withChoices(rules, RangeSettings.DEFAULT_RULE));
    }

    protected static FormField field(SettingPath test, String name, String label, String hint) {
        return FormField.of(FormField.Group.TEST, test, name, label, hint);
    }
}
