package org.equirange.pricing.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * Keeps firms with one of these statuses, in any case of letters. A status must match whole, since a vendor's "Active
 * (insolvency proceedings)" is no going concern. "active" also covers Compustat's code A, and "inactive" its I.
 */
public record StatusScreen(List<String> statuses) implements ListScreen {
    public StatusScreen {
        statuses = List.copyOf(statuses);
    }

    @Override
    public Message criterion() {
        return MessageCode.STEP_SCREEN.with("status", statuses);
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        return statuses.stream().anyMatch(kept -> has(firm, kept));
    }

    @Override
    public Map<String, Predicate<Firm>> terms() {
        Map<String, Predicate<Firm>> terms = new LinkedHashMap<>();
        statuses.forEach(kept -> terms.put(kept, firm -> has(firm, kept)));
        return terms;
    }

    private static boolean has(Firm firm, String kept) {
        String status = firm.text(Attribute.STATUS);
        String word = status.equals("A") ? "active" : status.equals("I") ? "inactive" : status;
        return kept.equalsIgnoreCase(status) || kept.equalsIgnoreCase(word);
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        String status = firm.text(Attribute.STATUS);
        return status.isEmpty()
                ? MessageCode.ATTRIBUTE_MISSING.with(Attribute.STATUS)
                : MessageCode.ATTRIBUTE_OTHER.with(Attribute.STATUS, status, statuses);
    }
}
