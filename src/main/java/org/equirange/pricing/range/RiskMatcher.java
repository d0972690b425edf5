package org.equirange.pricing.range;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.equirange.finance.cashflow.Window;
import org.equirange.panel.Firm;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.pricing.search.RiskClass;
import org.equirange.pricing.search.Volatility;

/** The last step of a search. It holds each comparable back until all are known, then keeps those nearest in risk. */
final class RiskMatcher {
    /** A comparable in waiting. Its years are a plain array, with NaN for a gap, as there may be very many. */
    @SuppressWarnings("ArrayRecordComponent") // Each is equal only to itself.
    private record Held(Decision decision, double[] byYear, OptionalDouble measured, Period window) {
        double volatility() {
            return measured.orElseThrow();
        }

        double value() {
            return decision.value().orElseThrow();
        }
    }

    private final RiskClass risk;
    private final Indicator indicator;
    private final Window window;
    private final Period period;
    private final OptionalDouble testedVolatility;
    private final List<Held> held = new ArrayList<>();

    /** The comparables with a volatility, from the calmest, and those of them that are kept. Both are empty with too few. */
    private List<Held> ranked = List.of();

    private List<Held> kept = List.of();

    RiskMatcher(RiskClass risk, RangeMethod method, Subject subject) {
        this.risk = risk;
        indicator = method.comparablesIndicator();
        window = subject.valuer().assumptions().window();
        period = method.period(subject.year());
        testedVolatility = Volatility.of(subject.firm(), indicator.formula().orElseThrow(), subject.year(), window);
        if (risk == RiskClass.OWN && testedVolatility.isEmpty()) {
            throw new Untestable("risk: own needs the " + indicator.key() + " of "
                    + subject.firm().id() + " in " + window.minYears() + " of the years "
                    + Period.endingIn(subject.year(), window.years()).label()
                    + ". Add years, or choose low, medium or high.");
        }
    }

    /** Takes an accepted comparable, whose period ends in {@code lastYear}. */
    void hold(Firm firm, int lastYear, Decision decision, IndicatorCalculator.Measurement measured) {
        held.add(new Held(
                decision,
                period.years()
                        .mapToDouble(year -> measured.byYear().getOrDefault(year, Double.NaN))
                        .toArray(),
                Volatility.of(firm, indicator.formula().orElseThrow(), lastYear, window),
                Volatility.period(firm, lastYear, window)));
    }

    /** Matches the comparables, and hands on those that stay, in the order in which they came. */
    void release(BiConsumer<String, IndicatorCalculator.Measurement> accept) {
        ranked = rank(held);
        kept = nearest(ranked);
        Set<Held> staying = new HashSet<>(ranked.isEmpty() ? held : kept);
        held.stream().filter(staying::contains).forEach(firm -> {
            Map<Integer, Double> byYear = new TreeMap<>();
            IntStream.range(0, firm.byYear.length)
                    .filter(i -> !Double.isNaN(firm.byYear[i]))
                    .forEach(i -> byYear.put(period.first() + i, firm.byYear[i]));
            accept.accept(
                    firm.decision.firmId(),
                    new IndicatorCalculator.Measurement(
                            firm.value(), firm.decision.unadjusted().orElse(firm.value()), byYear));
        });
    }

    /** The ascending values that matching would keep if these firms were no comparables. */
    double[] valuesWithout(Set<String> ids) {
        List<Held> others = held.stream()
                .filter(firm -> !ids.contains(firm.decision.firmId()))
                .toList();
        List<Held> nearest = nearest(rank(others));
        return values(nearest.isEmpty() ? others : nearest);
    }

    private static List<Held> rank(List<Held> firms) {
        List<Held> ranked = firms.stream()
                .filter(firm -> firm.measured.isPresent())
                .sorted(Comparator.<Held>comparingDouble(Held::volatility)
                        .thenComparing(firm -> firm.decision.firmId()))
                .toList();
        return ranked.size() < RiskClass.FEWEST ? List.of() : ranked;
    }

    private List<Held> nearest(List<Held> firms) {
        if (firms.isEmpty()) {
            return firms;
        }
        int calmer = (int) firms.stream()
                .filter(firm -> firm.volatility() < testedVolatility.orElse(0))
                .count();
        int first = risk.firstKept(firms.size(), calmer);
        return firms.subList(first, first + RiskClass.kept(firms.size()));
    }

    void decisions(Consumer<Decision> each) {
        Set<Held> staying = new HashSet<>(kept);
        for (Held firm : held) {
            Decision made = firm.decision;
            if (ranked.isEmpty() || staying.contains(firm)) {
                each.accept(made);
            } else {
                Message why = rejection(firm);
                each.accept(new Decision(
                        made.firmId(), made.name(), false, why, made.value(), made.unadjusted(), made.review()));
            }
        }
    }

    private Message rejection(Held firm) {
        return firm.measured.isEmpty()
                ? MessageCode.VOLATILITY_MISSING.with(indicator, window.minYears(), firm.window)
                : MessageCode.VOLATILITY_OTHER.with(
                        indicator.show(firm.volatility()),
                        kept.size(),
                        ranked.size(),
                        risk,
                        indicator.show(kept.get(0).volatility()),
                        indicator.show(kept.get(kept.size() - 1).volatility()));
    }

    /** The steps that follow the funnel's own. */
    List<FunnelStep> steps() {
        if (ranked.isEmpty()) {
            return List.of();
        }
        Message measurable = MessageCode.STEP_VOLATILITY.with(window.minYears(), window.years());
        return List.of(
                new FunnelStep(measurable, (long) held.size() - ranked.size(), ranked.size()),
                new FunnelStep(MessageCode.STEP_RISK.with(risk), (long) ranked.size() - kept.size(), kept.size()));
    }

    Optional<Message> caution() {
        if (ranked.isEmpty()) {
            return Optional.of(MessageCode.RISK_NOT_MATCHED.with(
                    RiskClass.FEWEST,
                    held.stream().filter(firm -> firm.measured.isPresent()).count()));
        }
        return risk == RiskClass.OWN ? Optional.of(MessageCode.OWN_RISK.with()) : Optional.empty();
    }

    /** Empty where there were too few comparables to match. */
    Optional<RiskMatch> match(RangeEvaluator evaluator) {
        if (ranked.isEmpty()) {
            return Optional.empty();
        }
        int n = ranked.size();
        // Rank r lies in third ⌊3 r / n⌋, so a third starts at ⌈third × n / 3⌉.
        List<RiskMatch.Band> thirds = IntStream.range(0, 3)
                .mapToObj(third -> ranked.subList((third * n + 2) / 3, ((third + 1) * n + 2) / 3))
                .map(firms -> band(firms, Optional.of(quartiles(values(firms)))))
                .toList();
        Optional<Range> plain = evaluator.range(values(held));
        RiskMatch.Band matched = band(kept, evaluator.range(values(kept)));
        return Optional.of(new RiskMatch(risk, testedVolatility, held.size(), plain, matched, thirds));
    }

    private static RiskMatch.Band band(List<Held> firms, Optional<Range> range) {
        return new RiskMatch.Band(
                firms.size(),
                firms.get(0).volatility(),
                firms.get(firms.size() - 1).volatility(),
                range);
    }

    private static Range quartiles(double[] sorted) {
        return Range.ofQuartiles(sorted.length, i -> sorted[i]);
    }

    private static double[] values(List<Held> firms) {
        return firms.stream().mapToDouble(Held::value).sorted().toArray();
    }
}
