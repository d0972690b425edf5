package org.equirange.pricing.range;

import java.util.List;
import java.util.Optional;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.DateRange;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Figures;
import org.equirange.pricing.Subject;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.outlook.TrueUp;

/**
 * The opposite entry of an adjustment, in words and in the currency of whoever takes it.
 *
 * @param rate empty unless that is another currency than the tested firm's, and the study has rates for it
 */
record Counterparty(List<Message> statement, Optional<Conversion> rate, Optional<Message> caution) {
    static final Counterparty NONE = new Counterparty(List.of(), Optional.empty(), Optional.empty());

    /** Converts at the rates of the tested firm's year or, while those are not all known, of its booked months. */
    static Counterparty of(String id, double amount, Subject subject, Optional<TrueUp> trueUp) {
        String from = subject.firm().text(Attribute.CURRENCY);
        String to = subject.panel()
                .find(id)
                .map(firm -> firm.text(Attribute.CURRENCY))
                .orElse("");
        Message opposite = MessageCode.COUNTERPARTY.with(id, Figures.signed(amount, from));
        ExchangeRates rates = subject.exchangeRates();
        if (rates.isEmpty() || from.isEmpty() || to.isEmpty() || from.equals(to)) {
            return new Counterparty(List.of(opposite), Optional.empty(), Optional.empty());
        }
        DateRange year = DateRange.fiscalYear(subject.firm(), subject.year());
        DateRange booked = trueUp.filter(known -> known.months() > 0)
                .map(known -> new DateRange(
                        year.first(), year.first().plusMonths(known.months()).minusDays(1)))
                .orElse(year);
        Optional<Conversion> rate = rates.flow(from, to, year).or(() -> rates.flow(from, to, booked));
        if (rate.isEmpty()) {
            Message caution = MessageCode.COUNTERPARTY_NOT_CONVERTED.with(id, rates.gap(from, to, booked));
            return new Counterparty(List.of(opposite), rate, Optional.of(caution));
        }
        Message converted = MessageCode.COUNTERPARTY_CONVERTED.with(
                Figures.signed(rate.get().apply(amount), to), rate.get().describe());
        return new Counterparty(List.of(opposite, converted), rate, Optional.empty());
    }
}
