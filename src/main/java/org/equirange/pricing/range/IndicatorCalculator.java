package org.equirange.pricing.range;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Firm;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.pricing.indicator.WorkingCapital;

/** Reads a test's indicator off a firm. A comparable is moved to the tested firm's working capital or risk. */
final class IndicatorCalculator {
    /** A firm's indicator over the period, before and after that move, and after it by year. */
    record Measurement(double value, double unadjusted, Map<Integer, Double> byYear) {}

    private final RangeMethod method;
    private final Subject subject;
    private final Period period;
    private final Map<Integer, Double> testedIntensity = new HashMap<>();
    private final Measurement tested;
    private double testedAlpha;
    private double testedVolatility;

    IndicatorCalculator(RangeMethod method, Subject subject, Period period) {
        this.method = method;
        this.subject = subject;
        this.period = period;
        Firm firm = subject.firm();
        method.indicator().formula().ifPresent(formula -> {
            if (formula.ratio(firm, period.last()).isEmpty()) {
                throw new Untestable(firm.id() + " has no " + method.indicator().key() + ": "
                        + formula.gap(firm, period.last()) + ".");
            }
            method.workingCapital()
                    .ifPresent(capital -> period.years().forEach(year -> measureIntensity(capital, formula, year)));
        });
        if (method.indicator() == Indicator.RISK_ADJUSTED_ROE) {
            Valuation valuation = subject.valuer().value(firm);
            testedVolatility = valuation
                    .returnOnEquity()
                    .orElseThrow(() -> new Untestable(firm.id() + " has " + noVolatility() + "."))
                    .standardDeviation();
            testedAlpha = valuation
                    .alpha()
                    .orElseThrow(() -> new Untestable(firm.id() + " has no alpha. " + valuation.reason()));
        }
        tested = read(firm)
                .orElseThrow(() -> new Untestable(
                        firm.id() + " has no " + method.indicator().key() + ". "
                                + subject.valuer().value(firm).reason()));
    }

    Measurement tested() {
        return tested;
    }

    /** Whether comparables are moved, so that there is a before and an after. */
    boolean adjusts() {
        return method.workingCapital().isPresent() || method.indicator() == Indicator.RISK_ADJUSTED_ROE;
    }

    Optional<Measurement> read(Firm firm) {
        Indicator.Formula formula = method.indicator().formula().orElse(null);
        if (formula == null) {
            Valuation valuation = subject.valuer().value(firm);
            return (method.indicator() == Indicator.ERP ? valuation.erp() : valuation.costOfEquity())
                    .map(value -> new Measurement(value, value, Map.of()));
        }
        OptionalDouble riskShift = riskShift(firm);
        List<Ratio> before = new ArrayList<>();
        List<Ratio> after = new ArrayList<>();
        Map<Integer, Double> byYear = new TreeMap<>();
        for (int year = period.first(); year <= period.last() && riskShift.isPresent(); year++) {
            Ratio ratio = formula.ratio(firm, year).orElse(null);
            OptionalDouble capitalShift = ratio == null ? OptionalDouble.empty() : capitalShift(firm, year, ratio);
            if (ratio != null && capitalShift.isPresent()) {
                Ratio moved = new Ratio(
                        ratio.profit() + (riskShift.getAsDouble() + capitalShift.getAsDouble()) * ratio.base(),
                        ratio.base());
                before.add(ratio);
                after.add(moved);
                byYear.put(year, moved.value());
            }
        }
        return after.isEmpty()
                ? Optional.empty()
                : Optional.of(new Measurement(
                        method.averaging().of(after), method.averaging().of(before), byYear));
    }

    /** Why {@link #read} gives nothing. */
    String gap(Firm firm) {
        return method.indicator()
                .formula()
                .map(formula -> {
                    OptionalInt usable = period.years()
                            .filter(year -> formula.ratio(firm, year).isPresent())
                            .max();
                    if (usable.isEmpty()) {
                        return formula.gap(firm, period.last());
                    }
                    if (method.workingCapital().isEmpty()) {
                        return noVolatility();
                    }
                    return testedIntensity.containsKey(usable.getAsInt())
                            ? WorkingCapital.gap(firm, usable.getAsInt())
                            : "no year in common with the tested firm";
                })
                .orElseGet(() -> subject.valuer().value(firm).status().meaning());
    }

    private void measureIntensity(WorkingCapital capital, Indicator.Formula formula, int year) {
        Firm firm = subject.firm();
        formula.ratio(firm, year).ifPresent(ratio -> {
            if (capital.rateFor(year).isEmpty()) {
                throw new Untestable("working_capital.rate has no rate for " + year + ".");
            }
            double amount = WorkingCapital.of(firm, year)
                    .orElseThrow(() -> new Untestable("Working capital cannot be adjusted: " + firm.id() + " has "
                            + WorkingCapital.gap(firm, year) + "."));
            testedIntensity.put(year, amount / ratio.base());
        });
    }

    /** (W tested − W comparable) × the year's interest rate, where W is working capital over the indicator's base. */
    private OptionalDouble capitalShift(Firm firm, int year, Ratio ratio) {
        if (method.workingCapital().isEmpty()) {
            return OptionalDouble.of(0);
        }
        Double ofTested = testedIntensity.get(year);
        OptionalDouble amount = WorkingCapital.of(firm, year);
        return ofTested == null || amount.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of((ofTested - amount.getAsDouble() / ratio.base())
                        * method.workingCapital().get().rateFor(year).orElseThrow());
    }

    /** The tested firm's α × (its volatility of return on equity − the comparable's). */
    private OptionalDouble riskShift(Firm firm) {
        if (method.indicator() != Indicator.RISK_ADJUSTED_ROE) {
            return OptionalDouble.of(0);
        }
        return subject.valuer().value(firm).returnOnEquity().stream()
                .mapToDouble(roe -> testedAlpha * (testedVolatility - roe.standardDeviation()))
                .findAny();
    }

    private String noVolatility() {
        return "no roe_volatility, which needs "
                + subject.valuer().assumptions().window().minYears()
                + " years of net_income and positive opening equity";
    }
}
