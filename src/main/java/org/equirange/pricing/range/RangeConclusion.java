package org.equirange.pricing.range;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Countries;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Subject;
import org.equirange.pricing.TestedParty;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Argument;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.outlook.FiscalMonths;
import org.equirange.pricing.outlook.TrueUp;
import org.equirange.pricing.search.FunnelStep;

/** Turns a range, drawn or given, into a finding: the verdict, the adjustment and any true-up, with their words. */
final class RangeConclusion {
    /** What a search adds to a finding. */
    record Searched(
            int n,
            RangeFinding.Comparables comparables,
            Optional<Range> unadjusted,
            Optional<Firmness> firmness,
            List<RangeFinding.Year> years,
            List<FunnelStep> funnel,
            List<Message> cautions) {}

    private final RangeMethod method;
    private final Subject subject;
    private final Period period;
    private final IndicatorCalculator.Measurement tested;
    private final AdjustmentCalculator adjustments;

    RangeConclusion(RangeMethod method, Subject subject, IndicatorCalculator calculator) {
        this.method = method;
        this.subject = subject;
        period = method.period(subject.year());
        tested = calculator.tested();
        adjustments = new AdjustmentCalculator(method, subject, tested);
    }

    RangeEvaluator evaluator() {
        return adjustments.evaluator();
    }

    /** The tested firm's years, each beside the range of its comparables' ascending values. */
    List<RangeFinding.Year> years(IntFunction<double[]> comparablesOf) {
        return period.years()
                .filter(year -> method.indicator().formula().isPresent())
                .mapToObj(year -> {
                    double[] sorted = comparablesOf.apply(year);
                    return new RangeFinding.Year(
                            year,
                            sorted.length,
                            evaluator().range(sorted),
                            Optional.ofNullable(tested.byYear().get(year)));
                })
                .toList();
    }

    RangeFinding ofGiven(Range range) {
        Indicator indicator = method.indicator();
        Message placement = MessageCode.PLACED_IN_GIVEN.with(
                indicator,
                indicator.show(evaluator().testedValue()),
                testedYears().argument(),
                place(range),
                indicator.show(range.lower()),
                indicator.show(range.upper()));
        AdjustmentCalculator.Result result = adjustments.adjust(range, Optional.empty());
        return finding(Optional.of(range), Optional.empty(), List.of(placement), result);
    }

    RangeFinding ofDrawn(Range range, Searched searched, AdjustmentCalculator.Values values) {
        List<Message> placement = new ArrayList<>(List.of(placement(range)));
        Indicator indicator = method.indicator();
        searched.comparables().markup().ifPresent(basis -> placement.add(MessageCode.MARKUP_FROM_RETURNS.with()));
        RiskMatch match = searched.comparables().riskMatch().orElse(null);
        if (match != null && match.plain().isPresent()) {
            Range plain = match.plain().get();
            placement.add(MessageCode.RISK_MATCHED.with(
                    match.risk(), plain.n(), indicator.show(plain.lower()), indicator.show(plain.upper())));
        }
        YearsUsed theirs = RangeFinding.comparablesYears(
                period, period.last() - searched.comparables().period().last(), searched.years());
        YearsUsed implied =
                method.testedOn() == RangeMethod.TestedOn.PERIOD ? testedYears() : YearsUsed.of(period, List.of());
        if (!theirs.equals(implied)) {
            placement.add(MessageCode.COMPARABLES_PERIOD.with(theirs.argument()));
        }
        return finding(
                Optional.of(range), Optional.of(searched), placement, adjustments.adjust(range, Optional.of(values)));
    }

    RangeFinding withoutRange(Searched searched, List<Message> cause) {
        return finding(Optional.empty(), Optional.of(searched), cause, AdjustmentCalculator.Result.NONE);
    }

