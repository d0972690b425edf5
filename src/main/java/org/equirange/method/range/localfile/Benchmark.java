package org.equirange.method.range.localfile;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.equirange.report.model.Sentences.phrase;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.document.TableCell;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.outlook.TrueUp;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.RiskMatch;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.range.YearsUsed;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.pricing.search.Review;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;
import org.equirange.store.results.MatrixRow;

/**
 * A range test with the firms behind it. Other members of the group are counted in its funnel, and never named.
 *
 * @param accepted in ascending order of value
 * @param rejected the reviewers' rejections, then the first of the screens'; none that failed on its industry
 * @param rejections how many {@code rejected} would be if it were whole
 * @param unreviewed those that count without a reviewer's decision, if only in the matching on risk
 */
record Benchmark(
        ReportedTest test,
        RangeMethod method,
        RangeFinding found,
        Firm tested,
        List<Decision> accepted,
        List<Decision> rejected,
        long rejections,
        List<Decision> unreviewed,
        Counts counts) {
    /**
     * What the steps of the search do not tell apart.
     *
     * @param client the members of the group that are in the panel only as the client: the tested entity, its segments and the study's entities
     * @param lacking those that a criterion rejected for want of the data that it needs
     */
    record Counts(long client, long lacking) {}

    private static final int MAX_SCREENED_OUT = 1000;
    private static final Pattern USUAL_GOAL = Pattern.compile("the (median|mean|midpoint) of (\\S+)");
    private static final Set<MessageCode> UNLISTED = Set.of(
            MessageCode.TESTED_FIRM,
            MessageCode.IN_GROUP,
            MessageCode.SEGMENT,
            MessageCode.INDUSTRY_OTHER,
            MessageCode.INDUSTRY_EXCLUDED,
            MessageCode.ABSENT);

    static Benchmark of(ReportModel report, AuthorText author, ReportedTest listed) {
        Outcome outcome = listed.outcome();
        List<MatrixRow> accepted = new ArrayList<>();
        List<Decision> reviewed = new ArrayList<>();
        List<Decision> screened = new ArrayList<>();
        List<Decision> unreviewed = new ArrayList<>();
        Set<String> decided =
                listed.method(RangeMethod.class).search().reviews().keySet();
        List<String> related = new ArrayList<>();
        AtomicLong lacking = new AtomicLong();
        AtomicLong rejections = new AtomicLong();
        report.run().scanMatrix(outcome, row -> {
            Decision decision = row.decision();
            switch (decision.ground().code()) {
                case TESTED_FIRM, IN_GROUP -> related.add(decision.firmId());
                case FIGURE_MISSING, ATTRIBUTE_MISSING, RATE_MISSING -> lacking.incrementAndGet();
                default -> {}
            }
            if (decision.countsBeforeMatching() && !decided.contains(decision.firmId())) {
                unreviewed.add(decision);
            }
            if (decision.accepted()) {
                accepted.add(row);
            } else if (!UNLISTED.contains(decision.ground().code())) {
                rejections.incrementAndGet();
                if (decision.ground().code() == MessageCode.REVIEWED
                        || (decision.countsBeforeMatching() && decision.review().isPresent())) {
                    reviewed.add(decision);
                } else if (screened.size() < MAX_SCREENED_OUT) {
                    screened.add(decision);
                }
            }
            return true;
        });
        ReportedTest test = new ReportedTest(outcome, true, accepted, false);
        Firm tested = author.inCurrency(report.asTested(test));
        return new Benchmark(
                test,
                test.method(RangeMethod.class),
                test.found(RangeFinding.class),
                tested,
                test.accepted(),
                Stream.concat(reviewed.stream(), screened.stream()).toList(),
                rejections.get(),
                unreviewed,
                new Counts(
                        related.stream()
                                .filter(id -> isClient(report, id, tested))
                                .count(),
                        lacking.get()));
    }

    private static boolean isClient(ReportModel report, String id, Firm tested) {
        return id.equals(tested.entityId())
                || report.run().study().entities().stream()
                        .anyMatch(entity -> entity.id().equals(id))
                || report.firm(id)
                        .filter(firm -> firm.isSegment()
                                || !firm.provenance().citations().isEmpty())
                        .isPresent();
    }

    Indicator indicator() {
        return method.indicator();
    }

    String indicatorName() {
        return Vocabulary.indicator(indicator());
    }

    TableCell cell(double value) {
        return cell(indicator(), value);
    }

    /** A column keeps two decimals, where a sentence would show more digits of a tiny rate. */
    static TableCell cell(Indicator indicator, double value) {
        return TableCell.of(
                value,
                known -> indicator == Indicator.BERRY_RATIO || Math.abs(known) >= 0.01
                        ? indicator.show(known)
                        : String.format(Locale.ROOT, "%.2f%%", 100 * known).replace("-0.00", "0.00"));
    }

    /** The years on which the tested party's result rests, in words. */
    String testedYears() {
        return words(found.testedYears(method.judged(test.year())));
    }

    /** The years on which the comparables' results rest, in words. */
    String comparablesYears() {
        return words(found.comparablesYears());
    }

    private static String words(YearsUsed used) {
        return used.period()
                .map(Vocabulary::years)
                .orElseGet(() -> Vocabulary.list(
                        "and", used.years().stream().map(String::valueOf).toList()));
    }

    /** A comparable's ratio in one of its years, if that year counts. Adjusting it needs the working capital of both sides. */
    Optional<Ratio> counted(Firm firm, int year) {
        return comparablesFormula()
                .ratio(firm, year)
                .filter(ratio -> method.workingCapital().isEmpty()
                        || (WorkingCapital.of(firm, year).isPresent()
                                && formula().ratio(tested, year + found.lag()).isPresent()));
    }

    Period comparablesPeriod() {
        return found.period().plus(-found.lag());
    }

    /** Whether the range was given, as by an advance agreement, so that there is no search. */
    boolean isGiven() {
        return method.options().given().isPresent();
    }

    /** Whether the tested year's figures are partly a forecast. */
    boolean isOutlook() {
        return found.trueUp()
                .filter(trueUp -> trueUp.basis() != TrueUp.Basis.ACTUAL)
                .isPresent();
    }

    /** What tells this test from the entity's others. */
    String title() {
        StringJoiner title = new StringJoiner(", ");
        if (tested.isSegment()) {
            title.add(phrase("test.segment", tested.text(Attribute.SEGMENT)));
        }
        title.add(method.options().markup().isPresent() ? phrase("test.markup", indicatorName()) : indicatorName());
        found.riskMatch()
                .ifPresent(match -> title.add(phrase("test.risk", match.risk().key())));
        String rule = method.rule().practice().title();
        title.add(isGiven() ? phrase("test.given") : phrase("test.rule", rule));
        return title + ", " + test.year();
    }

    Indicator.Formula formula() {
        return indicator().formula().orElseThrow();
    }

    /** Differs from {@link #formula} for a mark-up from the comparables' returns on equity. */
    Indicator.Formula comparablesFormula() {
        return method.comparablesIndicator().formula().orElseThrow();
    }

    /** A formula's base in words, less any pass-through costs of the tested party. */
    String base(Indicator.Formula formula) {
        Field less = formula.less();
        String base = Vocabulary.field(formula.base());
        if (less != null) {
            base = less == Field.OPERATING_PROFIT
                    ? phrase("base.costs")
                    : phrase("base.less", base, Vocabulary.field(less));
        }
        base = phrase("base." + formula.timing().name().toLowerCase(Locale.ROOT), base);
        return formula.passesThrough(tested, test.year())
                ? phrase("base.less", base, Vocabulary.field(Field.PASS_THROUGH_COSTS))
                : base;
    }

    RuleText rule() {
        return new RuleText(method.rule(), found.n());
    }

    static String name(Decision company) {
        return Vocabulary.tidyName(company.name(), company.firmId());
    }

    /** Names that tell these companies apart: two of one name also get their identifiers. */
    static Function<Decision, String> distinctNames(List<Decision> companies) {
        Map<String, Long> counts = companies.stream().collect(groupingBy(Benchmark::name, counting()));
        return company ->
                name(company) + (counts.getOrDefault(name(company), 0L) > 1 ? " (" + company.firmId() + ")" : "");
    }

    String conclusion() {
        String years = testedYears();
        String value = indicator().show(found.testedValue());
        String result = phrase("conclusion.result", indicatorName(), Vocabulary.tidyName(tested), years, value);
        Range range = found.range().orElse(null);
        if (range == null) {
            return result + " " + phrase("conclusion.no-range", Sentences.count("count.comparables", found.n()));
        }
        String ends = Vocabulary.ends(indicator(), range);
        String median = indicator().show(range.median());
        String place = Vocabulary.place(found.verdict());
        String placement = range.fromMedian() && found.verdict() == Verdict.BELOW
                ? phrase("conclusion.under-median", median, ends)
                : isGiven()
                        ? phrase("conclusion.place-given", place, ends)
                        : phrase("conclusion.place", place, ends, median);
        return Stream.concat(
                        Stream.of(result, placement),
                        found.statement().stream().skip(1).map(this::consequence))
                .collect(joining(" "));
    }

    private String consequence(Message sentence) {
        return switch (sentence.code()) {
            case NO_ADJUSTMENT ->
                phrase(isGiven() || isOutlook() ? "conclusion.not-indicated" : "conclusion.consistent");
            case ADJUST, ADJUST_AFTER_TAX -> {
                String change = Vocabulary.change(
                        found.adjustment().orElse(0), tested, formula().profit(), test.year());
                yield phrase("conclusion.adjust", change, goal(sentence))
                        + found.adjustmentBeforeTax().stream()
                                .mapToObj(amount -> " "
                                        + phrase("conclusion.before-tax", Vocabulary.money(Math.abs(amount), tested)))
                                .collect(joining());
            }
            case RISK_MATCHED -> {
                Range plain = found.riskMatch().flatMap(RiskMatch::plain).orElseThrow();
                yield phrase("conclusion.matched", sentence.value("n").text(), Vocabulary.ends(indicator(), plain));
            }
            case COMPARABLES_PERIOD -> phrase("conclusion.period", comparablesYears());
            default -> Vocabulary.sentence(sentence);
        };
    }

    /** The calculation words a target in English, so the usual ones are put in the study's own wording. */
    private static String goal(Message adjustment) {
        String goal = adjustment.value("goal").text();
        Matcher usual = USUAL_GOAL.matcher(goal);
        return usual.matches() ? phrase("conclusion.goal", phrase("target." + usual.group(1)), usual.group(2)) : goal;
    }

    Optional<Review> review(String firm) {
        return Optional.ofNullable(method.search().reviews().get(firm));
    }

    boolean hasSameSearch(Benchmark other) {
        return !isGiven()
                && steps().equals(other.steps())
                && comparablesYears().equals(other.comparablesYears())
                && method.search().vendorSteps().equals(other.method.search().vendorSteps())
                && rejected.equals(other.rejected)
                && firms().equals(other.firms());
    }

    /** The funnel without the name of the indicator, so that tests of two indicators can share a search. */
    private List<FunnelStep> steps() {
        return found.funnel().stream()
                .map(step -> step.criterion().code() == MessageCode.STEP_INDICATOR
                                && found.riskMatch().isEmpty()
                        ? new FunnelStep(step.criterion().value("period").text(), step.removed(), step.remaining())
                        : step)
                .toList();
    }

    private Set<String> firms() {
        return accepted.stream().map(Decision::firmId).collect(Collectors.toSet());
    }
}
