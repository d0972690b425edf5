package org.equirange.pricing.search;

import java.util.OptionalDouble;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;

/**
 * Keeps firms whose ratio of two fields, pooled over the period, is within bounds.
 *
 * @param keepsMissing whether a firm without the figures passes; a blank is never taken as zero
 */
public record RatioScreen(Field numerator, Field denominator, Bounds bounds, boolean keepsMissing) implements Screen {
    @Override
    public String label() {
        return "ratios: " + name() + " " + bounds.label(Figures::percent);
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        OptionalDouble ratio = ratio(firm, period);
        return ratio.isPresent() ? bounds.contains(ratio.getAsDouble()) : keepsMissing;
    }

    @Override
    public String reason(Firm firm, Period period) {
        OptionalDouble ratio = ratio(firm, period);
        return ratio.isEmpty()
                ? "No " + name() + " for " + period.label()
                : "Its " + name() + " of " + Figures.percent(ratio.getAsDouble()) + " is not "
                        + bounds.label(Figures::percent);
    }

    private String name() {
        return numerator.key() + " / " + denominator.key();
    }

    private OptionalDouble ratio(Firm firm, Period period) {
        return new Indicator.Formula(numerator, denominator, null, Indicator.Timing.CLOSING)
                .average(firm, period, Averaging.POOLED);
    }
}
