package org.equirange.pricing.search;

import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;

/** Keeps firms with enough years of the period in which the indicator can be worked out. */
public record YearsScreen(int minYears, Indicator indicator) implements Screen {
    @Override
    public String label() {
        return "min_years: " + minYears;
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        // A rule that looks at a single year cannot ask for more than that one.
        return years(firm, period) >= Math.min(minYears, period.length());
    }

    @Override
    public String reason(Firm firm, Period period) {
        return "Only " + Figures.count(years(firm, period), "year") + " of data in " + period.label();
    }

    private long years(Firm firm, Period period) {
        return period.years()
                .filter(year -> indicator
                        .formula()
                        .map(formula -> formula.ratio(firm, year).isPresent())
                        .orElseGet(() -> firm.year(year).isPresent()))
                .count();
    }
}
