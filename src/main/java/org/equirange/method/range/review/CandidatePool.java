package org.equirange.method.range.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Affiliates;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Firms;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.Request;
import org.equirange.pricing.Subject;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.CommonCurrency;
import org.equirange.pricing.search.ComparableYears;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Funnel;
import org.equirange.pricing.search.Review;
import org.equirange.pricing.search.Search;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.StoredRun;
import org.equirange.store.results.MatrixRow;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * The firms that a review of one tested party can touch: those that pass the screens, and those with a decision. One
 * pass over the stored panel finds them. After that the run's own {@link Examiner} gives the range for any decisions
 * on them from memory, without the database.
 */
public final class CandidatePool {
    /** Nobody reads more, and each is held in memory. */
    private static final int MAX_CANDIDATES = 10_000;

    /** The tests under some decisions, and the candidates in order of name. */
    public record Standing(
            List<ReportedTest> tests, List<Candidate> candidates, Period period, CommonCurrency currency) {
        public Indicator indicator() {
            return tests.get(0).method(RangeMethod.class).comparablesIndicator();
        }
    }

    private final Firm tested;
    private final OptionalInt year;
    private final Valuer valuer;
    private final Firms pool;
    private final List<Firm> candidates;
    private final Set<String> known;
    private final List<Outcome> onWholePanel;
    private final CandidateChanges changes;
    private final Likeness likeness;
    private Map<String, Review> lastReviews = Map.of();
    private @Nullable Standing last;

    /** Takes the tests of one firm that share a search, and so differ only in indicator or rule. */
    public CandidatePool(StoredRun run, Firm tested, OptionalInt year, List<RangeMethod> methods) {
        this.tested = tested;
        this.year = year;
        valuer = run.valuer();
        known = new HashSet<>(methods.get(0).search().reviews().keySet());
        Affiliates panel = run.affiliates();
        onWholePanel = new Examiner(panel, valuer).examine(List.of(request(methods)), (test, firm, decision) -> {
            if (isForReview(decision) && known.add(decision.firmId()) && known.size() > MAX_CANDIDATES) {
                throw Refusal.usage("More than " + Figures.count(MAX_CANDIDATES, "candidate") + " pass the screens for "
                        + tested.id() + ", which is too many to review. Add screens first.");
            }
        });
        if (onWholePanel.get(0).finding() instanceof Finding.Failure failure) {
            throw Refusal.usage(
                    "There is nothing to review, since the test cannot be carried out. " + failure.conclusion());
        }
        candidates = known.stream()
                .flatMap(id -> run.panel().find(id).stream())
                .sorted(Comparator.comparing((Firm firm) -> firm.text(Attribute.NAME), String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(Firm::id))
                .toList();
        pool = panel.over(Firms.of(Stream.concat(candidates.stream(), Stream.of(tested))
                .sorted(Comparator.comparing(Firm::id))
                .toList()));
        changes = CandidateChanges.of(run, tested.id(), candidates);
        likeness = new Likeness(run.panel().find(tested.entityId()).orElse(tested), candidates);
        List<ReportedTest> onPool = examine(methods).tests();
        for (int i = 0; i < methods.size(); i++) {
            if (onWholePanel.get(i).finding() instanceof RangeFinding whole
                    && !whole.range()
                            .equals(onPool.get(i).finding(RangeFinding.class).flatMap(RangeFinding::range))) {
                throw new IllegalStateException("The candidates alone do not give the range of the whole panel");
            }
        }
    }

    /** The methods, as they apply to one firm, that search for comparables. */
    public static List<RangeMethod> searching(List<Method> methods, Firm tested) {
        return methods.stream()
                .map(method -> method.forTested(Optional.of(tested)))
                .filter(method -> method instanceof RangeMethod range
                        && range.options().given().isEmpty())
                .map(RangeMethod.class::cast)
                .toList();
    }

    static boolean isForReview(Decision decision) {
        return decision.countsBeforeMatching()
                || decision.review().isPresent()
                || decision.ground().code() == MessageCode.UNREVIEWED;
    }

    public Likeness likeness() {
        return likeness;
    }

    public Firm tested() {
        return tested;
    }

    /** False once somebody has decided on a firm from outside the pool. */
    public boolean covers(Search search) {
        return known.containsAll(search.reviews().keySet());
    }

    /** Takes the same methods as the constructor, with any decisions that the pool {@link #covers}. */
    public synchronized Standing examine(List<RangeMethod> methods) {
        Map<String, Review> reviews = methods.get(0).search().reviews();
        if (last == null || !reviews.equals(lastReviews)) {
            last = examineAfresh(methods);
            lastReviews = reviews;
        }
        return last;
    }

    private Standing examineAfresh(List<RangeMethod> methods) {
        List<RangeMethod> fixed = IntStream.range(0, methods.size())
                .mapToObj(i -> inSameYears(methods.get(i), onWholePanel.get(i)))
                .toList();
        Map<Integer, List<MatrixRow>> matrix = new HashMap<>();
        Examiner.Matrix collector = (test, firm, decision) ->
                matrix.computeIfAbsent(test, key -> new ArrayList<>()).add(new MatrixRow(test, firm, decision, false));
        List<ReportedTest> tests = new ArrayList<>();
        for (Outcome outcome : new Examiner(pool, valuer).examine(List.of(request(fixed)), collector)) {
            tests.add(new ReportedTest(outcome, true, matrix.getOrDefault(outcome.test(), List.of()), true));
        }
        ReportedTest first = tests.get(0);
        RangeFinding found = first.finding(RangeFinding.class)
                .orElseThrow(() -> Refusal.usage("The test cannot be carried out. "
                        + first.outcome().finding().conclusion()));
        Period period = found.period().plus(-found.lag());
        Search search = fixed.get(0).search();
        Funnel funnel = new Funnel(search, new Subject(tested, first.year(), pool, valuer), period);
        Map<String, Decision> decisions =
                first.decisions().stream().collect(Collectors.toMap(Decision::firmId, decision -> decision));
        List<Candidate> reviewed = candidates.stream()
                .map(firm -> new Candidate(
                        firm,
                        Optional.ofNullable(search.reviews().get(firm.id())),
                        decisions.getOrDefault(firm.id(), Decision.rejected(firm, "Not among the named candidates")),
                        funnel.failedScreens(firm),
                        changes.of(firm),
                        Optional.ofNullable(search.reviews().get(firm.id()))
                                .filter(review -> !review.fits(firm) || changes.outdates(firm, review))
                                .isPresent()))
                .toList();
        return new Standing(tests, reviewed, period, CommonCurrency.of(search, tested, valuer.exchangeRates()));
    }

    /** The latest year is a fact about the whole industry, of which the pool has only a part. */
    private static RangeMethod inSameYears(RangeMethod method, Outcome onWholePanel) {
        Search search = method.search();
        if (!search.years().latest()
                || !search.firms().isEmpty()
                || !(onWholePanel.finding() instanceof RangeFinding found)) {
            return method;
        }
        OptionalInt last = OptionalInt.of(found.period().last() - found.lag());
        ComparableYears years = new ComparableYears(last, false, search.years().screenYears());
        return method.with(search.with(years));
    }

    private Request request(List<RangeMethod> methods) {
        return new Request(List.of(tested.id()), Optional.empty(), year, List.copyOf(methods));
    }
}
