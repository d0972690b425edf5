package org.equirange.pricing.range;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.stats.Doubles;
import org.equirange.panel.AccountCheck;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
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
import org.equirange.pricing.search.YearCoverage;
import org.jspecify.annotations.Nullable;

/** A range test in progress. It keeps a few numbers for each accepted comparable, and nothing of the others. */
final class RangeExamination implements Examination {
    private final RangeMethod method;
    private final Subject subject;
    private final Period period;
    private final IndicatorCalculator calculator;
    private final YearCoverage coverage;
    private final Optional<RiskMatcher> matcher;
    private final List<String> ids = new ArrayList<>();
    /** The accepted candidates whose accounts do not add up. */
    private final Set<String> inconsistent = new HashSet<>();

    /** The accepted candidates whose cost of sales treats depreciation otherwise than the tested party's. */
    private final Set<String> otherCogs = new HashSet<>();

    private final Doubles values = new Doubles();
    private final Doubles unadjusted = new Doubles();
    private final TreeMap<Integer, Doubles> byYear = new TreeMap<>();
    private Funnel funnel;

    /** How many years the comparables' period ends before the tested firm's. */
    private int lag;

    private boolean surveying;
    private @Nullable String failure;

    /** An example of each kind of lack, by the step at which the search counts it. */
    private final Map<MessageCode, Message> exampleGaps = new EnumMap<>(MessageCode.class);

    RangeExamination(RangeMethod method, Subject subject) {
        this.method = method;
        this.subject = subject;
        period = method.period(subject.year());
        calculator = new IndicatorCalculator(method, subject, period);
        lag = subject.year() - method.search().years().last().orElse(subject.year());
        matcher = method.search().risk().map(risk -> new RiskMatcher(risk, method, subject));
        coverage = new YearCoverage(method.comparablesIndicator(), subject.year() - lag);
        funnel = new Funnel(method.search(), subject, period.plus(-lag));
        surveying = method.search().years().latest();
        if (surveying) {
            funnel.named().forEach(id -> subject.panel().find(id).ifPresent(this::count));
        }
    }

    @Override
    public Optional<Consumer<Firm>> survey() {
        return surveying && scansPanel() ? Optional.of(this::count) : Optional.empty();
    }

    @Override
    public boolean scansPanel() {
        return method.search().firms().isEmpty();
    }

    @Override
    public Optional<Predicate<Firm>> needsInFull() {
        return funnel.needsInFull();
    }

    @Override
    public Collection<String> named() {
        return funnel.named();
    }

    @Override
    public Optional<Decision> offer(Firm candidate) {
        endSurvey();
        if (!method.search().years().latest()) {
            count(candidate);
        }
        try {
            List<IndicatorCalculator.Measurement> measured = new ArrayList<>(1);
            Optional<Decision> decision = funnel.consider(
                    candidate,
                    () -> {
                        calculator.read(candidate, lag).ifPresent(measured::add);
                        return measured.isEmpty() ? Optional.of(gap(candidate)) : Optional.empty();
                    },
                    reason -> accepted(candidate, measured.get(0), reason));
            if (decision.filter(Decision::accepted).isEmpty()) {
                return decision;
            }
            if (AccountCheck.firstFailure(candidate, period.first() - lag, period.last() - lag)
                    .isPresent()) {
                inconsistent.add(candidate.id());
            }
            if (isGross()
                    && !candidate
                            .text(Attribute.COGS_BASIS)
                            .equals(subject.firm().text(Attribute.COGS_BASIS))) {
                otherCogs.add(candidate.id());
            }
            if (matcher.isPresent()) {
                matcher.get().hold(candidate, period.last() - lag, decision.get(), measured.get(0));
                return Optional.empty();
            }
            gather(candidate.id(), measured.get(0));
            return decision;
        } catch (Untestable e) {
            failure = requireNonNullElse(failure, e.reason());
            return Optional.of(Decision.rejected(candidate, e.reason()));
        }
    }

    private boolean isGross() {
        return method.indicator()
                .formula()
                .filter(formula -> formula.profit() == Field.GROSS_PROFIT)
                .isPresent();
    }

    private void count(Firm firm) {
        if (funnel.isCandidate(firm)) {
            coverage.add(firm);
        }
    }

    private void endSurvey() {
        if (surveying) {
            surveying = false;
            lag = subject.year() - coverage.latest();
            funnel = new Funnel(method.search(), subject, period.plus(-lag));
        }
    }

    private Message gap(Firm firm) {
        Message lack = calculator.lack(firm, lag);
        exampleGaps.put(
                Funnel.stepOfLack(lack.code()),
                MessageCode.EXAMPLE_GAP.with(firm.id(), lack.value("gap").text()));
        return lack;
    }

    private void gather(String id, IndicatorCalculator.Measurement measured) {
        ids.add(id);
        values.add(measured.value());
        // A return on equity is no mark-up, so a contract mark-up has no unadjusted range.
        if (calculator.adjusts() && calculator.markup().isEmpty()) {
            unadjusted.add(measured.unadjusted());
        }
        measured.byYear()
                .forEach((year, value) ->
                        byYear.computeIfAbsent(year, key -> new Doubles()).add(value));
    }

