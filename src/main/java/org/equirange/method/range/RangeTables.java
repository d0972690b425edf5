package org.equirange.method.range;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import org.equirange.finance.stats.Percentile;
import org.equirange.panel.Conversion;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.outlook.TrueUp;
import org.equirange.pricing.range.Firmness;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.report.model.RangeRow;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.store.results.ResultTable;
import org.equirange.store.results.ResultTable.Part;
import org.equirange.store.table.Columns;

/** The tables of range tests. Any method can have rows in {@code ranges} and {@code funnel}, through its descriptor. */
public final class RangeTables {
    private static final int MAX_DECISIVE_NAMED = 20;

    /** A range test has its row here even if it failed. */
    public static final ResultTable<RangeRow> RANGES = new ResultTable<>(
            "ranges",
            "test_range",
            new Columns<Part<RangeRow>>()
                    .add("tested", p -> p.outcome().tested())
                    .add("year", p -> p.outcome().year())
                    .add("indicator", p -> p.part().figures().indicator())
                    .add(
                            "rule",
                            p -> descriptor(p.outcome())
                                    .rule(p.outcome().method())
                                    .map(Rule::name))
                    .add("n", p -> p.part().figures().n().orElse(0.0).intValue())
                    .add("lower", p -> p.part().figures().range().map(Range::lower))
                    .add("median", p -> p.part().figures().range().map(Range::median))
                    .add("upper", p -> p.part().figures().range().map(Range::upper))
                    .add("tested_value", p -> p.part().figures().tested())
                    .add("verdict", p -> p.outcome().verdict())
                    .add("adjustment", p -> p.outcome().finding().adjustment())
                    .add("target", p -> p.part().target())
                    .add("test", p -> p.outcome().test())
                    .add("first_year", p -> found(p).map(f -> f.period().first()))
                    .add("averaging", p -> method(p).map(RangeMethod::averaging))
                    .add("controlled", p -> method(p).map(RangeMethod::controlled))
                    .add("convention", p -> p.part().convention())
                    .add("unadjusted_lower", p -> unadjusted(p).map(Range::lower))
                    .add("unadjusted_median", p -> unadjusted(p).map(Range::median))
                    .add("unadjusted_upper", p -> unadjusted(p).map(Range::upper))
                    .add(
                            "unadjusted_verdict",
                            p -> found(p).flatMap(f -> f.unadjusted().map(range -> range.place(f.testedValue()))))
                    .add("distance", p -> firmness(p).map(Firmness::distance))
                    .add("decisive_count", p -> firmness(p).map(Firmness::decisiveCount))
                    .add("decisive_firms", p -> firmness(p).map(RangeTables::decisive))
                    .add("reversing_conventions", p -> firmness(p).map(RangeTables::reversing))
                    .add("lower_ci_low", p -> firmness(p).map(f -> f.lowerEnd().low()))
                    .add("lower_ci_high", p -> firmness(p).map(f -> f.lowerEnd().high()))
                    .add("upper_ci_low", p -> firmness(p).map(f -> f.upperEnd().low()))
                    .add("upper_ci_high", p -> firmness(p).map(f -> f.upperEnd().high()))
                    .add("bootstrap_agreement", p -> firmness(p).map(Firmness::agreement))
                    .add("rule_source", p -> p.part().source())
                    .add("rule_checked", p -> p.part().checked())
                    .add("message", p -> p.outcome().finding().conclusion())
                    .add(
                            "warnings",
                            p -> Message.paragraph(p.outcome().finding().cautions()))
                    .add("comparables_first_year", p -> used(p).map(Period::first))
                    .add("comparables_last_year", p -> used(p).map(Period::last))
                    .add("unreviewed", p -> p.part().unreviewed())
                    .add("currency", p -> p.outcome().currency())
                    .add("adjustment_before_tax", p -> p.outcome().finding().adjustmentBeforeTax()),
            outcome -> descriptor(outcome).rangeRow(outcome).stream().toList(),
            true);

