package org.equirange.pricing.search;

import java.util.OptionalDouble;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;

/**
 * One row of the accept/reject matrix.
 *
 * @param value the indicator over the period, after any adjustment for working capital or risk
 * @param unadjusted the indicator before that adjustment, where one was made
 */
public record Decision(
        String firmId, String name, boolean accepted, String reason, OptionalDouble value, OptionalDouble unadjusted) {
    public static Decision rejected(Firm firm, String reason) {
        return new Decision(
                firm.id(), firm.text(Attribute.NAME), false, reason, OptionalDouble.empty(), OptionalDouble.empty());
    }

    public static Decision absent(String id) {
        return new Decision(
                id, "", false, "Named, but not in the panel", OptionalDouble.empty(), OptionalDouble.empty());
    }
}
