package org.equirange.finance.valuation;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.equirange.finance.beta.Estimate;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;

/** The rates at which one firm is valued, as fractions a year. */
public record Rates(double riskFree, double growth, double taxRate) {
    /** The firm's own cells first; then, for r_f, its currency's rate, the yield at the year's end, the setting. */
    static Rates of(Firm firm, int year, Assumptions assumptions, Market market, Set<Warning> warnings) {
        OptionalDouble riskFree = firm.figure(Field.RISK_FREE, year);
        Double ofCurrency = assumptions.riskFreeByCurrency().get(firm.text(Attribute.CURRENCY));
        if (riskFree.isEmpty()) {
            riskFree = ofCurrency == null ? market.yieldAtEndOf(year) : OptionalDouble.of(ofCurrency);
        }
        if (riskFree.isEmpty()
                && !(assumptions.riskFreeByCurrency().isEmpty()
                        && market.yields().isEmpty())) {
            warnings.add(Warning.DEFAULT_RISK_FREE);
        }
        double rate = riskFree.orElse(assumptions.riskFree());
        OptionalDouble below = assumptions.growthBelowRiskFree();
        return new Rates(
                rate,
                firm.figure(Field.GROWTH, year)
                        .orElse(below.isPresent() ? rate - below.getAsDouble() : assumptions.growth()),
                firm.figure(Field.TAX_RATE, year).orElse(assumptions.taxRate()));
    }

    /** These rates at an implied r_f − g, if there is one. */
    Rates at(Optional<Estimate> spread) {
        return spread.map(implied -> new Rates(riskFree, riskFree - implied.value(), taxRate))
                .orElse(this);
    }
}
