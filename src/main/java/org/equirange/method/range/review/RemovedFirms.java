package org.equirange.method.range.review;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Firm;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.Firms;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.Request;
import org.equirange.pricing.Subject;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.Funnel;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.support.Refusal;

/**
 * The firms that one step of a search removed, or brought back.
 *
 * @param first the first of them in the panel's order
 */
public record RemovedFirms(FunnelStep step, List<Removed> first) {
    private static final int MAX_LISTED = 500;

    public record Removed(Firm firm, Message ground) {}

    /** Takes a request for one test, and a step counted from 0. */
    public static RemovedFirms of(Request request, Firms panel, Valuer valuer, int index) {
        Map<String, Message> grounds = new HashMap<>();
        Outcome outcome = new Examiner(panel, valuer)
                .examine(List.of(request), (test, tested, decision) -> {
                    if (!decision.accepted() || decision.ground().code() == MessageCode.OVERRIDDEN) {
                        grounds.put(decision.firmId(), decision.ground());
                    }
                })
                .get(0);
        if (!(outcome.finding() instanceof RangeFinding found)
                || !(outcome.method() instanceof RangeMethod method)
                || index >= found.funnel().size()) {
            throw Refusal.usage("The search has no such step now. Open the test again.");
        }
        FunnelStep step = found.funnel().get(index);
        Subject subject = new Subject(
                panel.find(outcome.tested()).orElseThrow(), outcome.year().orElseThrow(), panel, valuer);
        Funnel funnel = new Funnel(method.search(), subject, found.period().plus(-found.lag()));
        List<Removed> first = new ArrayList<>();
        Predicate<Firm> listed = funnel.needsInFull().orElse(firm -> true);
        panel.scan(listed, firm -> {
            Optional<Message> ground = Optional.ofNullable(grounds.get(firm.id()));
            // A large panel's matrix leaves out the firms of other industries.
            if (first.size() < MAX_LISTED
                    && (ground.isPresent() || funnel.named().isEmpty())) {
                funnel.groundAt(step, firm, ground)
                        .ifPresent(why ->
                                first.add(new Removed(panel.find(firm.id()).orElseThrow(), why)));
            }
        });
        return new RemovedFirms(step, first);
    }
}
