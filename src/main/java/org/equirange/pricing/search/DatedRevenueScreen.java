package org.equirange.pricing.search;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** A revenue screen in a study with dated rates: each year converts at its own, and a firm without them is rejected. */
record DatedRevenueScreen(RevenueScreen screen, CommonCurrency currency) implements CodedScreen {
    @Override
    public Message criterion() {
        return screen.criterion();
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        if (!needsDatedRates(firm)) {
            return screen.accepts(firm, period);
        }
        OptionalDouble revenue = revenue(firm, period);
        return revenue.isPresent()
                && screen.bounds().contains(revenue.getAsDouble())
                && currency.yearWithoutRate(firm, Field.REVENUE, period.years()).isEmpty();
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        if (!needsDatedRates(firm)) {
            return screen.rejection(firm, period);
        }
        OptionalInt year = currency.yearWithoutRate(firm, Field.REVENUE, period.years());
        return year.isEmpty()
                ? screen.rejection(revenue(firm, period), period)
                : MessageCode.RATE_MISSING.with(
                        firm.text(Attribute.CURRENCY),
                        currency.code(),
                        currency.dated().gap(firm, Field.REVENUE, year.getAsInt(), currency.code()));
    }

    private boolean needsDatedRates(Firm firm) {
        return currency.converts(firm) && !screen.rates().containsKey(firm.text(Attribute.CURRENCY));
    }

    private OptionalDouble revenue(Firm firm, Period period) {
        return period.years()
                .boxed()
                .flatMapToDouble(year -> currency.figure(firm, Field.REVENUE, year).stream())
                .average();
    }
}
