package org.equirange.finance.credit;

import org.equirange.finance.model.OutOfDomain;

/**
 * A fixed-rate bond's price with accrued interest, and its derivatives.
 *
 * @param delta ∂price / ∂yield, in money; negative
 * @param gamma ∂²price / ∂yield², in money
 * @param theta ∂price / ∂time between coupons, in money a year
 * @param duration Macaulay's, in years
 */
public record Bond(double price, double delta, double gamma, double theta, double duration) {
    /** Coupons fall every 1 / {@code frequency} years back from maturity, and the yield compounds as often. */
    public static Bond of(double face, double coupon, double yieldToMaturity, double years, int frequency) {
        OutOfDomain.positive(face, "face");
        OutOfDomain.notNegative(coupon, "coupon");
        OutOfDomain.within(OutOfDomain.positive(years, "years"), 0, 1000, "years");
        double factor = 1 + yieldToMaturity / OutOfDomain.positive(frequency, "frequency");
        OutOfDomain.unless(factor > 0, "YIELD_OUT_OF_RANGE", "yield must be above -100% a period.");
        double price = 0;
        double timed = 0;
        double curved = 0;
        for (int back = 0; back == 0 || years * frequency - back > 1e-9; back++) {
            double periods = years * frequency - back;
            double value = face * (coupon / frequency + (back == 0 ? 1 : 0)) / StrictMath.pow(factor, periods);
            price += value;
            timed += value * periods / frequency;
            curved += value * periods * (periods + 1) / frequency / frequency;
        }
        return new Bond(
                price,
                -timed / factor,
                curved / factor / factor,
                price * frequency * StrictMath.log(factor),
                timed / price);
    }

    /** Δ μ + Γ σ² / 2 + θ, in money a year, where the yield moves by μ dt + σ dz. */
    public double drift(double yieldDrift, double yieldVolatility) {
        return delta * yieldDrift + gamma * yieldVolatility * yieldVolatility / 2 + theta;
    }

    /** Δ σ, in money per √year; negative, as the price falls when the yield rises. */
    public double diffusion(double yieldVolatility) {
        return delta * yieldVolatility;
    }
}
