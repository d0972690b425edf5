package org.equirange.pricing.search;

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
}
