package org.equirange.finance.crosscheck;

import java.util.function.Function;
import org.equirange.finance.model.Results;
import org.equirange.finance.valuation.Valuation;

/**
 * A valuation method: one way to value a firm of a panel.
 *
 * @param key its name in {@code valuation.methods}
 * @param title its name in a report
 * @param formula how its results follow from its inputs, for {@code explain}
 * @param calculation gives those inputs, {@link #VALUE}, and {@link #RATE} where it discounts
 */
public record CrossCheck(String key, String title, String formula, Function<Evidence, Results> calculation) {
    public static final String VALUE = "equity_value";
    public static final String RATE = "discount_rate";

    /** Never throws, so that one firm's failure under one method stays there. */
    Results apply(Evidence firm) {
        Valuation valuation = firm.valuation();
        if (!valuation.hasFigures()) {
            return new Results(valuation.status().name(), valuation.reason());
        }
        try {
            return Results.of(() -> calculation.apply(firm));
        } catch (RuntimeException e) {
            return new Results("FAILED", "The calculation failed: " + e);
        }
    }
}
