package org.equirange.pricing.search;

import java.util.List;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** How many firms one step of the search removed, and how many were left after it. */
public record FunnelStep(Message criterion, long removed, long remaining) {
    public FunnelStep(String screen, long removed, long remaining) {
        this(MessageCode.TEXT.with(screen), removed, remaining);
    }

    /** The criterion in words. */
    public String screen() {
        return criterion.text();
    }

    /** The step from which on fewer than {@code needed} remained. */
    public static FunnelStep leavingTooFew(List<FunnelStep> steps, int needed) {
        int at = steps.size() - 1;
        while (at > 0 && steps.get(at - 1).remaining() < needed) {
            at--;
        }
        return steps.get(at);
    }
}
