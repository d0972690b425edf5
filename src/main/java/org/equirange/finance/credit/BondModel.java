package org.equirange.finance.credit;

import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;

/** {@link Bond} on typed numbers. */
public final class BondModel implements Model {
    @Override
    public About about() {
        return new About(
                "bond",
                "Price, duration and convexity of a bond, and the drift and diffusion of its price.",
                "coupon=5% yield=6% years=10 yield_volatility=1%",
                new Input("face", Kind.AMOUNT, "face value", "100"),
                new Input("coupon", Kind.RATE, "yearly coupon rate"),
                new Input("yield", Kind.RATE, "yield to maturity, compounded with each coupon"),
                new Input("years", Kind.NUMBER, "years to maturity"),
                new Input("frequency", Kind.WHOLE, "coupons a year", "1"),
                new Input("yield_drift", Kind.RATE, "expected change of the yield in a year", "0"),
                new Input("yield_volatility", Kind.RATE, "its yearly standard deviation", "0"));
    }

    @Override
    public Results calculate(Arguments in) {
        Bond bond = Bond.of(
                in.number("face"),
                in.number("coupon"),
                in.number("yield"),
                in.number("years"),
                in.whole("frequency", 1, 12));
        double volatility = OutOfDomain.notNegative(in.number("yield_volatility"), "yield_volatility");
        return new Results()
                .amount("price", bond.price())
                .number("duration", bond.duration())
                .number("modified_duration", -bond.delta() / bond.price())
                .number("convexity", bond.gamma() / bond.price())
                .amount("delta", bond.delta())
                .amount("gamma", bond.gamma())
                .amount("theta", bond.theta())
                .amount("drift", bond.drift(in.number("yield_drift"), volatility))
                .amount("diffusion", bond.diffusion(volatility));
    }
}
