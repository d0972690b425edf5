package org.equirange.pricing.search;

import java.util.List;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.Industries;
import org.equirange.pricing.indicator.Period;

/** Keeps firms under any of these code prefixes or labels or, when excluding, removes them. */
public record IndustryScreen(List<String> prefixes, boolean excluding) implements Screen {
    public IndustryScreen {
        prefixes = List.copyOf(prefixes);
    }

    @Override
    public String label() {
        return (excluding ? "exclude_industry: " : "industry: ") + String.join(", ", prefixes);
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        String industry = firm.text(Attribute.INDUSTRY);
        for (String prefix : prefixes) {
            if (Industries.falls(industry, prefix)) {
                return !excluding;
            }
        }
        return excluding;
    }

    @Override
    public String reason(Firm firm, Period period) {
        String industry = firm.text(Attribute.INDUSTRY);
        return industry.isEmpty()
                ? "No industry is given"
                : "Industry " + industry + (excluding ? " is excluded" : " is not in " + String.join(", ", prefixes));
    }
}
