package org.equirange.pricing.range;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.DateRange;
import org.equirange.panel.Figures;
import org.equirange.pricing.OwnCurrency;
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
        DateRange year = DateRange.fiscalYear(subject.firm(), subject.year());
        DateRange booked = trueUp.filter(known -> known.months() > 0)
                .map(known -> new DateRange(
                        year.first(), year.first().plusMonths(known.months()).minusDays(1)))
                .orElse(year);
        OwnCurrency own = subject.panel()
                .find(id)
                .map(party -> OwnCurrency.of(party, amount, from, subject.exchangeRates(), List.of(year, booked)))
                .orElse(OwnCurrency.UNCONVERTED);
        Message opposite = MessageCode.COUNTERPARTY.with(id, Figures.signed(amount, from));
        return new Counterparty(
                Stream.concat(Stream.of(opposite), own.statement().stream()).toList(), own.rate(), own.caution());
    }
}
