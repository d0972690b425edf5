package org.equirange.finance.valuation;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.equirange.finance.beta.Estimate;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.lutz.Lutz;
import org.equirange.finance.lutz.Shocks;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.lutz.Solution.Solved;
import org.equirange.finance.lutz.Status;
import org.equirange.finance.stats.Sample;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;

/**
 * Every step of one firm's valuation. Results and explanations both read this record.
 *
 * @param industryGroup the industry in which the firm has its peers
 * @param year the valuation year; empty for a firm with no figures at all
 * @param flows the window's usable flows
 * @param cashFlow C and σ, in money
 * @param returnOnEquity its mean and volatility over the window, as fractions
 * @param model the equations that were solved, where the firm has all their inputs
 * @param impliedSpread r_f − g, where Lutz's value takes it from listed peers
 */
public record Valuation(
        Firm firm,
        String industryGroup,
        OptionalInt year,
        Rates rates,
        List<Window.Flow> flows,
        Optional<Sample> cashFlow,
        Optional<Sample> returnOnEquity,
        MarketRisk risk,
        Optional<FirmAlpha> firmAlpha,
        Optional<Lutz> model,
        Solution solution,
        Optional<Capm> capm,
        Set<Warning> warnings,
        Optional<Estimate> impliedSpread) {
    private static final List<Field> SETTINGS =
            Field.ALL.stream().filter(field -> field.kind() == Field.Kind.RATE).toList();

    /** A valuation at the growth of its {@code rates}. */
    public Valuation(
            Firm firm,
            String industryGroup,
            OptionalInt year,
            Rates rates,
            List<Window.Flow> flows,
            Optional<Sample> cashFlow,
            Optional<Sample> returnOnEquity,
            MarketRisk risk,
            Optional<FirmAlpha> firmAlpha,
            Optional<Lutz> model,
            Solution solution,
            Optional<Capm> capm,
            Set<Warning> warnings) {
        this(
                firm,
                industryGroup,
                year,
                rates,
                flows,
                cashFlow,
                returnOnEquity,
                risk,
                firmAlpha,
                model,
                solution,
                capm,
                warnings,
                Optional.empty());
    }

    /** The rates of Lutz's equations. An implied growth is in these alone; cash flows and other methods use {@link #rates}. */
    public Rates lutzRates() {
        return rates.at(impliedSpread);
    }

    public Status status() {
        return solution.status();
    }

    /** Whether the firm has usable figures for the valuation year. */
    public boolean hasFigures() {
        return status() != Status.NO_DATA_FOR_YEAR && status() != Status.MIXED_CURRENCIES;
    }

    /** Whether α is to be levered by book equity that is not positive. No solution of {@link #model} is then a value. */
    public boolean hasUnboundedLeverage() {
        return warnings.contains(Warning.LEVERAGE_UNBOUNDED);
    }

    /** The {@link #model}, unless {@link #hasUnboundedLeverage unbounded leverage} leaves its solutions without meaning. */
    public Optional<Lutz> usableModel() {
        return hasUnboundedLeverage() ? Optional.empty() : model;
    }

    /** Whether the premium is too high to count in a median or a range, or for peers. */
    public boolean hasExtremePremium() {
        return warnings.contains(Warning.EXTREME_PREMIUM);
    }

    /** The firm's attribute as of the valuation year. */
    public String text(Attribute attribute) {
        return year.isPresent() ? firm.text(attribute, year.getAsInt()) : firm.text(attribute);
    }

    /** The day on which the valuation year's accounts end, where the source gives it. */
    public Optional<LocalDate> periodEnd() {
        return year.isPresent() ? firm.year(year.getAsInt()).flatMap(FirmYear::periodEnd) : Optional.empty();
    }

    /** The settings that the firm's own cells replace in the valuation year. */
    public List<Field> ownSettings() {
        return SETTINGS.stream().filter(field -> figure(field).isPresent()).toList();
    }

    public boolean hasAlphaFrom(FirmAlpha.Basis basis) {
        return firmAlpha.filter(known -> known.basis() == basis).isPresent();
    }

    /** Why there is no value; "" where there is one. */
    public String reason() {
        return solution instanceof Solution.Unsolved unsolved ? unsolved.reason() : "";
    }

    public Optional<Double> mve() {
        return solution.solved().map(Solved::mve);
    }

    public Optional<Double> erp() {
        return solution.solved().map(Solved::erp);
    }

    public Optional<Double> costOfEquity() {
        return solution.solved().map(Solved::costOfEquity);
    }

    /** α at the solution; without one, α before any debt at market weights. */
    public Optional<Double> alpha() {
        return solution.solved()
                .map(Solved::alpha)
                .or(() -> firmAlpha.map(known -> known.price().base()));
    }

    /** The premium if surprises last, α σ / C; given where α comes from the market or that is the study's reading. */
    public Optional<Double> permanentErp() {
        if (usableModel().filter(lutz -> lutz.shocks() == Shocks.PERMANENT).isPresent()) {
            return erp();
        }
        return usableModel()
                .filter(lutz -> hasAlphaFrom(FirmAlpha.Basis.MARKET))
                .flatMap(lutz -> lutz.with(Shocks.PERMANENT).solve().solved())
                .map(Solved::erp);
    }

    /** r_f + α × the volatility of return on equity: what book equity must earn at the firm's own risk. */
    public Optional<Double> requiredRoe() {
        return returnOnEquity.flatMap(roe -> alpha().map(alpha -> rates.riskFree() + alpha * roe.standardDeviation()));
    }

    /** Mean return on equity less the required one; negative where the firm earns too little for its risk. */
    public Optional<Double> excessRoe() {
        return returnOnEquity.flatMap(roe -> requiredRoe().map(required -> roe.mean() - required));
    }

    /** A figure of the valuation year. */
    public OptionalDouble figure(Field field) {
        return year.isPresent() ? firm.figure(field, year.getAsInt()) : OptionalDouble.empty();
    }
}
