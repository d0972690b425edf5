package org.equirange.pricing.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.Subject;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** One search in progress. Each candidate leaves at the first step it fails, so it has one reason. */
public final class Funnel {
    /** In a larger panel, firms outside the industries searched are counted but not listed in the matrix. */
    public static final long LIST_ALL_UP_TO = 10_000;

    private static final int GROUP = 0;
    private static final int REVIEWER = 1;
    private static final int SCREENS = 2;

    private final Search search;
    private final Firm tested;
    private final Period period;
    private final List<Screen> screens = new ArrayList<>();
    private final List<Screen> listing;
    private final Set<String> unseen;
    private final List<Message> warnings = new ArrayList<>();
    private final long[] removed;
    private long offered;

    public Funnel(Search search, Subject subject, Period period) {
        this.search = search;
        this.tested = subject.firm();
        this.period = period;
        String industry = tested.industryGroup(subject.valuer().assumptions().industryDigits());
        if (search.ownIndustry() && industry.isEmpty()) {
            warnings.add(MessageCode.NO_INDUSTRY.with(tested.id()));
        } else if (search.ownIndustry()) {
            screens.add(new IndustryScreen(List.of(industry), false));
        }
        search.screens().forEach(screen -> screens.add(screen.forTested(tested)));
        boolean listsAll = !search.firms().isEmpty() || subject.panel().count() <= LIST_ALL_UP_TO;
        listing = listsAll
                ? List.of()
                : screens.stream().filter(IndustryScreen.class::isInstance).toList();
        unseen = new TreeSet<>(search.firms());
        unseen.addAll(search.reviews().keySet());
        removed = new long[SCREENS + screens.size() + 1];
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

    /**
     * Takes a candidate through the steps.
     *
     * @param measure decides on a firm that got through, given the reason for accepting it
     */
    public Optional<Decision> offer(Firm firm, Function<String, Decision> measure) {
        return consider(firm, ground -> measure.apply(ground.text()));
    }

    /** As {@link #offer}, with the reason as a code. */
    public Optional<Decision> consider(Firm firm, Function<Message, Decision> measure) {
        offered++;
        unseen.remove(firm.id());
        if (isRelated(firm)) {
            removed[GROUP]++;
            return Optional.of(Decision.rejected(
                    firm,
                    firm.id().equals(tested.id()) ? MessageCode.TESTED_FIRM.with() : MessageCode.IN_GROUP.with()));
        }
        Review review = search.reviews().get(firm.id());
        if (review != null && !review.accepted()) {
            removed[REVIEWER]++;
            return Optional.of(Decision.rejected(firm, MessageCode.REVIEWED.with(review.reason())));
        }
        for (int i = 0; i < screens.size() && review == null; i++) {
            Screen screen = screens.get(i);
            if (!screen.accepts(firm, period)) {
                removed[SCREENS + i]++;
                return isListed(firm, screen)
                        ? Optional.of(Decision.rejected(firm, screen.rejection(firm, period)))
                        : Optional.empty();
            }
        }
        Decision decision = measure.apply(
                review != null
                        ? MessageCode.REVIEWED.with(review.reason())
                        : search.firms().isEmpty() ? MessageCode.PASSED.with() : MessageCode.NAMED.with());
        if (!decision.accepted()) {
            removed[removed.length - 1]++;
        }
        return Optional.of(decision);
    }

    public List<FunnelStep> steps(Indicator indicator) {
        List<Message> labels = new ArrayList<>(List.of(MessageCode.STEP_GROUP.with(), MessageCode.STEP_REVIEW.with()));
        screens.forEach(screen -> labels.add(screen.criterion()));
        labels.add(MessageCode.STEP_INDICATOR.with(indicator, period.label()));
        List<FunnelStep> steps = new ArrayList<>(List.of(new FunnelStep(
                search.firms().isEmpty() ? MessageCode.STEP_ALL.with() : MessageCode.STEP_NAMED.with(), 0, offered)));
        long remaining = offered;
        for (int i = 0; i < removed.length; i++) {
            remaining -= removed[i];
            if (i != REVIEWER || !search.reviews().isEmpty()) {
                steps.add(new FunnelStep(labels.get(i), removed[i], remaining));
            }
        }
        return steps;
    }

    public List<String> warnings() {
        return cautions().stream().map(Message::text).toList();
    }

    /** The warnings as codes. */
    public List<Message> cautions() {
        List<String> absent = unseen.stream()
                .filter(id -> search.firms().isEmpty() || search.firms().contains(id))
                .toList();
        return absent.isEmpty()
                ? List.copyOf(warnings)
                : Stream.concat(warnings.stream(), Stream.of(MessageCode.NOT_IN_PANEL.with(String.join(", ", absent))))
                        .toList();
    }

    private boolean isListed(Firm firm, Screen failed) {
        return !listing.contains(failed) && listing.stream().allMatch(screen -> screen.accepts(firm, period));
    }

    /** A group may be named after its parent, which need not carry the name itself. */
    private boolean isRelated(Firm firm) {
        String group = tested.text(Attribute.GROUP);
        String other = firm.text(Attribute.GROUP);
        return firm.id().equals(tested.id())
                || other.equals(tested.id())
                || (!group.isEmpty() && (group.equals(other) || group.equals(firm.id())));
    }
}
