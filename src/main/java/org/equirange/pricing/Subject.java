package org.equirange.pricing;

import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;

/** The tested party and the tested year, with the panel and the valuer that a method may consult. */
public record Subject(Firm firm, int year, Firms panel, Valuer valuer) {
    /** Another firm that the test cannot do without. */
    public Firm party(String id) {
        return panel.find(id).orElseThrow(() -> new Untestable("The party " + id + " is not in the panel."));
    }

    /** The study's dated rates; {@link ExchangeRates#NONE} where it names none. */
    public ExchangeRates exchangeRates() {
        return valuer.exchangeRates();
    }

    /** The firm's valuation as of the tested year. */
    public Valuation valuation() {
        return valuer.valueAt(firm, year);
    }

    /** The years of the valuation window, which ends with the tested year. */
    public Period window() {
        return Period.endingIn(year, valuer.assumptions().window().years());
    }
}