    private Decision accepted(Firm firm, IndicatorCalculator.Measurement measured, Message reason) {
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
        endSurvey();
        matcher.ifPresent(risk -> risk.release(this::gather));
        RangeConclusion conclusion = new RangeConclusion(method, subject, calculator);
        RangeEvaluator evaluator = conclusion.evaluator();
        double[] sorted = values.sorted();
        List<FunnelStep> steps = new ArrayList<>(funnel.steps(method.comparablesIndicator()));
        matcher.ifPresent(risk -> steps.addAll(risk.steps()));
        Optional<Range> range = evaluator.range(sorted);
        Optional<Firmness> firmness =
                range.map(known -> Firmness.of(evaluator, known, idsByValue(), sorted, method.seed()));
        Optional<Period> used = ids.isEmpty()
                ? Optional.empty()
                : Optional.of((byYear.isEmpty() ? period : new Period(byYear.firstKey(), byYear.lastKey())).plus(-lag));
        RangeConclusion.Searched searched = new RangeConclusion.Searched(
                sorted.length,
                new RangeFinding.Comparables(
                        period.plus(-lag),
                        used,
                        funnel.unreviewed(),
                        matcher.flatMap(risk -> risk.match(evaluator)),
                        calculator.markup()),
                evaluator.range(unadjusted.sorted()),
                firmness,
                conclusion.years(this::inYear),
                steps,
                cautions(evaluator, sorted, firmness));
        if (range.isEmpty()) {
            return conclusion.withoutRange(searched, whyNoRange(steps));
        }
        var comparables = new AdjustmentCalculator.Values(sorted, inYear(period.last()), period.last() - lag);
        return conclusion.ofDrawn(range.get(), searched, comparables);
    }

    @Override
    public void deferredDecisions(Consumer<Decision> each) {
        matcher.ifPresent(risk -> risk.decisions(each));
    }

    private List<String> idsByValue() {
        return IntStream.range(0, ids.size())
                .boxed()
                .sorted(Comparator.comparingDouble(values::get))
                .map(ids::get)
                .toList();
    }

    private double[] inYear(int testedYear) {
        return byYear.getOrDefault(testedYear, new Doubles()).sorted();
    }

    private List<Message> cautions(RangeEvaluator evaluator, double[] sorted, Optional<Firmness> firmness) {
        List<Message> cautions = new ArrayList<>(funnel.cautions());
        int last = period.last() - lag;
        if (coverage.isThin(last)) {
            cautions.add(
                    method.search().years().latest()
                            ? MessageCode.YEAR_THIN_AT_BEST.with(last, coverage.firmsIn(last), coverage.candidates())
                            : MessageCode.YEAR_THIN.with(coverage.firmsIn(last), coverage.candidates(), last));
        }
        matcher.flatMap(RiskMatcher::caution).ifPresent(cautions::add);
        Set<String> failing =
                ids.stream().filter(inconsistent::contains).collect(Collectors.toCollection(TreeSet::new));
        if (!failing.isEmpty()) {
            cautions.add(MessageCode.COMPARABLES_ACCOUNTS_FAIL.with(Funnel.some(failing)));
        }
        Set<String> unlike = ids.stream().filter(otherCogs::contains).collect(Collectors.toCollection(TreeSet::new));
        if (!unlike.isEmpty()) {
            boolean tested = !subject.firm().text(Attribute.COGS_BASIS).isEmpty();
            cautions.add(MessageCode.COGS_WITHOUT_DEPRECIATION.with(
                    tested ? subject.firm().id() : Funnel.some(unlike),
                    tested ? Funnel.some(unlike) : subject.firm().id()));
        }
        Set<String> blanket = funnel.blanketAccepts();
        if (!blanket.isEmpty()) {
            double[] without = matcher.isPresent()
                    ? matcher.get().valuesWithout(blanket)
                    : IntStream.range(0, ids.size())
                            .filter(i -> !blanket.contains(ids.get(i)))
                            .mapToDouble(values::get)
                            .sorted()
                            .toArray();
            Verdict verdict = evaluator.verdict(
                    without.length, i -> without[i], method.rule().percentile());
            cautions.add(MessageCode.BLANKET_ACCEPTS.with(Funnel.some(blanket), verdict));
        }
        evaluator.range(sorted).ifPresent(range -> {
            cautions.addAll(evaluator.cautions(sorted, true));
            firmness.filter(known -> known.decisiveCount() > 0)
                    .ifPresent(known -> cautions.add(MessageCode.ONE_DECIDES.with(known.decisiveCount(), range.n())));
            Indicator indicator = method.indicator();
            if (range.upper() - range.lower() > indicator.widestUsefulRange()) {
                cautions.add(MessageCode.WIDE_RANGE.with(indicator.show(range.lower()), indicator.show(range.upper())));
            }
        });
        return cautions;
    }

    /** Blames the step of the search from which on too few firms remained. */
    private List<Message> whyNoRange(List<FunnelStep> steps) {
        int needed = method.rule().fewest();
        FunnelStep cause = FunnelStep.leavingTooFew(steps, needed);
        Optional<Message> detail =
                Optional.ofNullable(exampleGaps.get(cause.criterion().code())).or(() -> funnel.usualGap(cause));
        Message noRange = MessageCode.NO_RANGE.with(method.rule().name(), needed, cause.screen(), cause.remaining());
        return Stream.concat(Stream.of(noRange), detail.stream()).toList();
    }
}
