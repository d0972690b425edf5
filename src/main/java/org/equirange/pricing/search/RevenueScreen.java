package org.equirange.pricing.search;

import java.util.Map;
import java.util.OptionalDouble;
import org.equirange.panel.Attribute;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/**
 * Keeps firms whose mean revenue over the period is within bounds.
 *
 * @param currency the bounds' currency; "" for the tested firm's
 * @param rates the price of one unit of other currencies in that one, which wins over a study's dated rates
 */
public record RevenueScreen(Bounds bounds, String currency, Map<String, Double> rates) implements CodedScreen {
    public RevenueScreen {
        rates = Map.copyOf(rates);
    }

    @Override
    public Screen forTested(Firm tested) {
        return currency.isEmpty() ? new RevenueScreen(bounds, tested.text(Attribute.CURRENCY), rates) : this;
    }

    @Override
    public Screen withRates(ExchangeRates dated) {
        return dated.isEmpty() ? this : new DatedRevenueScreen(this, new CommonCurrency(currency, rates, dated));
    }

    @Override
    public Message criterion() {
        return MessageCode.STEP_SCREEN.with("revenue", (bounds.label(Figures::amount) + " " + currency).strip());
    }

    @Override
    public boolean accepts(Firm firm, Period period) {
        OptionalDouble revenue = revenue(firm, period);
        return revenue.isPresent() && bounds.contains(revenue.getAsDouble());
    }

    @Override
    public Message rejection(Firm firm, Period period) {
        return rejection(revenue(firm, period), period);
    }

    Message rejection(OptionalDouble revenue, Period period) {
        return revenue.isEmpty()
                ? MessageCode.FIGURE_MISSING.with(Field.REVENUE, period)
                : MessageCode.REVENUE_OUTSIDE.with(
                        Figures.money(revenue.getAsDouble(), currency), bounds.label(Figures::amount));
    }

    private OptionalDouble revenue(Firm firm, Period period) {
        String own = firm.text(Attribute.CURRENCY);
        Double rate = own.isEmpty() || own.equals(currency) ? Double.valueOf(1) : rates.get(own);
        if (rate == null) {
            throw new Untestable("The revenue screen cannot size " + firm.id() + ", which reports in " + own
                    + ". Give comparables.revenue a currency and rates, such as rates: {" + own
                    + ": 0.9}, or a currency alone and a file of rates under market.exchange_rates.");
        }
        return period.figures(firm, Field.REVENUE)
                .map(revenue -> revenue * rate)
                .average();
    }
}
