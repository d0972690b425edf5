package org.equirange.pricing;

import java.util.List;
import java.util.Optional;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.DateRange;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * A party's adjustment in the currency of its own accounts.
 *
 * @param rate empty where none is needed, the study has no rates, or they lack this one
 * @param statement the converted amount in words, where there is a rate
 * @param caution where the study's rates lack this one
 */
public record OwnCurrency(Optional<Conversion> rate, Optional<Message> statement, Optional<Message> caution) {
    public static final OwnCurrency UNCONVERTED = new OwnCurrency(Optional.empty(), Optional.empty(), Optional.empty());

    /** Converts an amount as a flow of the first of these periods that the rates cover. */
    public static OwnCurrency of(Firm party, double amount, String from, ExchangeRates rates, List<DateRange> periods) {
        String to = party.text(Attribute.CURRENCY);
        if (rates.isEmpty() || from.isEmpty() || to.isEmpty() || from.equals(to)) {
            return UNCONVERTED;
        }
        Optional<Conversion> rate = periods.stream()
                .flatMap(period -> rates.flow(from, to, period).stream())
                .findFirst();
        return new OwnCurrency(
                rate,
                rate.map(known -> MessageCode.COUNTERPARTY_CONVERTED.with(
                        Figures.signed(known.apply(amount), to), known.describe())),
                rate.isPresent()
                        ? Optional.empty()
                        : Optional.of(MessageCode.COUNTERPARTY_NOT_CONVERTED.with(
                                party.id(), rates.gap(from, to, periods.get(periods.size() - 1)))));
    }
}
