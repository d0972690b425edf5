package org.equirange.pricing.price;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.pricing.Subject;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Funnel;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.pricing.search.Review;

/** Takes a table's rows through its screens and a reviewer's decisions. The order of the rows has no effect. */
public final class RowSearch {
    private static final int MIN_WITHOUT_WARNING = 6;

    /** A price so many times another is likelier to be in another unit than to be wrong. */
    private static final double OUT_OF_PROPORTION = 10;

    /** Where a row ends up, in the order of the accept/reject matrix. */
    private enum Fate {
        ACCEPTED,
        REJECTED_IN_REVIEW,
        UNREVIEWED,
        NO_PRICE,
        SCREENED_OUT,
        DEFECT
    }

    private final PriceRows rows;
    private final Map<String, Review> reviews;
    private final boolean reviewRequired;
    private final Fate[] fates;
    private final long[] removedByScreen;
    private final Set<String> absent;
    private final Set<String> lapsed = new TreeSet<>();
    private long restored;
    private long unreviewed;
    private long unpriced;
    private long rejected;

    /** With {@code reviewRequired}, only the rows that a reviewer accepted count. */
    public RowSearch(PriceRows rows, Map<String, Review> reviews, boolean reviewRequired) {
        this.rows = rows;
        this.reviews = reviews;
        this.reviewRequired = reviewRequired;
        fates = new Fate[rows.size()];
        removedByScreen = new long[rows.screens().size()];
        absent = new TreeSet<>(reviews.keySet());
        for (int row = 0; row < fates.length; row++) {
            absent.remove(rows.id(row));
            absent.remove(rows.writtenId(row));
            fates[row] = rows.defect(row).isPresent() ? Fate.DEFECT : sort(row);
        }
    }

    private Fate sort(int row) {
        Review review = review(row).orElse(null);
        List<PriceRows.RowScreen> failed = failedScreens(row);
        boolean priced = rows.price(row).isPresent();
        if (!failed.isEmpty()) {
            removedByScreen[rows.screens().indexOf(failed.get(0))]++;
            if (review == null || !review.accepted()) {
                return Fate.SCREENED_OUT;
            } else if (notOverridden(failed, review).isPresent()) {
                lapsed.add(rows.id(row));
                return Fate.SCREENED_OUT;
            }
            restored += priced ? 1 : 0;
            return priced ? Fate.ACCEPTED : Fate.NO_PRICE;
        } else if (!priced) {
            unpriced++;
            return Fate.NO_PRICE;
        } else if (review == null) {
            unreviewed++;
            return reviewRequired ? Fate.UNREVIEWED : Fate.ACCEPTED;
        }
        rejected += review.accepted() ? 0 : 1;
        return review.accepted() ? Fate.ACCEPTED : Fate.REJECTED_IN_REVIEW;
    }

    /** The rule's range of the accepted rows, and the price against it. {@code cautions} are those about the transaction. */
    public Assessment assess(PriceTerms terms, Subject subject, PriceBase base, List<Message> cautions) {
        double[] sorted = IntStream.range(0, fates.length)
                .filter(row -> fates[row] == Fate.ACCEPTED)
                .mapToDouble(row -> rows.price(row).orElseThrow())
                .sorted()
                .toArray();
        List<Message> all = new ArrayList<>(cautions);
        all.addAll(rows.cautions());
        if (!absent.isEmpty()) {
            all.add(MessageCode.NOT_IN_TABLE.with(Funnel.some(absent)));
        }
        if (!lapsed.isEmpty()) {
            all.add(MessageCode.ACCEPTS_LAPSED.with(Funnel.some(lapsed)));
        }
        PriceRange range = PriceRange.drawn(terms, sorted).orElse(null);
        if (range == null) {
            int needed = terms.rule().fewest();
            FunnelStep step = FunnelStep.leavingTooFew(funnel(), needed);
            Message cause = MessageCode.NO_RANGE.with(terms.rule().name(), needed, step.screen(), step.remaining());
            return Assessment.withoutRange(sorted.length, base, cause, all);
        }
        if (sorted.length < MIN_WITHOUT_WARNING) {
            all.add(MessageCode.FEW_COMPARABLES.with(sorted.length));
        }
        double median = range.range().median();
        double price = terms.price().orElse(0);
        if (Math.min(median, price) > 0 && Math.max(median, price) >= OUT_OF_PROPORTION * Math.min(median, price)) {
            all.add(MessageCode.PRICES_UNLIKE.with(
                    terms.metric().show(median), terms.metric().show(price)));
        }
        return Assessment.of(terms, subject, range, base, all);
    }

