package org.equirange.pricing.search;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Affiliates;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * A search for comparables in progress. The screens come first and the review last. Each candidate is counted at the
 * first step that it fails, even if a reviewer then brings it back.
 */
public final class Funnel {
    /** In a larger panel, firms outside the industries searched are counted but not listed in the matrix. */
    public static final long LIST_ALL_UP_TO = 10_000;

    private static final int MAX_NAMED_IN_A_WARNING = 20;

    /** A step with its count, and what the firms that it removed lack. */
    private static final class Step {
        long removed;
        final Map<String, Long> gaps = new TreeMap<>();
    }

    /** A screen that a firm fails, and why. */
    private record Failed(int index, Screen screen, Message ground) {}

    private final Search search;
    private final Firm tested;
    private final Set<String> affiliates;
    private final Period period;
    private final List<Screen> screens = new ArrayList<>();
    private final List<Screen> industries;
    private final boolean listsAll;
    private final Set<String> unseen;
    private final List<Message> warnings = new ArrayList<>();
    private final List<Step> screened = new ArrayList<>();
    private final Set<String> blanketAccepts = new TreeSet<>();
    private final Set<String> lapsed = new TreeSet<>();
    private final Set<String> renamed = new TreeSet<>();
    /** The comparables that belong to a group, which matters while the tested entity's own is not known. */
    private final Set<String> inGroups = new TreeSet<>();

    private final UnmatchedTerms terms;
    private final Map<String, Long> withoutRate = new TreeMap<>();
    private final Map<MessageCode, Long> unmeasured = new EnumMap<>(MessageCode.class);
    private boolean isGroupUnknown;
    private long offered;
    private long related;
    private long segments;

    private long rejected;
    private long unreviewed;
    private long restored;

    /** Takes the comparables' period. */
    public Funnel(Search search, Subject subject, Period period) {
        this.search = search;
        this.tested = subject.firm();
        affiliates = Affiliates.relatedTo(tested, subject.panel());
        isGroupUnknown = !affiliates.isEmpty() && tested.text(Attribute.GROUP).isEmpty();
        this.period = period;
        String industry = tested.industryGroup(subject.valuer().assumptions().industryDigits());
        if (search.ownIndustry() && industry.isEmpty()) {
            warnings.add(MessageCode.NO_INDUSTRY.with(tested.id()));
        } else if (search.ownIndustry()) {
            screens.add(new IndustryScreen(List.of(industry), false));
        }
        search.screens().forEach(screen -> screens.add(screen.forTested(tested).withRates(subject.exchangeRates())));
        for (Screen screen : screens) {
            screened.add(new Step());
            if (screen instanceof ColumnRatioScreen ratio) {
                ratio.unitDoubt(subject.panel()).ifPresent(warnings::add);
            }
        }
        industries = screens.stream().filter(IndustryScreen.class::isInstance).toList();
        listsAll = !search.firms().isEmpty() || subject.panel().count() <= LIST_ALL_UP_TO;
        unseen = new TreeSet<>(search.firms().isEmpty() ? search.reviews().keySet() : search.firms());
        terms = new UnmatchedTerms(search.screens(), needsInFull().orElse(firm -> true));
    }

    /** The named candidates and those a reviewer added to them; empty where the whole panel is searched. */
    public Collection<String> named() {
        Set<String> named = new TreeSet<>(search.firms());
        search.reviews().forEach((id, review) -> {
            if (review.accepted() && !search.firms().isEmpty()) {
                named.add(id);
            }
        });
        return named;
    }

    /** Whether a firm is independent of the tested one and in the industries searched. */
    public boolean isCandidate(Firm firm) {
        return isOfIndustry(firm) && !isRelated(firm) && !firm.isSegment();
    }

    /** Where the first screen picks industries, a firm outside them is only counted, unless it is listed or reviewed. */
    public Optional<Predicate<Firm>> needsInFull() {
        return screens.stream()
                .findFirst()
                .filter(first -> !listsAll && first instanceof IndustryScreen industry && !industry.excluding())
                .map(first -> firm -> first.accepts(firm, period)
                        || isRelated(firm)
                        || firm.isSegment()
                        || search.reviews().containsKey(firm.id()));
    }

