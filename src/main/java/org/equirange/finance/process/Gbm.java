package org.equirange.finance.process;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.stats.Sample;

/** A lognormal price, dS / S = μ dt + σ dz, with μ and σ as fractions a year. */
public record Gbm(double drift, double volatility) implements Diffusion {
    public Gbm {
        OutOfDomain.notNegative(volatility, "volatility");
    }

    /** From prices that lie {@code step} years apart, whose log returns have the mean (μ − σ² / 2) × step. */
    public static Gbm fit(double[] prices, double step) {
        OutOfDomain.unless(prices.length >= 3, "TOO_FEW_POINTS", "A fit needs three prices.");
        DoubleStream.of(prices).forEach(price -> OutOfDomain.positive(price, "price"));
        Sample returns = Sample.of(IntStream.range(1, prices.length)
                .mapToDouble(i -> StrictMath.log(prices[i] / prices[i - 1]))
                .toArray());
        double volatility = returns.standardDeviation() / Math.sqrt(step);
        return new Gbm(returns.mean() / step + volatility * volatility / 2, volatility);
    }

    @Override
    public double mean(double start, double years) {
        return start * StrictMath.exp(drift * years);
    }

    @Override
    public double standardDeviation(double start, double years) {
        return mean(start, years) * Math.sqrt(StrictMath.expm1(volatility * volatility * years));
    }

    @Override
    public double after(double start, double years, double shock) {
        return start
                * StrictMath.exp((drift - volatility * volatility / 2) * years + volatility * Math.sqrt(years) * shock);
    }
}
