package org.equirange.pricing.outlook;

import java.time.YearMonth;
import java.util.Map;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/**
 * A tested party's figures for a month or a quarter.
 *
 * @param firmId "" in a file that holds only the tested party, and "/Segment" in one that holds only its firm
 * @param last the period's last month
 * @param months 1 or 3
 * @param figures its flows, and its balances at its end
 * @param currency "" where the file does not say
 * @param numbered whether it was named as Q1 to Q4, which is clear only where the fiscal year is the calendar year
 * @param defect why its figures cannot be used, which stops only the tests that need them; mostly ""
 */
public record Booking(
        String firmId,
        YearMonth last,
        int months,
        boolean actual,
        Map<Field, Double> figures,
        String currency,
        boolean numbered,
        String defect) {
    public Booking {
        figures = Map.copyOf(figures);
    }

    /** The same period with other figures. */
    public Booking with(Map<Field, Double> others) {
        return new Booking(firmId, last, months, actual, others, currency, numbered, defect);
    }

    public Booking unusable(String why) {
        return new Booking(firmId, last, months, actual, figures, currency, numbered, why);
    }

    YearMonth first() {
        return last.minusMonths(months - 1L);
    }

    /** Whether this is a row of that party. Segments' names match in any case of letters. */
    boolean isOf(Firm party) {
        String segment = party.text(Attribute.SEGMENT);
        return firmId.isEmpty()
                || firmId.equals(party.id())
                || (!party.isSegment() && firmId.equalsIgnoreCase(party.text(Attribute.NAME)))
                || Firm.segmentId("", segment).equalsIgnoreCase(firmId)
                || (party.isSegment() && firmId.startsWith(party.entityId()) && firmId.equalsIgnoreCase(party.id()));
    }
}