    /**
     * Takes a candidate through the steps.
     *
     * @param measure decides on a firm that got through, given the reason for accepting it
     */
    public Optional<Decision> offer(Firm firm, Function<String, Decision> measure) {
        return consider(firm, Optional::empty, ground -> measure.apply(ground.text()));
    }

    /**
     * As {@link #offer}, with reasons as codes.
     *
     * @param gap why the firm has no value of the indicator, if it has none
     */
    public Optional<Decision> consider(
            Firm firm, Supplier<Optional<Message>> gap, Function<Message, Decision> measure) {
        Optional<Decision> decision = decide(firm, gap, measure);
        String group = firm.text(Attribute.GROUP);
        if (isGroupUnknown && !group.isEmpty()) {
            if (isRelated(firm)) {
                isGroupUnknown = false;
            } else if (!group.equals(firm.id())
                    && decision.filter(Decision::accepted).isPresent()) {
                inGroups.add(firm.id() + " (" + group + ")");
            }
        }
        return decision;
    }

    private Optional<Decision> decide(Firm firm, Supplier<Optional<Message>> gap, Function<Message, Decision> measure) {
        offered++;
        unseen.remove(firm.id());
        Optional<Review> review = Optional.ofNullable(search.reviews().get(firm.id()));
        if (review.isPresent() && !review.get().fits(firm)) {
            renamed.add(firm.id() + " (then " + review.get().name() + ", now " + firm.text(Attribute.NAME) + ")");
        }
        terms.see(firm);
        if (isRelated(firm)) {
            related++;
            MessageCode ground = firm.id().equals(tested.id()) ? MessageCode.TESTED_FIRM : MessageCode.IN_GROUP;
            return Optional.of(Decision.rejected(firm, ground.with()).reviewed(review));
        }
        if (firm.isSegment()) {
            segments++;
            return Optional.of(
                    Decision.rejected(firm, MessageCode.SEGMENT.with()).reviewed(review));
        }
        if (review.isPresent()) {
            return Optional.of(reviewed(firm, review.get(), gap, measure).reviewed(review));
        }
        for (int i = 0; i < screens.size(); i++) {
            Screen screen = screens.get(i);
            if (!screen.accepts(firm, window(screen))) {
                screened.get(i).removed++;
                if (!listsAll && !isOfIndustry(firm)) {
                    return Optional.empty();
                }
                Step step = screened.get(i);
                screen.gap(firm, window(screen)).ifPresent(lack -> step.gaps.merge(lack, 1L, Long::sum));
                return Optional.of(screenedOut(firm, screen.rejection(firm, window(screen))));
            }
        }
        return Optional.of(passed(firm, Optional.empty(), gap, measure));
    }

    private Decision screenedOut(Firm firm, Message ground) {
        if (ground.code() == MessageCode.RATE_MISSING) {
            withoutRate.merge(firm.text(Attribute.CURRENCY), 1L, Long::sum);
        }
        return Decision.rejected(firm, ground);
    }

    private Decision reviewed(
            Firm firm, Review review, Supplier<Optional<Message>> gap, Function<Message, Decision> measure) {
        List<Failed> failed = failures(firm);
        if (failed.isEmpty()) {
            return passed(firm, Optional.of(review), gap, measure);
        }
        Failed first = failed.get(0);
        screened.get(first.index()).removed++;
        if (!review.accepted()) {
            return Decision.rejected(firm, first.ground());
        }
        for (Failed failure : failed) {
            if (!review.overrides(failure.screen())) {
                lapsed.add(firm.id());
                return Decision.rejected(
                        firm,
                        MessageCode.LAPSED.with(
                                failure.ground().text(), failure.screen().setting()));
            }
        }
        Decision decision = gap.get()
                .map(why -> Decision.rejected(firm, why))
                .orElseGet(() -> measure.apply(MessageCode.OVERRIDDEN.with(
                        review.reason().replaceFirst("\\.$", ""),
                        first.screen().setting(),
                        failed.stream().map(failure -> failure.ground().text()).collect(joining("; ")))));
        if (decision.accepted()) {
            restored++;
            if (review.overrides().isEmpty()) {
                blanketAccepts.add(firm.id());
            }
        }
        return decision;
    }

