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
import org.equirange.finance.stats.Doubles;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Funnel;
import org.equirange.pricing.search.FunnelStep;
import org.jspecify.annotations.Nullable;

/** A range test in progress. It keeps a few numbers for each accepted comparable, and nothing of the others. */
final class RangeExamination implements Examination {

    private final RangeMethod method;
    private final Subject subject;
    private final Period period;
    private final IndicatorCalculator gauge;
    private final Funnel funnel;
    private final List<String> ids = new ArrayList<>();
    private final Doubles values = new Doubles();
    private final Doubles unadjusted = new Doubles();
    private final Map<Integer, Doubles> byYear = new TreeMap<>();
    private @Nullable String failure;
    private String exampleGap = "";

    RangeExamination(RangeMethod method, Subject subject) {
        this.method = method;
        this.subject = subject;
        period = method.period(subject.year());
        gauge = new IndicatorCalculator(method, subject, period);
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
            return funnel.offer(candidate, reason -> measure(candidate, reason));
        } catch (Untestable e) {
            failure = requireNonNullElse(failure, e.reason());
            return Optional.of(Decision.rejected(candidate, e.reason()));
        }
    }

    private Decision measure(Firm firm, String reason) {
        IndicatorCalculator.Measurement reading = gauge.read(firm).orElse(null);
        if (reading == null) {
            String gap = gauge.gap(firm);
            exampleGap = " For " + firm.id() + ", " + gap.substring(gap.indexOf(':') + 2) + ".";
            return Decision.rejected(firm, gap);
        }
        ids.add(firm.id());
        values.add(reading.value());
        if (gauge.adjusts()) {
            unadjusted.add(reading.unadjusted());
        }
        reading.byYear()
                .forEach((year, value) ->
                        byYear.computeIfAbsent(year, key -> new Doubles()).add(value));
        return new Decision(
                firm.id(),
                firm.text(Attribute.NAME),
                true,
                reason,
                OptionalDouble.of(reading.value()),
                gauge.adjusts() ? OptionalDouble.of(reading.unadjusted()) : OptionalDouble.empty());
    }

    @Override
    public Finding finish() {
        if (failure != null) {
            return new Finding.Failure(failure);
        }
        AdjustmentCalculator adjuster = new AdjustmentCalculator(method, subject, period, gauge.tested());
        RangeEvaluator judge = adjuster.judge();
        double[] sorted = values.sorted();
        List<FunnelStep> steps = funnel.steps(method.indicator());
        List<String> warnings = new ArrayList<>(funnel.warnings());
        Range range = judge.range(sorted).orElse(null);
        if (range == null) {
            return new RangeFinding(
                    period,
                    sorted.length,
                    judge.testedValue(),
                    Optional.empty(),
                    Optional.empty(),
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    Optional.empty(),
                    years(judge),
                    steps,
                    whyNoRange(steps),
                    warnings);
        }
        List<String> ranked = IntStream.range(0, ids.size())
                .boxed()
                .sorted(Comparator.comparingDouble(values::get))
                .map(ids::get)
                .toList();
        Firmness firmness = Firmness.of(judge, range, ranked, sorted, method.seed());
        warn(judge, range, firmness, sorted, warnings);
        AdjustmentCalculator.Result result = adjuster.adjust(
                range, sorted, byYear.getOrDefault(period.last(), new Doubles()).sorted());
        return new RangeFinding(
                period,
                sorted.length,
                judge.testedValue(),
                Optional.of(range),
                judge.range(unadjusted.sorted()),
                result.target(),
                result.change(),
                Optional.of(firmness),
                years(judge),
                steps,
                placement(judge, range) + result.sentence(),
                warnings);
    }

    private List<RangeFinding.Year> years(RangeEvaluator judge) {
        return period.years()
                .filter(year -> method.indicator().formula().isPresent())
                .mapToObj(year -> {
                    double[] sorted = byYear.getOrDefault(year, new Doubles()).sorted();
                    return new RangeFinding.Year(
                            year,
                            sorted.length,
                            judge.range(sorted),
                            Optional.ofNullable(gauge.tested().byYear().get(year)));
                })
                .toList();
    }

    private void warn(RangeEvaluator judge, Range range, Firmness firmness, double[] sorted, List<String> warnings) {
        warnings.addAll(judge.doubts(sorted, true));
        if (!firmness.decisive().isEmpty()) {
            warnings.add("Dropping one comparable would change the verdict ("
                    + firmness.decisive().size() + " of " + range.n() + " would do so).");
        }
        int testedYears = gauge.tested().byYear().size();
        if (testedYears > 0 && testedYears < period.length() && method.testedOn() == RangeMethod.TestedOn.PERIOD) {
            warnings.add(subject.firm().id() + " has figures for only " + testedYears + " of the " + period.length()
                    + " years.");
        }
    }

    private String placement(RangeEvaluator judge, Range range) {
        Indicator indicator = method.indicator();
        String years = method.testedOn() == RangeMethod.TestedOn.YEAR ? String.valueOf(period.last()) : period.label();
        return "Its " + indicator.key() + " of " + indicator.show(judge.testedValue())
                + (indicator.formula().isPresent() ? " in " + years : "")
                + " is " + range.place(judge.testedValue()).name().toLowerCase(Locale.ROOT) + " the "
                + method.rule().name() + " range of "
                + indicator.show(range.lower()) + " to " + indicator.show(range.upper()) + " (" + range.n()
                + " comparables).";
    }

    private String whyNoRange(List<FunnelStep> steps) {
        int needed = method.rule().fewest();
        FunnelStep cause = steps.stream()
                .filter(step -> step.remaining() < needed)
                .findFirst()
                .orElseThrow();
        return "No range: the " + method.rule().name() + " rule needs " + needed + " comparables, and the step \""
                + cause.screen() + "\" left " + cause.remaining() + "."
                + (cause.equals(steps.get(steps.size() - 1)) ? exampleGap : "");
    }
}
