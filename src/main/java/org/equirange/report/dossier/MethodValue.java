package org.equirange.report.dossier;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.finance.lutz.Shocks;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Field;

/**
 * What one method makes of a firm's equity.
 *
 * @param rate the discount rate, a fraction a year
 * @param remark why there is no value, or what the value is
 */
public record MethodValue(String method, Optional<Double> value, Optional<Double> rate, String remark) {
    /** The values that the report sets side by side. */
    public static List<MethodValue> of(Valuation valuation) {
        List<MethodValue> values = new ArrayList<>();
        for (Shocks shocks : Shocks.values()) {
            boolean chosen =
                    valuation.model().map(lutz -> lutz.shocks() == shocks).orElse(true);
            Solution solution = chosen
                    ? valuation.solution()
                    : valuation.model().orElseThrow().with(shocks).solve();
            values.add(new MethodValue(
                    "Lutz, " + shocks.key() + " shocks",
                    solution.solved().map(Solution.Solved::mve),
                    solution.solved().map(Solution.Solved::costOfEquity),
                    solution.status() != Status.OK
                            ? Labels.capital(solution.status().meaning())
                            : chosen ? "Used in this study" : ""));
        }
        values.add(reported("Book equity", valuation.figure(Field.EQUITY)));
        values.add(reported("Market capitalisation", valuation.figure(Field.MARKET_CAP)));
        return values;
    }

    private static MethodValue reported(String name, OptionalDouble figure) {
        return new MethodValue(
                name,
                figure.stream().boxed().findAny(),
                Optional.empty(),
                figure.isPresent() ? "As reported" : "Not in the panel");
    }
}
