package org.equirange.pricing.search;

import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * One row of the accept/reject matrix.
 *
 * @param ground why the firm is accepted or rejected
 * @param value the indicator over the period, after any adjustment for working capital or risk
 * @param unadjusted the indicator before that adjustment, where one was made
 * @param review the reviewer's decision on the firm, whether or not it prevailed
 */
public record Decision(
        String firmId,
        String name,
        boolean accepted,
        Message ground,
        OptionalDouble value,
        OptionalDouble unadjusted,
        Optional<Review> review) {
    public Decision(
            String firmId,
            String name,
            boolean accepted,
            Message ground,
            OptionalDouble value,
            OptionalDouble unadjusted) {
        this(firmId, name, accepted, ground, value, unadjusted, Optional.empty());
    }

    public Decision(
            String firmId,
            String name,
            boolean accepted,
            String reason,
            OptionalDouble value,
            OptionalDouble unadjusted) {
        this(firmId, name, accepted, MessageCode.TEXT.with(reason), value, unadjusted);
    }

    public static Decision rejected(Firm firm, String reason) {
        return rejected(firm, MessageCode.TEXT.with(reason));
    }

    public static Decision rejected(Firm firm, Message ground) {
        return new Decision(
                firm.id(), firm.text(Attribute.NAME), false, ground, OptionalDouble.empty(), OptionalDouble.empty());
    }

    public static Decision absent(String id) {
        return new Decision(id, "", false, MessageCode.ABSENT.with(), OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** The ground in words. */
    public String reason() {
        return ground.text();
    }

    Decision reviewed(Optional<Review> by) {
        return new Decision(firmId, name, accepted, ground, value, unadjusted, by);
    }

    /** Whether the firm was a comparable until the comparables were matched on risk. */
    public boolean countsBeforeMatching() {
        return accepted
                || ground.code() == MessageCode.VOLATILITY_OTHER
                || ground.code() == MessageCode.VOLATILITY_MISSING;
    }
}
