package org.equirange.pricing.search;

import java.util.List;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.Industries;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** Keeps firms under any of these code prefixes or labels or, when excluding, removes them. */
public record IndustryScreen(List<String> prefixes, boolean excluding) implements CodedScreen {
    public IndustryScreen {
        prefixes = List.copyOf(prefixes);
    }

    @Override
    public Message criterion() {
        return MessageCode.STEP_SCREEN.with(excluding ? "exclude_industry" : "industry", prefixes);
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
    public Message rejection(Firm firm, Period period) {
        String industry = firm.text(Attribute.INDUSTRY);
        if (industry.isEmpty()) {
            return MessageCode.ATTRIBUTE_MISSING.with(Attribute.INDUSTRY);
        }
        return excluding
                ? MessageCode.INDUSTRY_EXCLUDED.with(industry)
                : MessageCode.INDUSTRY_OTHER.with(industry, prefixes);
    }
}
