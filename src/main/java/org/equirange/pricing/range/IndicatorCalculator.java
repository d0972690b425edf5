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
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;

/** Works out a test's indicator for a firm. A comparable's is adjusted to the tested firm's working capital or risk. */
final class IndicatorCalculator {
    /** A firm's indicator over the period, after and before that adjustment, and the adjusted one by year. */
    record Measurement(double value, double unadjusted, Map<Integer, Double> byYear) {}

    private final RangeMethod method;
    private final Subject subject;
    private final Period period;
    private final Map<Integer, Double> testedIntensity = new HashMap<>();
    private final Measurement tested;
    private final Optional<EquityMarkup.Basis> markup;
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
            Valuation valuation = subject.valuation();
            testedVolatility = valuation
                    .returnOnEquity()
                    .orElseThrow(() -> new Untestable(firm.id() + " has " + noVolatility() + "."))
                    .standardDeviation();
            testedAlpha = valuation
                    .alpha()
                    .orElseThrow(() -> new Untestable(firm.id() + " has no alpha. " + valuation.reason()));
        }
        Optional<Ratio> last = method.indicator().formula().flatMap(formula -> formula.ratio(firm, period.last()));
        markup = method.options()
                .markup()
                .map(asked -> asked.of(subject, last.orElseThrow().base()));
        tested = read(firm, 0, method.indicator(), Optional.empty())
                .orElseThrow(() -> new Untestable(firm.id() + " has no "
                        + method.indicator().key() + ". " + subject.valuation().reason()));
    }

    Measurement tested() {
        return tested;
    }

    Optional<EquityMarkup.Basis> markup() {
        return markup;
    }

    /** Whether comparables are adjusted, so that there is a before and an after. */
    boolean adjusts() {
        return markup.isPresent()
                || method.workingCapital().isPresent()
                || method.indicator() == Indicator.RISK_ADJUSTED_ROE;
    }

    /** Reads a firm's period that ends {@code lag} years before the tested one. Its years are given as the tested years that they pair with. */
    Optional<Measurement> read(Firm firm, int lag) {
        Indicator indicator = method.comparablesIndicator();
        return indicator.formula().isEmpty() && valuation(firm, lag).hasExtremePremium()
                ? Optional.empty()
                : read(firm, lag, indicator, markup);
    }

    private Optional<Measurement> read(Firm firm, int lag, Indicator indicator, Optional<EquityMarkup.Basis> asMarkup) {
        Indicator.Formula formula = indicator.formula().orElse(null);
        if (formula == null) {
            Valuation valuation = valuation(firm, lag);
            return (method.indicator() == Indicator.ERP ? valuation.erp() : valuation.costOfEquity())
                    .map(value -> new Measurement(value, value, Map.of()));
        }
        OptionalDouble riskShift = riskShift(firm, lag);
        List<Ratio> before = new ArrayList<>();
        List<Ratio> after = new ArrayList<>();
        Map<Integer, Double> byYear = new TreeMap<>();
        for (int year = period.first(); year <= period.last() && riskShift.isPresent(); year++) {
            Ratio ratio = formula.ratio(firm, year - lag).orElse(null);
            OptionalDouble capitalShift = ratio == null ? OptionalDouble.empty() : capitalShift(firm, year, lag, ratio);
            if (ratio != null && capitalShift.isPresent()) {
                Ratio moved = asMarkup.isPresent()
                        ? new Ratio(asMarkup.get().markup(ratio.value()) * ratio.base(), ratio.base())
                        : new Ratio(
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

    /** What a firm without a reading lacks: the indicator itself, or else the figures to adjust it. */
    Message lack(Firm firm, int lag) {
        Indicator indicator = method.comparablesIndicator();
        if (indicator.formula().isEmpty() || period.years().noneMatch(year -> indicator.isGiven(firm, year - lag))) {
            return MessageCode.INDICATOR_MISSING.with(indicator, gap(firm, lag));
        }
        return (method.workingCapital().isPresent()
                        ? MessageCode.WORKING_CAPITAL_MISSING
                        : MessageCode.ROE_VOLATILITY_MISSING)
                .with(gap(firm, lag));
    }

    /** Why {@link #read} gives nothing. */
    private String gap(Firm firm, int lag) {
        Indicator.Formula formula = method.comparablesIndicator().formula().orElse(null);
        if (formula == null) {
            Valuation valuation = valuation(firm, lag);
            return valuation.hasExtremePremium()
                    ? "the premium is above 100%"
                    : valuation.status().meaning();
        }
        OptionalInt usable = period.years()
                .filter(year -> formula.ratio(firm, year - lag).isPresent())
                .max();
        if (usable.isEmpty()) {
            return formula.gap(firm, period.last() - lag);
        }
        if (method.workingCapital().isEmpty()) {
            return noVolatility();
        }
        return testedIntensity.containsKey(usable.getAsInt())
                ? WorkingCapital.gap(firm, usable.getAsInt() - lag)
                : "no year in common with the tested firm";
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
    private OptionalDouble capitalShift(Firm firm, int year, int lag, Ratio ratio) {
        if (method.workingCapital().isEmpty()) {
            return OptionalDouble.of(0);
        }
        Double ofTested = testedIntensity.get(year);
        OptionalDouble amount = WorkingCapital.of(firm, year - lag);
        return ofTested == null || amount.isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of((ofTested - amount.getAsDouble() / ratio.base())
                        * method.workingCapital().get().rateFor(year).orElseThrow());
    }

    /** The tested firm's α × (its volatility of return on equity − the comparable's). */
    private OptionalDouble riskShift(Firm firm, int lag) {
        if (method.indicator() != Indicator.RISK_ADJUSTED_ROE) {
            return OptionalDouble.of(0);
        }
        return valuation(firm, lag).returnOnEquity().stream()
                .mapToDouble(roe -> testedAlpha * (testedVolatility - roe.standardDeviation()))
                .findAny();
    }

    private Valuation valuation(Firm firm, int lag) {
        return subject.valuer().valueAt(firm, period.last() - lag);
    }

    private String noVolatility() {
        return "no roe_volatility, which needs "
                + subject.valuer().assumptions().window().minYears()
                + " years of net_income and positive opening equity";
    }
}
