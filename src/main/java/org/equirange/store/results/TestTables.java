package org.equirange.store.results;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.equirange.finance.stats.Percentile;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.range.Firmness;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.pricing.reward.RequiredFlow;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;

/** The tables that hold the outcomes of a study's tests. */
public final class TestTables {
    private static final int NAMED_DECISIVE = 20;

    /** A part of a test's finding, such as one year or one party. */
    public record Part<T>(Outcome outcome, int number, T part) {}

    /** A row of the accept/reject matrix; {@code isNew} marks a comparable that the run before did not accept. */
    public record Candidate(int test, String tested, Decision decision, boolean isNew) {}

    public static final ListTable<Outcome> TESTS = new ListTable<>(
            "tests",
            "test_conclusion",
            new Columns<Outcome>()
                    .add("test", Outcome::test)
                    .add("tested", Outcome::tested)
                    .add("year", Outcome::year)
                    .add("method", o -> o.method().key())
                    .add("indicator", o -> method(o).map(RangeMethod::indicator))
                    .add("rule", o -> method(o).map(m -> m.rule().name()))
                    .add("verdict", o -> method(o).map(m -> verdict(o)))
                    .add("adjustment", o -> o.finding().adjustment())
                    .add(
                            "failed",
                            o -> o.finding() instanceof Finding.Failure
                                    || found(o).filter(f -> f.range().isEmpty()).isPresent())
                    .add("conclusion", o -> o.finding().conclusion())
                    .add("warnings", TestTables::warnings));

    public static final ListTable<Outcome> RANGES = new ListTable<>(
            "ranges",
            "test_range",
            new Columns<Outcome>()
                    .add("tested", Outcome::tested)
                    .add("year", Outcome::year)
                    .add("indicator", o -> method(o).map(RangeMethod::indicator))
                    .add("rule", o -> method(o).map(m -> m.rule().name()))
                    .add("n", o -> found(o).map(RangeFinding::n).orElse(0))
                    .add("lower", o -> found(o).flatMap(RangeFinding::range).map(Range::lower))
                    .add("median", o -> found(o).flatMap(RangeFinding::range).map(Range::median))
                    .add("upper", o -> found(o).flatMap(RangeFinding::range).map(Range::upper))
                    .add("tested_value", o -> found(o).map(RangeFinding::testedValue))
                    .add("verdict", TestTables::verdict)
                    .add("adjustment", o -> o.finding().adjustment())
                    .add("target", o -> found(o).map(RangeFinding::target))
                    .add("test", Outcome::test)
                    .add("first_year", o -> found(o).map(f -> f.period().first()))
                    .add("averaging", o -> method(o).map(RangeMethod::averaging))
                    .add("controlled", o -> method(o).map(RangeMethod::controlled))
                    .add(
                            "convention",
                            o -> method(o)
                                    .map(m -> m.rule()
                                            .convention(found(o).map(RangeFinding::n)
                                                    .orElse(0))))
                    .add(
                            "unadjusted_lower",
                            o -> found(o).flatMap(RangeFinding::unadjusted).map(Range::lower))
                    .add(
                            "unadjusted_median",
                            o -> found(o).flatMap(RangeFinding::unadjusted).map(Range::median))
                    .add(
                            "unadjusted_upper",
                            o -> found(o).flatMap(RangeFinding::unadjusted).map(Range::upper))
                    .add(
                            "unadjusted_verdict",
                            o -> found(o).flatMap(f -> f.unadjusted().map(range -> range.place(f.testedValue()))))
                    .add("distance", o -> firmness(o).map(Firmness::distance))
                    .add(
                            "decisive_count",
                            o -> firmness(o).map(f -> f.decisive().size()))
                    .add(
                            "decisive_firms",
                            o -> firmness(o)
                                    .map(f -> f.decisive().stream()
                                            .limit(NAMED_DECISIVE)
                                            .collect(joining(", "))))
                    .add(
                            "reversing_conventions",
                            o -> firmness(o)
                                    .map(f -> f.reversing().stream()
                                            .map(Percentile::key)
                                            .collect(joining(", "))))
                    .add("lower_ci_low", o -> firmness(o).map(f -> f.lowerEnd().low()))
                    .add("lower_ci_high", o -> firmness(o).map(f -> f.lowerEnd().high()))
                    .add("upper_ci_low", o -> firmness(o).map(f -> f.upperEnd().low()))
                    .add("upper_ci_high", o -> firmness(o).map(f -> f.upperEnd().high()))
                    .add("bootstrap_agreement", o -> firmness(o).map(Firmness::agreement))
                    .add("rule_source", o -> method(o).map(m -> m.rule().source()))
                    .add("rule_checked", o -> method(o).map(m -> m.rule().checked()))
                    .add("message", o -> o.finding().conclusion())
                    .add("warnings", TestTables::warnings));

    public static final ListTable<Part<RangeFinding.Year>> YEARS = new ListTable<>(
            "range_years",
            "test_year",
            TestTables.<RangeFinding.Year>ofTest()
                    .add("year", p -> p.part().year())
                    .add("n", p -> p.part().n())
                    .add("lower", p -> p.part().range().map(Range::lower))
                    .add("median", p -> p.part().range().map(Range::median))
                    .add("upper", p -> p.part().range().map(Range::upper))
                    .add("tested_value", p -> p.part().testedValue()));

    public static final ListTable<Part<FunnelStep>> FUNNEL = new ListTable<>(
            "funnel",
            "funnel_step",
            TestTables.<FunnelStep>ofTest()
                    .add("step", Part::number)
                    .add("screen", p -> p.part().screen())
                    .add("removed", p -> p.part().removed())
                    .add("remaining", p -> p.part().remaining()));

