package org.equirange.pricing.search;

import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;

/**
 * Keeps firms whose ratio of two fields, pooled over the period, is within bounds.
 *
 * @param keepsMissing whether a firm without the figures passes; a blank is never taken as zero
 */
public record RatioScreen(Field numerator, Field denominator, Bounds bounds, boolean keepsMissing)
        implements CodedScreen {
    @Override
    public Message criterion() {
        return ofColumns().criterion();
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        return ofColumns().accepts(firm, period);
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        return ofColumns().rejection(firm, period);
    }

    private ColumnRatioScreen ofColumns() {
        return new ColumnRatioScreen(
                ColumnRatioScreen.Column.of(numerator), ColumnRatioScreen.Column.of(denominator), bounds, keepsMissing);
    }
}
