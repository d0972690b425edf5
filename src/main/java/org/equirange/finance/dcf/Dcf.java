package org.equirange.finance.dcf;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.equirange.finance.model.OutOfDomain;

/** A forecast valued by every {@link Route}. Years count from 0, and a value is that at its year's start, in money. */
public final class Dcf {
    private static final double TOLERANCE = 1e-6;

    /** Today's value without debt (Vu) and that of the tax shields (VTS), with each year's unlevered cost of equity (Ku). */
    public record Unlevered(double value, double taxShieldValue, List<Double> costs) {}

    private final Forecast forecast;
    private final double[] equity;
    private final double[] debt;
    private final Optional<Unlevered> unlevered;
    private final Map<Route, Double> routes = new EnumMap<>(Route.class);

    /**
     * Values the forecast, and checks the routes against each other.
     *
     * @throws OutOfDomain if equity or debt has no value
     */
    public Dcf(Forecast forecast, TaxShield theory) {
        this.forecast = forecast;
        equity = equityValues(forecast);
        debt = debtValues(forecast);
        unlevered = unlever(theory);
        double scale = equity[0]
                + Math.abs(debt[0])
                + Math.abs(forecast.year(0).opening().capital());
        for (Route route : Route.values()) {
            follow(route).ifPresent(value -> {
                double gap = Math.abs(value - equity[0]);
                if (Double.isNaN(gap + scale) || gap > TOLERANCE * scale) {
                    throw new OutOfDomain(
                            "ROUTES_DISAGREE", "The route by " + route.key() + " gives another equity value.");
                }
                routes.put(route, value);
            });
        }
    }

    public Forecast forecast() {
        return forecast;
    }

    public double equity(int year) {
        return equity[year];
    }

    public double debt(int year) {
        return debt[year];
    }

    /** (E Ke + D Kd − N r T) / (E + D): footnote 7, which is (16) where D = N. */
    public double wacc(int year) {
        return waccBeforeTax(year) - forecast.year(year).taxSaving() / (equity[year] + debt[year]);
    }

    /** (E Ke + D Kd) / (E + D), equation (21). */
    public double waccBeforeTax(int year) {
        DcfYear.Costs costs = forecast.year(year).costs();
        return (equity[year] * costs.equity() + debt[year] * costs.debt()) / (equity[year] + debt[year]);
    }

    /** Economic value added: NOPAT − WACC × opening book capital, equation (50). */
    public double eva(int year) {
        return forecast.year(year).unleveredProfit()
                - wacc(year) * forecast.year(year).opening().capital();
    }

    /** Empty where the theory has no answer, as Myers's has none for growth at or above Kd. */
    public Optional<Unlevered> unlevered() {
        return unlevered;
    }

    /** The equity value by each route that is defined: one whose rate equals growth is not. */
    public Map<Route, Double> routes() {
        return Collections.unmodifiableMap(routes);
    }

    private Optional<Double> follow(Route route) {
        DcfYear.Books books = forecast.year(0).opening();
        return switch (route) {
            case EQUITY_CASH_FLOW -> Optional.of(equity[0]);
            case FREE_CASH_FLOW -> today(t -> forecast.year(t).freeCashFlow(), this::wacc, -debt[0]);
            case CAPITAL_CASH_FLOW -> today(t -> forecast.year(t).capitalCashFlow(), this::waccBeforeTax, -debt[0]);
            case ADJUSTED_PRESENT_VALUE -> unlevered.map(firm -> firm.value() + firm.taxShieldValue() - debt[0]);
            case ECONOMIC_PROFIT ->
                today(
                        t -> forecast.year(t).economicProfit(),
                        t -> forecast.year(t).costs().equity(),
                        books.equity());
            case EVA -> today(this::eva, this::wacc, books.capital() - debt[0]);
        };
    }

    private Optional<Double> today(IntToDoubleFunction flow, IntToDoubleFunction rate, double plus) {
        return forecast.discount(flow, rate).map(values -> values[0] + plus);
    }

    /** A year's return on E + D is also that on Vu + VTS, so (E + D) (Ku − WACC) is the theory's flow. */
    private Optional<Unlevered> unlever(TaxShield theory) {
        DcfYear last = forecast.year(forecast.last());
        double[] savings = new double[equity.length];
        if (theory == TaxShield.MYERS) {
            if (last.taxSaving() != 0 && last.costs().debt() <= forecast.growth()) {
                return Optional.empty();
            }
            for (int t = forecast.last(); t >= 0; t--) {
                DcfYear year = forecast.year(t);
                savings[t] = t < forecast.last()
                        ? (year.taxSaving() + savings[t + 1])
                                / (1 + year.costs().debt())
                        : year.taxSaving() == 0
                                ? 0
                                : year.taxSaving() / (year.costs().debt() - forecast.growth());
            }
        }
        double[] ku = new double[equity.length];
        double[] shields = new double[equity.length];
        for (int t = 0; t < ku.length; t++) {
            TaxShield.Flow flow = theory.flow(forecast.year(t), debt[t], savings[t]);
            double firm = equity[t] + debt[t];
            if (firm - flow.perKu() <= TOLERANCE * firm) {
                return Optional.empty();
            }
            ku[t] = (firm * wacc(t) + flow.fixed()) / (firm - flow.perKu());
            shields[t] = flow.fixed() + flow.perKu() * ku[t];
        }
        return today(t -> forecast.year(t).freeCashFlow(), t -> ku[t], 0)
                .flatMap(value -> today(t -> shields[t], t -> ku[t], 0)
                        .map(shield -> new Unlevered(
                                value, shield, DoubleStream.of(ku).boxed().toList())));
    }

    private static double[] equityValues(Forecast forecast) {
        double[] values = forecast.discount(
                        t -> forecast.year(t).equityCashFlow(),
                        t -> forecast.year(t).costs().equity())
                .filter(any -> forecast.year(forecast.last()).costs().equity() > forecast.growth())
                .orElseThrow(() -> new OutOfDomain("GROWTH_TOO_HIGH", "Growth is not below the cost of equity."));
        OutOfDomain.unless(
                values[forecast.last()] > 0,
                "NEGATIVE_CASH_FLOW",
                "The perpetuity's equity cash flow is not positive.");
        for (double value : values) {
            OutOfDomain.unless(value > 0, "VALUE_NOT_POSITIVE", "In some year the later flows leave equity no value.");
        }
        return values;
    }

    /** (4), as N + PV(N r − N Kd; Kd), so that debt which pays its required return is worth N at any growth. */
    private static double[] debtValues(Forecast forecast) {
        double[] values = new double[forecast.years().size()];
        double premium = 0;
        for (int t = forecast.last(); t >= 0; t--) {
            DcfYear year = forecast.year(t);
            double book = OutOfDomain.notNegative(year.opening().debt(), "debt");
            double excess = year.interest() - book * year.costs().debt();
            if (t < forecast.last()) {
                premium = (premium + excess) / (1 + year.costs().debt());
            } else if (Math.abs(excess) > 1e-12 * book) {
                OutOfDomain.unless(
                        year.costs().debt() > forecast.growth(),
                        "GROWTH_TOO_HIGH",
                        "Growth is not below the cost of debt.");
                premium = excess / (year.costs().debt() - forecast.growth());
            }
            values[t] = book + premium;
            OutOfDomain.unless(
                    book == 0 || values[t] >= 0,
                    "NEGATIVE_DEBT_VALUE",
                    "New borrowing outweighs the interest for ever.");
        }
        return values;
    }
}
