package org.equirange.pricing.range;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.stats.Doubles;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Funnel;
import org.equirange.pricing.search.FunnelStep;
import org.jspecify.annotations.Nullable;

/** A range test in progress. It keeps a few numbers for each accepted comparable, and nothing of the others. */
final class RangeExamination implements Examination {

    private final RangeMethod method;
    private final Subject subject;
    private final Period period;
    private final IndicatorCalculator calculator;
    private final Funnel funnel;
    private final List<String> ids = new ArrayList<>();
    private final Doubles values = new Doubles();
    private final Doubles unadjusted = new Doubles();
    private final Map<Integer, Doubles> byYear = new TreeMap<>();
    private @Nullable String failure;
    private Optional<Message> exampleGap = Optional.empty();

    RangeExamination(RangeMethod method, Subject subject) {
        this.method = method;
        this.subject = subject;
        period = method.period(subject.year());
        calculator = new IndicatorCalculator(method, subject, period);
        funnel = new Funnel(method.search(), subject, period);
    }

    @Override
    public boolean scansPanel() {
        return method.search().firms().isEmpty();
    }

    @Override
    public Collection<String> named() {
        return funnel.named();
    }

    @Override
    public Optional<Decision> offer(Firm candidate) {
        try {
            return funnel.consider(candidate, reason -> measure(candidate, reason));
        } catch (Untestable e) {
            failure = requireNonNullElse(failure, e.reason());
            return Optional.of(Decision.rejected(candidate, e.reason()));
        }
    }

    private Decision measure(Firm firm, Message reason) {
        IndicatorCalculator.Measurement measured = calculator.read(firm).orElse(null);
        if (measured == null) {
            String gap = calculator.gap(firm);
            exampleGap = Optional.of(MessageCode.EXAMPLE_GAP.with(firm.id(), gap));
            return Decision.rejected(firm, MessageCode.INDICATOR_MISSING.with(method.indicator(), gap));
        }
        ids.add(firm.id());
        values.add(measured.value());
        if (calculator.adjusts()) {
            unadjusted.add(measured.unadjusted());
        }
        measured.byYear()
                .forEach((year, value) ->
                        byYear.computeIfAbsent(year, key -> new Doubles()).add(value));
        return new Decision(
                firm.id(),
                firm.text(Attribute.NAME),
                true,
                reason,
                OptionalDouble.of(measured.value()),
                calculator.adjusts() ? OptionalDouble.of(measured.unadjusted()) : OptionalDouble.empty());
    }

    @Override
    public Finding finish() {
        if (failure != null) {
            return new Finding.Failure(failure);
        }
        AdjustmentCalculator adjustments = new AdjustmentCalculator(method, subject, period, calculator.tested());
        RangeEvaluator evaluator = adjustments.evaluator();
        double[] sorted = values.sorted();
        List<FunnelStep> steps = funnel.steps(method.indicator());
        List<Message> warnings = new ArrayList<>(funnel.cautions());
        Range range = evaluator.range(sorted).orElse(null);
        if (range == null) {
            return new RangeFinding(
                    period,
                    sorted.length,
                    evaluator.testedValue(),
                    Optional.empty(),
                    Optional.empty(),
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    Optional.empty(),
                    years(evaluator),
                    steps,
                    whyNoRange(steps),
                    warnings);
        }
        List<String> ranked = IntStream.range(0, ids.size())
                .boxed()
                .sorted(Comparator.comparingDouble(values::get))
                .map(ids::get)
                .toList();
        Firmness firmness = Firmness.of(evaluator, range, ranked, sorted, method.seed());
        warn(evaluator, range, firmness, sorted, warnings);
        AdjustmentCalculator.Result result = adjustments.adjust(
                range, sorted, byYear.getOrDefault(period.last(), new Doubles()).sorted());
        return new RangeFinding(
                period,
                sorted.length,
                evaluator.testedValue(),
                Optional.of(range),
                evaluator.range(unadjusted.sorted()),
                result.target(),
                result.change(),
                Optional.of(firmness),
                years(evaluator),
                steps,
                Stream.concat(Stream.of(placement(evaluator, range)), result.sentence().stream())
                        .toList(),
                warnings);
    }

    private List<RangeFinding.Year> years(RangeEvaluator evaluator) {
        return period.years()
                .filter(year -> method.indicator().formula().isPresent())
                .mapToObj(year -> {
                    double[] sorted = byYear.getOrDefault(year, new Doubles()).sorted();
                    return new RangeFinding.Year(
                            year,
                            sorted.length,
                            evaluator.range(sorted),
                            Optional.ofNullable(calculator.tested().byYear().get(year)));
                })
                .toList();
    }

    private void warn(
            RangeEvaluator evaluator, Range range, Firmness firmness, double[] sorted, List<Message> warnings) {
        warnings.addAll(evaluator.doubts(sorted, true));
        if (!firmness.decisive().isEmpty()) {
            warnings.add(MessageCode.ONE_DECIDES.with(firmness.decisiveCount(), range.n()));
        }
        int testedYears = calculator.tested().byYear().size();
        if (testedYears > 0 && testedYears < period.length() && method.testedOn() == RangeMethod.TestedOn.PERIOD) {
            warnings.add(MessageCode.FEW_TESTED_YEARS.with(subject.firm().id(), testedYears, period.length()));
        }
    }

    private Message placement(RangeEvaluator evaluator, Range range) {
        Indicator indicator = method.indicator();
        String years = method.testedOn() == RangeMethod.TestedOn.YEAR ? String.valueOf(period.last()) : period.label();
        String value = indicator.show(evaluator.testedValue());
        String place = range.place(evaluator.testedValue()).name().toLowerCase(Locale.ROOT);
        String lower = indicator.show(range.lower());
        String upper = indicator.show(range.upper());
        return indicator.formula().isPresent()
                ? MessageCode.PLACED.with(
                        indicator, value, years, place, method.rule().name(), lower, upper, range.n())
                : MessageCode.PLACED_UNDATED.with(
                        indicator, value, place, method.rule().name(), lower, upper, range.n());
    }

    private List<Message> whyNoRange(List<FunnelStep> steps) {
        int needed = method.rule().fewest();
        FunnelStep cause = steps.stream()
                .filter(step -> step.remaining() < needed)
                .findFirst()
                .orElseThrow();
        return Stream.concat(
                        Stream.of(MessageCode.NO_RANGE.with(
                                method.rule().name(), needed, cause.screen(), cause.remaining())),
                        exampleGap.filter(gap -> cause.equals(steps.get(steps.size() - 1))).stream())
                .toList();
    }
}
