package org.equirange.pricing.transfer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.equirange.finance.transfer.IncomeForecast;
import org.equirange.finance.transfer.IncomeMethod;

/**
 * One party's forecast, with the inputs from which it is valued. Lists give every combination.
 *
 * @param source the forecast's file, for people
 * @param currency as the forecast states it; else ""
 * @param royalties empty for none
 * @param growths empty where the profits end with the forecast
 */
public record IncomeInputs(
        String source,
        String currency,
        IncomeForecast forecast,
        List<RatePair> rates,
        List<Double> royalties,
        List<Double> growths,
        IncomeMethod.Timing timing,
        Optional<IncomeMethod.Amortisation> amortisation,
        Optional<IncomeMethod.ExitTax> exitTax) {
    public static final int MAX_COMBINATIONS = 10_000;

    public IncomeInputs {
        rates = List.copyOf(rates);
        royalties = List.copyOf(royalties);
        growths = List.copyOf(growths);
    }

    /** The discount rates of the two alternatives. An empty one is the entity's cost of equity by the CAPM. */
    public record RatePair(OptionalDouble with, OptionalDouble without) {}

    public long size() {
        return (long) rates.size() * Math.max(1, royalties.size()) * Math.max(1, growths.size());
    }

    public boolean usesCapm() {
        return rates.stream()
                .anyMatch(pair -> pair.with().isEmpty() || pair.without().isEmpty());
    }

    /** Asks for the cost of equity only where a rate needs it. */
    public List<IncomeMethod> combinations(DoubleSupplier costOfEquity) {
        double capm = usesCapm() ? costOfEquity.getAsDouble() : Double.NaN;
        List<OptionalDouble> after = growths.isEmpty()
                ? List.of(OptionalDouble.empty())
                : growths.stream().map(OptionalDouble::of).toList();
        List<IncomeMethod> all = new ArrayList<>();
        for (RatePair pair : rates) {
            for (double royalty : royalties.isEmpty() ? List.of(0.0) : royalties) {
                after.forEach(growth -> all.add(new IncomeMethod(
                        pair.with().orElse(capm),
                        pair.without().orElse(capm),
                        royalty,
                        growth,
                        timing,
                        amortisation,
                        exitTax)));
            }
        }
        return all;
    }
}
