package org.equirange.pricing.search;

import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;

/** Removes firms with operating losses in more years of the period than allowed. Never on by default. */
public record LossScreen(int maxYears) implements Screen {
    @Override
    public String label() {
        return "max_loss_years: " + maxYears;
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        return losses(firm, period) <= maxYears;
    }

    @Override
    public String reason(Firm firm, Period period) {
        return "Operating losses in " + Figures.count(losses(firm, period), "year") + " of " + period.label();
    }

    private static long losses(Firm firm, Period period) {
        return period.years()
                .filter(year -> firm.figure(Field.OPERATING_PROFIT, year).orElse(0) < 0)
                .count();
    }
}
