package org.equirange.pricing.search;

import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** One criterion that a comparable must meet. */
public interface Screen {
    /** The criterion as the funnel shows it, starting with its setting's name. */
    String label();

    boolean accepts(Firm firm, Period period);

    /** Why a firm that is not accepted fails. */
    String reason(Firm firm, Period period);

    /** This screen with its defaults filled from the tested firm. */
    default Screen forTested(Firm tested) {
        return this;
    }

    /** {@link #label} as a code. */
    default Message criterion() {
        return MessageCode.TEXT.with(label());
    }

    /** {@link #reason} as a code. */
    default Message rejection(Firm firm, Period period) {
        return MessageCode.TEXT.with(reason(firm, period));
    }
}
