package org.equirange.pricing.search;

import java.util.OptionalDouble;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Argument;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * Keeps firms whose ratio of two fields, pooled over the period, is within bounds.
 *
 * @param keepsMissing whether a firm without the figures passes; a blank is never taken as zero
 */
public record RatioScreen(Field numerator, Field denominator, Bounds bounds, boolean keepsMissing)
        implements CodedScreen {
    @Override
    public Message criterion() {
        return MessageCode.STEP_RATIO.with("ratios", name(), bounds.label(Figures::percent));
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        OptionalDouble ratio = ratio(firm, period);
        return ratio.isPresent() ? bounds.contains(ratio.getAsDouble()) : keepsMissing;
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        OptionalDouble ratio = ratio(firm, period);
        return ratio.isEmpty()
                ? MessageCode.FIGURE_MISSING.with(name(), period)
                : MessageCode.RATIO_OUTSIDE.with(
                        name(), Figures.percent(ratio.getAsDouble()), bounds.label(Figures::percent));
    }

    private Argument name() {
        return new Argument.Quotient(numerator.key(), denominator.key());
    }

    private OptionalDouble ratio(Firm firm, Period period) {
        return new Indicator.Formula(numerator, denominator, null, Indicator.Timing.CLOSING)
                .average(firm, period, Averaging.POOLED);
    }
}
