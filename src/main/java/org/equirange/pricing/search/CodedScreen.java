package org.equirange.pricing.search;

import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;

/** A screen that gives codes, from which its words follow. */
public interface CodedScreen extends Screen {
    @Override
    Message criterion();

    @Override
    Message rejection(Firm firm, Period period);

    @Override
    default String label() {
        return criterion().text();
    }

    @Override
    default String reason(Firm firm, Period period) {
        return rejection(firm, period).text();
    }
}