    public List<FunnelStep> funnel() {
        List<FunnelStep> steps = new ArrayList<>();
        steps.add(new FunnelStep(MessageCode.STEP_ROWS.with(rows.source()), 0, fates.length));
        BiConsumer<Message, Long> add = (step, removed) -> steps.add(
                new FunnelStep(step, removed, steps.get(steps.size() - 1).remaining() - removed));
        long defects = Stream.of(fates).filter(Fate.DEFECT::equals).count();
        if (defects > 0) {
            add.accept(MessageCode.STEP_NO_TRANSACTION.with(), defects);
        }
        for (int i = 0; i < removedByScreen.length; i++) {
            add.accept(rows.screens().get(i).step(), removedByScreen[i]);
        }
        add.accept(MessageCode.STEP_NO_PRICE.with(), unpriced);
        if (restored > 0) {
            add.accept(MessageCode.STEP_RESTORED.with(), -restored);
        }
        if (!reviews.isEmpty()) {
            add.accept(MessageCode.STEP_REVIEW.with(), rejected);
        }
        if (reviewRequired) {
            add.accept(MessageCode.STEP_UNREVIEWED.with(), unreviewed);
        }
        return steps;
    }

    /** How many rows passed the screens without a reviewer's decision. */
    public long unreviewed() {
        return unreviewed;
    }

    /** Every row's index: the accepted first, then those rejected in the review, each by identifier. */
    public IntStream inOrder() {
        return IntStream.range(0, fates.length)
                .boxed()
                .sorted(Comparator.<Integer, Fate>comparing(row -> fates[row]).thenComparing(rows::id))
                .mapToInt(row -> row);
    }

    /** Whether a reviewer should see the row: it has a price and passes the screens, or it has a decision. */
    public boolean isCandidate(int row) {
        return fates[row].compareTo(Fate.UNREVIEWED) <= 0
                || (fates[row] != Fate.DEFECT && review(row).isPresent());
    }

    /** The identifiers that have a decision, and no row. */
    public Set<String> absent() {
        return Collections.unmodifiableSet(absent);
    }

    public List<PriceRows.RowScreen> failedScreens(int row) {
        return rows.screens().stream()
                .filter(screen -> !screen.passes().test(row))
                .toList();
    }

    /** The row's line of the accept/reject matrix. */
    public Decision decision(int row) {
        return new Decision(
                rows.id(row),
                rows.name(row),
                fates[row] == Fate.ACCEPTED,
                ground(row),
                rows.price(row),
                OptionalDouble.empty(),
                review(row));
    }

    private Optional<Review> review(int row) {
        return Optional.ofNullable(reviews.getOrDefault(rows.id(row), reviews.get(rows.writtenId(row))));
    }

    private Message ground(int row) {
        Review review = review(row).orElse(null);
        List<PriceRows.RowScreen> failed = failedScreens(row);
        if (fates[row] == Fate.DEFECT || fates[row] == Fate.NO_PRICE) {
            return rows.defect(row).orElseGet(() -> rows.priceGap(row));
        } else if (failed.isEmpty()) {
            return review != null
                    ? MessageCode.REVIEWED.with(review.reason())
                    : (reviewRequired ? MessageCode.UNREVIEWED : MessageCode.PASSED).with();
        } else if (review == null || !review.accepted()) {
            return failed.get(0).reason().apply(row);
        }
        return notOverridden(failed, review)
                .map(screen ->
                        MessageCode.LAPSED.with(screen.reason().apply(row).text(), screen.key()))
                .orElseGet(() -> MessageCode.OVERRIDDEN.with(
                        review.reason().replaceFirst("\\.$", ""),
                        failed.get(0).key(),
                        failed.stream()
                                .map(screen -> screen.reason().apply(row).text())
                                .collect(joining("; "))));
    }

    private static Optional<PriceRows.RowScreen> notOverridden(List<PriceRows.RowScreen> failed, Review accept) {
        return accept.overrides()
                .flatMap(keys -> failed.stream()
                        .filter(screen -> !keys.contains(screen.key()))
                        .findFirst());
    }
}
