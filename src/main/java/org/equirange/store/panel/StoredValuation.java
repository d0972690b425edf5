package org.equirange.store.panel;

import java.util.Optional;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.valuation.Valuation;
import org.equirange.store.table.Row;

/** The main figures of a firm's stored valuation. */
public record StoredValuation(
        Status status,
        Optional<Double> fcfe,
        Optional<Double> fcfeVolatility,
        Optional<Double> alpha,
        Optional<Double> mve,
        Optional<Double> erp) {
    /** What would be stored of a valuation. */
    public static StoredValuation of(Valuation valuation) {
        return read(PanelTables.VALUATIONS.definition().row(valuation));
    }

    static StoredValuation read(Row row) {
        return new StoredValuation(
                Status.valueOf(row.text("status")),
                row.number("fcfe"),
                row.number("fcfe_volatility"),
                row.number("alpha"),
                row.number("mve"),
                row.number("erp"));
    }
}
