package org.equirange.pricing.search;

import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** Removes firms with operating losses in more years of the period than allowed. Never on by default. */
public record LossScreen(int maxYears) implements CodedScreen {
    private static final int MIN_WINDOW_YEARS = 3;

    @Override
    public Message criterion() {
        return MessageCode.STEP_SCREEN.with("max_loss_years", maxYears);
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        return losses(firm, period) <= maxYears;
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        return MessageCode.LOSSES.with(Figures.count(losses(firm, period), "year"), period);
    }

    private static long losses(Firm firm, Period period) {
        return period.years()
                .filter(year -> firm.figure(Field.OPERATING_PROFIT, year).orElse(0) < 0)
                .count();
    }

    /** A limit that the period is too short to exceed would turn the screen off. */
    @Override
    public Period window(Period comparables) {
        return maxYears < comparables.length()
                ? comparables
                : Period.endingIn(comparables.last(), Math.max(MIN_WINDOW_YEARS, comparables.length()));
    }
}
