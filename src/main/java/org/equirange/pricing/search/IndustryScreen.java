package org.equirange.pricing.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.panel.Industries;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * Keeps firms under any of these codes, ranges, sections or labels or, when excluding, removes them. A label with commas
 * or semicolons also matches where a list has cut it into neighbouring entries.
 */
public record IndustryScreen(List<String> prefixes, boolean excluding) implements ListScreen {
    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;]\\s*");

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
        for (int i = 0; i < prefixes.size(); i++) {
            if (matches(industry, i)) {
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

    @Override
    public Map<String, Predicate<Firm>> terms() {
        Map<String, Predicate<Firm>> terms = new LinkedHashMap<>();
        IntStream.range(0, prefixes.size())
                .forEach(i ->
                        terms.merge(prefixes.get(i), firm -> matches(firm.text(Attribute.INDUSTRY), i), Predicate::or));
        return terms;
    }

    /** Whether an industry falls under one entry, or is a label of which that entry is a piece. */
    private boolean matches(String industry, int entry) {
        if (Industries.falls(industry, prefixes.get(entry))) {
            return true;
        }
        if (industry.indexOf(',') < 0 && industry.indexOf(';') < 0) {
            return false;
        }
        String label = tidy(industry);
        for (int first = entry; first >= 0 && label.contains(tidy(prefixes.get(first))); first--) {
            for (int end = entry + 1; end <= prefixes.size(); end++) {
                String joined = tidy(String.join(",", prefixes.subList(first, end)));
                if (label.equals(joined)) {
                    return true;
                } else if (!label.startsWith(joined)) {
                    break;
                }
            }
        }
        return false;
    }

    private static String tidy(String label) {
        return SEPARATOR.matcher(label).replaceAll(",").toLowerCase(Locale.ROOT);
    }
}
