package org.equirange.pricing.search;

import java.util.Optional;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** Keeps firms with enough years of the period in which the indicator can be worked out. */
public record YearsScreen(int minYears, Indicator indicator) implements CodedScreen {
    @Override
    public Message criterion() {
        return MessageCode.STEP_SCREEN.with("min_years", minYears);
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        // A rule that looks at a single year cannot ask for more than that one.
        return years(firm, period) >= Math.min(minYears, period.length());
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        return MessageCode.FEW_YEARS.with(Figures.count(years(firm, period), "year"), period);
    }

    private long years(Firm firm, Period period) {
        return period.years().filter(year -> indicator.isGiven(firm, year)).count();
    }

    @Override
    public Optional<String> gap(Firm firm, Period period) {
        return period.years().filter(year -> !indicator.isGiven(firm, year)).max().stream()
                .mapToObj(year -> firm.year(year).isEmpty()
                        ? "no figures for " + year
                        : indicator.formula().orElseThrow().gap(firm, year))
                .findAny();
    }
}
