package org.equirange.report.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.document.Strings;
import org.equirange.finance.catalog.BlendMethod;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.lutz.Shocks;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.model.Caution;
import org.equirange.finance.model.Results;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;

/**
 * A firm's equity value under one valuation method.
 *
 * @param rate the discount rate, a fraction a year
 * @param remark why there is no value, or what the value is
 */
public record MethodValue(String method, Optional<Double> value, Optional<Double> rate, String remark) {
    /** The values that the report sets side by side. */
    static List<MethodValue> of(Evidence firm, List<Methods.Chosen> methods) {
        Valuation valuation = firm.valuation();
        List<MethodValue> values = new ArrayList<>();
        for (Shocks shocks : Shocks.values()) {
            boolean chosen =
                    valuation.model().map(lutz -> lutz.shocks() == shocks).orElse(true);
            Solution solution = chosen ? valuation.solution() : underOtherShocks(valuation, shocks);
            values.add(new MethodValue(
                    "Lutz, " + shocks.key() + " shocks",
                    solution.solved().map(Solution.Solved::mve),
                    solution.solved().map(Solution.Solved::costOfEquity),
                    solution.status() != Status.OK
                            ? Strings.capital(solution.status().meaning())
                            : chosen ? "Used in this study" : ""));
        }
        methods.stream()
                .filter(Methods.Chosen::hasOwnValue)
                .forEach(method -> values.add(checked(method.check(), firm.under(method.check()))));
        values.add(reported("Book equity", valuation.figure(Field.EQUITY)));
        values.add(reported("Market capitalisation", valuation.figure(Field.MARKET_CAP)));
        return values;
    }

    private static Solution underOtherShocks(Valuation valuation, Shocks shocks) {
        Solution solution = valuation.model().orElseThrow().with(shocks).solve();
        return solution.status() == Status.OK && valuation.hasUnboundedLeverage()
                ? new Solution.Unsolved(Status.LEVERAGE_TOO_HIGH, Status.LEVERAGE_TOO_HIGH.meaning())
                : solution;
    }

    private static MethodValue checked(CrossCheck check, Results results) {
        Stream<String> interval = results.get(BlendMethod.LOW).stream()
                .mapToObj(low -> "80% interval " + Figures.amount(low) + " to "
                        + Figures.amount(results.get(BlendMethod.HIGH).orElseThrow()));
        return new MethodValue(
                check.title(),
                results.get(CrossCheck.VALUE).stream().boxed().findAny(),
                results.get(CrossCheck.RATE).stream().boxed().findAny(),
                results.reason()
                        + Strings.capital(Stream.concat(
                                        interval, results.cautions().stream().map(Caution::label))
                                .collect(joining("; "))));
    }

    private static MethodValue reported(String name, OptionalDouble figure) {
        return new MethodValue(
                name,
                figure.stream().boxed().findAny(),
                Optional.empty(),
                figure.isPresent() ? "As reported" : "Not in the panel");
    }
}