    public static final ListTable<Candidate> COMPARABLES = new ListTable<>(
            "comparables",
            "comparable",
            new Columns<Candidate>()
                    .add("tested", Candidate::tested)
                    .add("firm_id", c -> c.decision().firmId())
                    .add("accepted", c -> c.decision().accepted())
                    .add("reason", c -> c.decision().reason())
                    .add("value", c -> c.decision().value())
                    .add("unadjusted_value", c -> c.decision().unadjusted())
                    .add("name", c -> c.decision().name())
                    .add("test", Candidate::test)
                    .add("flag", c -> c.isNew() ? "new" : ""));

    public static final ListTable<Part<MarketReturn.Result>> MARKET_RETURNS = new ListTable<>(
            "market_returns",
            "market_return_test",
            TestTables.<MarketReturn.Result>ofRequiredFlow(MarketReturn.Result::required)
                    .add("fcfe", p -> p.part().cashFlow())
                    .add("excess_fcfe", p -> p.part().excess())
                    .add("value_to_equity", p -> p.part().valueToEquity()));

    public static final ListTable<Part<ContractMarkup.Result>> MARKUPS = new ListTable<>(
            "contract_markups",
            "contract_markup",
            TestTables.<ContractMarkup.Result>ofRequiredFlow(ContractMarkup.Result::required)
                    .add("interest", p -> p.part().interest())
                    .add("costs", p -> p.part().costs())
                    .add("required_profit", p -> p.part().requiredProfit())
                    .add("markup", p -> p.part().markup())
                    .add("actual_markup", p -> p.part().actualMarkup())
                    .add("adjustment", p -> p.part().adjustment()));

    public static final ListTable<Part<ProfitSplit.Share>> SPLITS = new ListTable<>(
            "splits",
            "split_share",
            TestTables.<ProfitSplit.Share>ofTest()
                    .add("year", p -> p.outcome().year())
                    .add("method", p -> p.outcome().method().key())
                    .add("firm_id", p -> p.part().claim().party())
                    .add("actual_profit", p -> p.part().claim().actual())
                    .add("first_claim", p -> p.part().claim().first())
                    .add("residual_key", p -> p.part().key())
                    .add("residual", p -> p.part().residual())
                    .add("share", p -> p.part().share().doubleValue())
                    .add("adjustment", p -> p.part().adjustment()));

    public static final List<ListTable<?>> ALL =
            List.of(TESTS, RANGES, YEARS, FUNNEL, COMPARABLES, MARKET_RETURNS, MARKUPS, SPLITS);

    private TestTables() {}

    /** Receives the results that belong in one table. */
    public interface Sink {
        <T> void accept(ListTable<T> table, List<T> results);
    }

    /** Deals outcomes into every table but the matrix. */
    public static void deal(List<Outcome> outcomes, Sink sink) {
        sink.accept(TESTS, outcomes);
        sink.accept(
                RANGES,
                outcomes.stream().filter(outcome -> method(outcome).isPresent()).toList());
        sink.accept(YEARS, parts(outcomes, RangeFinding.class, RangeFinding::years));
        sink.accept(FUNNEL, parts(outcomes, RangeFinding.class, RangeFinding::funnel));
        sink.accept(MARKET_RETURNS, parts(outcomes, MarketReturn.Result.class, List::of));
        sink.accept(MARKUPS, parts(outcomes, ContractMarkup.Result.class, List::of));
        sink.accept(SPLITS, parts(outcomes, ProfitSplit.class, ProfitSplit::shares));
    }

    private static <F extends Finding, T> List<Part<T>> parts(
            List<Outcome> outcomes, Class<F> kind, Function<F, List<T>> split) {
        return outcomes.stream()
                .filter(outcome -> kind.isInstance(outcome.finding()))
                .flatMap(outcome -> {
                    List<T> parts = split.apply(kind.cast(outcome.finding()));
                    return IntStream.range(0, parts.size()).mapToObj(i -> new Part<>(outcome, i, parts.get(i)));
                })
                .toList();
    }

    private static <T> Columns<Part<T>> ofTest() {
        return new Columns<Part<T>>()
                .add("test", p -> p.outcome().test())
                .add("tested", p -> p.outcome().tested());
    }

    private static <T> Columns<Part<T>> ofRequiredFlow(Function<T, RequiredFlow> flow) {
        return TestTables.<T>ofTest()
                .add("year", p -> p.outcome().year())
                .add("equity", p -> flow.apply(p.part()).equity())
                .add("volatility", p -> flow.apply(p.part()).volatility())
                .add("alpha", p -> flow.apply(p.part()).alpha())
                .add("required_fcfe", p -> flow.apply(p.part()).flow());
    }

    private static Optional<RangeMethod> method(Outcome outcome) {
        return outcome.method() instanceof RangeMethod method ? Optional.of(method) : Optional.empty();
    }

    private static Optional<RangeFinding> found(Outcome outcome) {
        return outcome.finding() instanceof RangeFinding finding ? Optional.of(finding) : Optional.empty();
    }

    private static Optional<Firmness> firmness(Outcome outcome) {
        return found(outcome).flatMap(RangeFinding::firmness);
    }

    private static Verdict verdict(Outcome outcome) {
        return found(outcome).map(RangeFinding::verdict).orElse(Verdict.NO_RANGE);
    }

    private static String warnings(Outcome outcome) {
        return found(outcome)
                .map(finding -> String.join(" ", finding.warnings()))
                .orElse("");
    }

    /** Whether a row of {@link #TESTS} finds its firm outside the range. */
    public static boolean isOutside(Row test) {
        return test.get("verdict") != null
                && Verdict.valueOf(test.text("verdict")).isOutside();
    }
}