    /**
     * Why a firm is counted at a step, if it is.
     *
     * @param decided the ground of its row in the matrix, unless it has none or is an ordinary comparable
     */
    public Optional<Message> groundAt(FunnelStep step, Firm firm, Optional<Message> decided) {
        MessageCode asked = step.criterion().code();
        if (isRelated(firm) || firm.isSegment()) {
            return decided.filter(
                    any -> asked == (isRelated(firm) ? MessageCode.STEP_GROUP : MessageCode.STEP_SEGMENTS));
        }
        Optional<Failed> failed = failures(firm).stream().findFirst();
        if (failed.isPresent() && asked != MessageCode.STEP_RESTORED) {
            return failed.filter(first -> first.screen().criterion().equals(step.criterion()))
                    .map(Failed::ground);
        }
        return decided.filter(ground -> asked
                == switch (ground.code()) {
                    case OVERRIDDEN -> MessageCode.STEP_RESTORED;
                    case REVIEWED -> MessageCode.STEP_REVIEW;
                    case UNREVIEWED -> MessageCode.STEP_UNREVIEWED;
                    case VOLATILITY_MISSING -> MessageCode.STEP_VOLATILITY;
                    case VOLATILITY_OTHER -> MessageCode.STEP_RISK;
                    default -> stepOfLack(ground.code());
                });
    }

    /** The keys of the screens that a firm fails, which an accept must override to keep it in. */
    public List<String> failedScreens(Firm firm) {
        return failures(firm).stream()
                .map(failed -> failed.screen().setting())
                .distinct()
                .toList();
    }

    /** A screen that cannot judge a reviewed firm does not stop the test, since the reviewer has judged it. */
    private List<Failed> failures(Firm firm) {
        List<Failed> failed = new ArrayList<>();
        for (int i = 0; i < screens.size(); i++) {
            Screen screen = screens.get(i);
            try {
                if (!screen.accepts(firm, window(screen))) {
                    failed.add(new Failed(i, screen, screen.rejection(firm, window(screen))));
                }
            } catch (Untestable e) {
                failed.add(new Failed(i, screen, MessageCode.TEXT.with(e.reason())));
            }
        }
        return failed;
    }

    private Decision passed(
            Firm firm, Optional<Review> review, Supplier<Optional<Message>> gap, Function<Message, Decision> measure) {
        Optional<Message> missing = gap.get();
        if (missing.isPresent()) {
            unmeasured.merge(stepOfLack(missing.get().code()), 1L, Long::sum);
            return Decision.rejected(firm, missing.get());
        }
        if (review.isPresent() && !review.get().accepted()) {
            rejected++;
            return Decision.rejected(
                    firm, MessageCode.REVIEWED.with(review.get().reason()));
        }
        if (review.isEmpty() && search.reviewRequired()) {
            unreviewed++;
            return Decision.rejected(firm, MessageCode.UNREVIEWED.with());
        }
        Decision decision = measure.apply(review.map(by -> MessageCode.REVIEWED.with(by.reason()))
                .orElse((search.firms().isEmpty() ? MessageCode.PASSED : MessageCode.NAMED).with()));
        if (!decision.accepted()) {
            unmeasured.merge(MessageCode.STEP_INDICATOR, 1L, Long::sum);
        }
        unreviewed += decision.accepted() && review.isEmpty() ? 1 : 0;
        return decision;
    }

    /** The step that counts a firm which passed the screens, and has no value for this reason. */
    public static MessageCode stepOfLack(MessageCode reason) {
        return switch (reason) {
            case WORKING_CAPITAL_MISSING -> MessageCode.STEP_WORKING_CAPITAL;
            case ROE_VOLATILITY_MISSING -> MessageCode.STEP_ROE_VOLATILITY;
            default -> MessageCode.STEP_INDICATOR;
        };
    }

