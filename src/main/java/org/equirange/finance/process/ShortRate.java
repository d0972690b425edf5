package org.equirange.finance.process;

import java.util.Arrays;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.stats.Ols;
import org.equirange.finance.stats.Sample;

/** An Ornstein–Uhlenbeck rate, dy = speed × (longRun − y) dt + volatility × dz. */
public record ShortRate(double speed, double longRun, double volatility) implements Diffusion {
    public ShortRate {
        OutOfDomain.positive(speed, "speed");
        OutOfDomain.notNegative(volatility, "volatility");
    }

    /** From rates that lie {@code step} years apart, by regressing each on the last: the slope is e^(−speed × step). */
    public static ShortRate fit(double[] rates, double step) {
        OutOfDomain.unless(rates.length >= 4, "TOO_FEW_POINTS", "A fit needs four rates.");
        double[] before = Arrays.copyOf(rates, rates.length - 1);
        Ols line = Ols.fit(before, Arrays.copyOfRange(rates, 1, rates.length))
                .orElseThrow(() -> new OutOfDomain("NO_VARIATION", "The rates do not vary."));
        double slope = line.slope();
        OutOfDomain.unless(
                slope > 0 && slope < 1 - 1e-9,
                "NO_MEAN_REVERSION",
                "These rates do not move gradually towards a level.");
        double speed = -StrictMath.log(slope) / step;
        double noise = line.slopeError() * Sample.of(before).standardDeviation() * Math.sqrt(before.length - 1.0);
        return new ShortRate(speed, line.intercept() / (1 - slope), noise * Math.sqrt(2 * speed / (1 - slope * slope)));
    }

    @Override
    public double mean(double start, double years) {
        return longRun + (start - longRun) * StrictMath.exp(-speed * years);
    }

    @Override
    public double standardDeviation(double start, double years) {
        return volatility * Math.sqrt(-StrictMath.expm1(-2 * speed * years) / (2 * speed));
    }

    @Override
    public double after(double start, double years, double shock) {
        return mean(start, years) + standardDeviation(start, years) * shock;
    }
}
