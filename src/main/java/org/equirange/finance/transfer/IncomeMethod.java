package org.equirange.finance.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.finance.income.Gordon;
import org.equirange.finance.income.PresentValueModel;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.panel.Keyed;

/**
 * The present value of the profits with the thing transferred, less that of the profits without it (26 CFR
 * 1.482-7(g)(4)), at the start of the forecast's first year. Rates are fractions a year.
 *
 * @param royalty the share of revenue that comes off the profits without it
 * @param growth that of the last year's flows for ever after; empty if they end there
 */
public record IncomeMethod(
        double rateWith,
        double rateWithout,
        double royalty,
        OptionalDouble growth,
        Timing timing,
        Optional<Amortisation> amortisation,
        Optional<ExitTax> exitTax) {

    /** When in each year its profit arrives. */
    public enum Timing implements Keyed {
        END(0),
        MIDDLE(0.5),
        START(1);

        private final double yearsEarlier;

        Timing(double yearsEarlier) {
            this.yearsEarlier = yearsEarlier;
        }

        /** How long before the year's end. */
        public double yearsEarlier() {
            return yearsEarlier;
        }
    }

    /** The buyer deducts the price from its taxable profit in equal parts, at the ends of so many years. */
    public record Amortisation(int years, double taxRate) {
        /** 1 / (1 − t / n × (1 − (1 + r)^−n) / r). */
        public double factor(double rate) {
            double[] savings = new double[years];
            Arrays.fill(savings, taxRate / years);
            double saved = PresentValueModel.of(savings, 0, rate);
            OutOfDomain.unless(
                    saved < 1, "TAX_SAVING_TOO_HIGH", "The tax saved by amortisation is worth the whole price.");
            return 1 / (1 - saved);
        }
    }

    /** The seller pays tax on the price above the book value. */
    public record ExitTax(double rate, double bookValue) {
        /** The price that leaves a value V after tax: (V − rate × book value) / (1 − rate). */
        public double grossUp(double value) {
            OutOfDomain.unless(rate < 1, "EXIT_TAX_OUT_OF_RANGE", "The exit tax must be below 100%.");
            return (value - rate * bookValue) / (1 - rate);
        }
    }

    /**
     * The steps to a value, in the forecast's money.
     *
     * @param with the present value of the profits with the thing transferred
     * @param without that of the profits without it, after any royalty
     * @param value their difference, after any effects of tax
     */
    public record Value(double with, double without, double value) {}

    /**
     * Values a forecast.
     *
     * @throws OutOfDomain unless growth is below both rates, and a royalty has revenue
     */
    public Value value(IncomeForecast forecast) {
        OutOfDomain.unless(
                royalty == 0 || !forecast.revenue().isEmpty(), "NO_REVENUE", "A royalty needs the forecast's revenue.");
        double with = presentValue(forecast.with(), rateWith);
        double without = presentValue(forecast.without(), rateWithout)
                - (royalty == 0 ? 0 : royalty * presentValue(forecast.revenue(), rateWithout));
        double amortised = (with - without)
                * amortisation.map(known -> known.factor(rateWith)).orElse(1.0);
        return new Value(
                with, without, exitTax.map(tax -> tax.grossUp(amortised)).orElse(amortised));
    }

    private double presentValue(List<Double> profits, double rate) {
        double[] flows = profits.stream().mapToDouble(flow -> flow).toArray();
        double after = 0;
        if (growth.isPresent()) {
            double g = growth.getAsDouble();
            OutOfDomain.unless(g > -1, "GROWTH_OUT_OF_RANGE", "growth must be above -100%.");
            // The multiple of the last flow, since that flow may be 0 or a loss.
            after = flows[flows.length - 1] * Gordon.value(1 + g, rate, g);
        }
        return PresentValueModel.of(flows, after, rate) * StrictMath.pow(1 + rate, timing.yearsEarlier());
    }
}
