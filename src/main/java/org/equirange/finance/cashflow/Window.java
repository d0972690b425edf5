package org.equirange.finance.cashflow;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Sample;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/**
 * The years over which a firm's level and volatility are measured, and how.
 *
 * @param years how many years end with the valuation year
 * @param minYears how many of them must have a value
 */
public record Window(int years, int minYears, Fcfe fcfe, Rescale rescale) {
    public static final Window DEFAULT = new Window(5, 4, Fcfe.STEADY_STATE, Rescale.GROWTH);

    public Window {
        if (minYears < 2 || minYears > years) {
            throw new IllegalArgumentException("minYears must be from 2 to the window's length");
        }
    }

    /** One year's flow and the factor that brings it to the valuation year. */
    public record Flow(int year, double amount, double factor) {
        public double rescaled() {
            return amount * factor;
        }
    }

    /** The flows of the window that have all their inputs, oldest first. */
    public List<Flow> flows(Firm firm, int year, double growth) {
        List<Flow> flows = new ArrayList<>(years);
        for (int t = year - years + 1; t <= year; t++) {
            OptionalDouble amount = fcfe.flow(firm, t, growth);
            OptionalDouble factor = rescale.factor(firm, t, year, growth);
            if (amount.isPresent() && factor.isPresent()) {
                flows.add(new Flow(t, amount.getAsDouble(), factor.getAsDouble()));
            }
        }
        return flows;
    }

    /** C and σ: the mean and the standard deviation of the rescaled flows, given enough of them. */
    public Optional<Sample> level(List<Flow> flows) {
        double[] rescaled = new double[flows.size()];
        Arrays.setAll(rescaled, i -> flows.get(i).rescaled());
        return sample(rescaled);
    }

    /** The mean and the standard deviation of return on equity, given enough years of it. */
    public Optional<Sample> returnOnEquity(Firm firm, int year) {
        Doubles returns = new Doubles();
        for (int t = year - years + 1; t <= year; t++) {
            ReturnOnEquity.of(firm, t).ifPresent(returns::add);
        }
        return sample(returns.toArray());
    }

    /** The missing inputs of the window, such as "equity (2019, 2020)". */
    public String gaps(Firm firm, int year) {
        Map<Field, Set<Integer>> gaps = new EnumMap<>(Field.class);
        for (int t = year - years + 1; t <= year; t++) {
            for (Term term : fcfe.terms(firm, t)) {
                term.gaps(firm, t)
                        .forEach(gap -> gaps.computeIfAbsent(term.field(), field -> new TreeSet<>())
                                .add(gap));
            }
            if (rescale == Rescale.REVENUE && firm.figure(Field.REVENUE, t).orElse(0) <= 0) {
                gaps.computeIfAbsent(Field.REVENUE, field -> new TreeSet<>()).add(t);
            }
        }
        return gaps.entrySet().stream()
                .map(gap -> gap.getKey().key()
                        + gap.getValue().stream().map(String::valueOf).collect(joining(", ", " (", ")")))
                .collect(joining(", "));
    }

    private Optional<Sample> sample(double[] values) {
        return values.length < minYears ? Optional.empty() : Optional.of(Sample.of(values));
    }
}