    static final ResultTable<RangeFinding.Year> YEARS = ResultTable.of(
            "range_years",
            "test_year",
            RangeFinding.class,
            RangeFinding::years,
            ResultTable.<RangeFinding.Year>testColumns()
                    .add("year", p -> p.part().year())
                    .add("n", p -> p.part().n())
                    .add("lower", p -> p.part().range().map(Range::lower))
                    .add("median", p -> p.part().range().map(Range::median))
                    .add("upper", p -> p.part().range().map(Range::upper))
                    .add("tested_value", p -> p.part().testedValue())
                    .add(
                            "comparables_year",
                            p -> finding(p)
                                    .comparables()
                                    .map(known -> p.part().year() - finding(p).lag())));

    static final ResultTable<FunnelStep> FUNNEL = new ResultTable<>(
            "funnel",
            "funnel_step",
            ResultTable.<FunnelStep>testColumns()
                    .add("step", Part::number)
                    .add("screen", p -> p.part().screen())
                    .add("removed", p -> p.part().removed())
                    .add("remaining", p -> p.part().remaining()),
            outcome -> descriptor(outcome).funnel(outcome),
            false);

    static final ResultTable<TrueUp> TRUE_UPS = new ResultTable<>(
            "true_ups",
            "true_up",
            ResultTable.<TrueUp>testColumns()
                    .add("year", p -> p.outcome().year())
                    .add("months", p -> p.part().months())
                    .add("basis", p -> p.part().basis())
                    .add("year_to_date", p -> p.part().yearToDate())
                    .add("outlook", p -> finding(p).testedValue())
                    .add("verdict", p -> finding(p).verdict())
                    .add("adjustment", p -> finding(p).adjustment())
                    .add("price_change", p -> p.part().priceChange())
                    .add("counterparty", RangeTables::counterparty)
                    .add(
                            "counterparty_adjustment",
                            p -> counterparty(p).isEmpty() ? "" : finding(p).counterpartyAdjustment())
                    .add("currency", p -> p.outcome().currency()),
            outcome -> outcome.finding() instanceof RangeFinding found
                    ? found.trueUp().stream().toList()
                    : List.of(),
            true);

    /** Only tests whose counterparty reports in another currency have a row. */
    static final ResultTable<Conversion> COUNTERPARTIES = ResultTable.of(
            "counterparty_adjustments",
            "",
            RangeFinding.class,
            RangeFinding::conversions,
            ResultTable.<Conversion>testColumns()
                    .add("year", p -> p.outcome().year())
                    .add("counterparty", RangeTables::counterparty)
                    .add("adjustment", p -> finding(p).counterpartyAdjustment())
                    .add("currency", p -> p.part().from())
                    .add("exchange_rate", p -> p.part().rate())
                    .add("converted_adjustment", p -> finding(p).convertedCounterpartyAdjustment())
                    .add("converted_currency", p -> p.part().to()));

    private RangeTables() {}

    private static RangeFinding finding(Part<?> part) {
        return (RangeFinding) part.outcome().finding();
    }

    private static String counterparty(Part<?> part) {
        return ((RangeMethod) part.outcome().method()).options().counterparty();
    }

    private static Optional<RangeFinding.Comparables> comparables(Part<RangeRow> test) {
        return found(test).flatMap(RangeFinding::comparables);
    }

    private static Optional<Range> unadjusted(Part<RangeRow> test) {
        return found(test).flatMap(RangeFinding::unadjusted);
    }

    private static Optional<Period> used(Part<RangeRow> test) {
        return comparables(test).flatMap(RangeFinding.Comparables::used);
    }

    private static TestMethodDescriptor descriptor(Outcome test) {
        return TestMethodDescriptor.of(test.method());
    }

    private static Optional<RangeMethod> method(Part<RangeRow> test) {
        return test.outcome().method() instanceof RangeMethod method ? Optional.of(method) : Optional.empty();
    }

    private static String decisive(Firmness firmness) {
        return firmness.decisive().stream().limit(MAX_DECISIVE_NAMED).collect(joining(", "));
    }

    private static String reversing(Firmness firmness) {
        return firmness.reversing().stream().map(Percentile::key).collect(joining(", "));
    }

    private static Optional<RangeFinding> found(Part<RangeRow> test) {
        return found(test.outcome());
    }

    static Optional<RangeFinding> found(Outcome test) {
        return test.finding() instanceof RangeFinding finding ? Optional.of(finding) : Optional.empty();
    }

    private static Optional<Firmness> firmness(Part<RangeRow> test) {
        return found(test).flatMap(RangeFinding::firmness);
    }
}