    /** The steps in order. The one that brings firms back removes a negative number. */
    public List<FunnelStep> steps(Indicator indicator) {
        List<FunnelStep> steps = new ArrayList<>(List.of(new FunnelStep(
                (search.firms().isEmpty() ? MessageCode.STEP_ALL : MessageCode.STEP_NAMED).with(), 0, offered)));
        BiConsumer<Message, Long> add = (criterion, removed) -> steps.add(
                new FunnelStep(criterion, removed, steps.get(steps.size() - 1).remaining() - removed));
        add.accept(MessageCode.STEP_GROUP.with(), related);
        if (segments > 0) {
            add.accept(MessageCode.STEP_SEGMENTS.with(), segments);
        }
        for (int i = 0; i < screens.size(); i++) {
            add.accept(screens.get(i).criterion(), screened.get(i).removed);
        }
        add.accept(
                MessageCode.STEP_INDICATOR.with(indicator, period),
                unmeasured.getOrDefault(MessageCode.STEP_INDICATOR, 0L));
        for (Message step :
                List.of(MessageCode.STEP_WORKING_CAPITAL.with(period), MessageCode.STEP_ROE_VOLATILITY.with())) {
            Optional.ofNullable(unmeasured.get(step.code())).ifPresent(removed -> add.accept(step, removed));
        }
        if (restored > 0) {
            add.accept(MessageCode.STEP_RESTORED.with(), -restored);
        }
        if (!search.reviews().isEmpty()) {
            add.accept(MessageCode.STEP_REVIEW.with(), rejected);
        }
        if (search.reviewRequired()) {
            add.accept(MessageCode.STEP_UNREVIEWED.with(), unreviewed);
        }
        return steps;
    }

    /** What most of the firms lack that a screen removed, if missing data is why. */
    public Optional<Message> usualGap(FunnelStep step) {
        return IntStream.range(0, screens.size())
                .filter(i -> screens.get(i).criterion().equals(step.criterion()))
                .limit(1)
                .mapToObj(screened::get)
                .flatMap(counts -> counts.gaps.entrySet().stream())
                .max(Map.Entry.comparingByValue())
                .filter(gap -> 2 * gap.getValue() >= step.removed())
                .map(gap -> MessageCode.USUAL_GAP.with(step.removed(), gap.getValue(), gap.getKey()));
    }

    /** The firms that got through every screen without a reviewer's decision. */
    public long unreviewed() {
        return unreviewed;
    }

    /** The comparables that fail a screen, and that an accept without {@code overrides} keeps in. */
    public Set<String> blanketAccepts() {
        return Collections.unmodifiableSet(blanketAccepts);
    }

    public List<String> warnings() {
        return cautions().stream().map(Message::text).toList();
    }

    /** The warnings as codes. */
    public List<Message> cautions() {
        List<Message> cautions = new ArrayList<>(warnings);
        if (!unseen.isEmpty()) {
            cautions.add(MessageCode.NOT_IN_PANEL.with(some(unseen)));
        }
        cautions.addAll(terms.cautions());
        if (!renamed.isEmpty()) {
            cautions.add(MessageCode.DECIDED_UNDER_OTHER_NAME.with(some(renamed)));
        }
        if (!withoutRate.isEmpty()) {
            long firms =
                    withoutRate.values().stream().mapToLong(Long::longValue).sum();
            cautions.add(MessageCode.RATES_MISSING.with(Figures.count(firms, "candidate"), some(withoutRate.keySet())));
        }
        if (!lapsed.isEmpty()) {
            cautions.add(MessageCode.ACCEPTS_LAPSED.with(some(lapsed)));
        }
        if (isGroupUnknown && !inGroups.isEmpty()) {
            cautions.add(MessageCode.GROUP_UNKNOWN.with(tested.id(), some(inGroups)));
        }
        return cautions;
    }

    /** Firms as a warning names them. */
    public static String some(Set<String> ids) {
        return ids.stream().limit(MAX_NAMED_IN_A_WARNING).collect(joining(", "))
                + (ids.size() > MAX_NAMED_IN_A_WARNING
                        ? " and " + (ids.size() - MAX_NAMED_IN_A_WARNING) + " more"
                        : "");
    }

    private Period window(Screen screen) {
        OptionalInt years = search.years().screenYears();
        return years.isPresent() ? Period.endingIn(period.last(), years.getAsInt()) : screen.window(period);
    }

    private boolean isOfIndustry(Firm firm) {
        for (Screen screen : industries) {
            if (!screen.accepts(firm, period)) {
                return false;
            }
        }
        return true;
    }

    /** A group may be named after its parent, which need not carry the name itself. */
    private boolean isRelated(Firm firm) {
        String group = tested.text(Attribute.GROUP);
        String other = firm.text(Attribute.GROUP);
        return firm.entityId().equals(tested.entityId())
                || affiliates.contains(firm.entityId())
                || affiliates.contains(other)
                || other.equals(tested.entityId())
                || (!group.isEmpty() && (group.equals(other) || group.equals(firm.entityId())));
    }
}