    private RangeFinding finding(
            Optional<Range> range,
            Optional<Searched> searched,
            List<Message> placement,
            AdjustmentCalculator.Result result) {
        Firm firm = subject.firm();
        OptionalDouble change = result.change();
        OptionalDouble priced = result.beforeTax().isPresent() ? result.beforeTax() : change;
        Optional<FiscalMonths> months =
                method.options().outlook().map(outlook -> outlook.of(subject.party(firm.id()), subject.year()));
        Optional<TrueUp> trueUp = months.map(known -> known.trueUp(method.indicator(), method.controlled(), priced));

        List<Message> statement = new ArrayList<>(placement);
        trueUp.flatMap(TrueUp::source).ifPresent(statement::add);
        if (!method.isCrossCheck()) {
            result.sentence().ifPresent(statement::add);
        } else if (change.orElse(0) != 0) {
            statement.add(MessageCode.CROSS_CHECK_GAP.with(
                    method.indicator().show(result.target().orElseThrow()),
                    Figures.signed(change.getAsDouble(), firm.text(Attribute.CURRENCY)),
                    subject.year()));
        }
        trueUp.flatMap(known -> known.advice(method.controlled())).ifPresent(statement::add);
        String other = method.options().counterparty();
        Counterparty counterparty = other.isEmpty() || priced.orElse(0) == 0 || method.isCrossCheck()
                ? Counterparty.NONE
                : Counterparty.of(other, -priced.getAsDouble(), subject, trueUp);
        statement.addAll(counterparty.statement());

        List<Message> cautions =
                new ArrayList<>(searched.map(Searched::cautions).orElse(List.of()));
        int testedYears = tested.byYear().size();
        if (range.isPresent()
                && testedYears > 0
                && testedYears < period.length()
                && method.testedOn() == RangeMethod.TestedOn.PERIOD) {
            cautions.add(MessageCode.FEW_TESTED_YEARS.with(firm.id(), testedYears, period.length()));
        }
        TestedParty.accountsCaution(firm, period).ifPresent(cautions::add);
        if (months.isEmpty()) {
            TestedParty.jumpCaution(firm, period).ifPresent(cautions::add);
        }
        Stream<Field> ofIndicator = method.indicator().formula().stream()
                .flatMap(formula ->
                        Stream.concat(Stream.of(formula.profit(), formula.base()), Stream.ofNullable(formula.less())));
        Stream<Field> ofCapital = method.workingCapital().stream()
                .flatMap(any -> Stream.of(Field.RECEIVABLES, Field.INVENTORY, Field.PAYABLES));
        cautions.addAll(TestedParty.lineCautions(
                firm, period, Stream.concat(ofIndicator, ofCapital).toList()));
        result.caution().ifPresent(cautions::add);
        counterparty.caution().ifPresent(cautions::add);
        String country = firm.text(Attribute.COUNTRY);
        if (method.options().byCountry() && Countries.code(country).isEmpty()) {
            cautions.add(MessageCode.COUNTRY_UNKNOWN.with(
                    firm.id(),
                    country.isEmpty() ? "not given" : '"' + country + "\", which is not known",
                    method.rule().name()));
        }
        cautions.addAll(TestedParty.segmentCautions(
                firm,
                subject.panel(),
                months.isPresent() ? period : method.judged(subject.year()),
                method.options().outlook()));
        if (method.indicator().formula().filter(Indicator.Formula::markup).isPresent()) {
            TestedParty.passThroughCaution(firm, method.judged(subject.year())).ifPresent(cautions::add);
        }
        months.flatMap(FiscalMonths::doubtOfScale).ifPresent(cautions::add);
        trueUp.filter(known -> known.priceChange().orElse(0) <= -1)
                .ifPresent(known -> cautions.add(MessageCode.PRICE_CANNOT_CLOSE.with()));

        return new RangeFinding(
                period,
                searched.map(Searched::n).orElse(0),
                evaluator().testedValue(),
                range,
                searched.flatMap(Searched::unadjusted),
                result.target(),
                change,
                searched.flatMap(Searched::firmness),
                searched.map(Searched::years).orElseGet(() -> years(year -> new double[0])),
                searched.map(Searched::funnel).orElse(List.of()),
                statement,
                cautions,
                searched.map(Searched::comparables),
                result.beforeTax(),
                trueUp,
                counterparty.rate());
    }

    private Message placement(Range range) {
        Indicator indicator = method.indicator();
        Argument years = testedYears().argument();
        String value = indicator.show(evaluator().testedValue());
        String rule = method.rule().name();
        String lower = indicator.show(range.lower());
        String upper = indicator.show(range.upper());
        if (range.fromMedian() && range.place(evaluator().testedValue()) == Verdict.BELOW) {
            return MessageCode.PLACED_UNDER_MEDIAN.with(
                    indicator, value, years, indicator.show(range.median()), rule, lower, upper, range.n());
        }
        return indicator.formula().isPresent()
                ? MessageCode.PLACED.with(indicator, value, years, place(range), rule, lower, upper, range.n())
                : MessageCode.PLACED_UNDATED.with(indicator, value, place(range), rule, lower, upper, range.n());
    }

    private YearsUsed testedYears() {
        return YearsUsed.of(method.judged(subject.year()), tested.byYear().keySet());
    }

    private String place(Range range) {
        return range.place(evaluator().testedValue()).name().toLowerCase(Locale.ROOT);
    }
}
