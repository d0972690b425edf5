package org.equirange.finance.income;

import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;

/** Σ flow / (1 + rate)^t + payoff / (1 + rate)^n, with flows at the ends of periods 1 to n. */
public final class PresentValueModel implements Model {
    /** The present value, in the flows' money. */
    public static double of(double[] flows, double payoff, double rate) {
        OutOfDomain.unless(rate > -1, "RATE_OUT_OF_RANGE", "rate must be above -100%.");
        double value = payoff;
        for (int t = flows.length - 1; t >= 0; t--) {
            value = (value + flows[t]) / (1 + rate);
        }
        return value;
    }

    @Override
    public About about() {
        return new About(
                "present-value",
                "Explicit cash flows and a payoff at the horizon, discounted.",
                "flows=100,110,120 payoff=1500 rate=8%",
                new Input("flows", Kind.NUMBERS, "cash flows at the end of each period, in money"),
                new Input("payoff", Kind.AMOUNT, "received with the last flow", "0"),
                new Input("rate", Kind.RATE, "discount rate for one period"));
    }

    @Override
    public Results calculate(Arguments in) {
        double[] flows = in.numbers("flows");
        double ofFlows = of(flows, 0, in.number("rate"));
        double ofPayoff = of(new double[flows.length], in.number("payoff"), in.number("rate"));
        return new Results()
                .amount("present_value", ofFlows + ofPayoff)
                .amount("value_of_flows", ofFlows)
                .amount("value_of_payoff", ofPayoff);
    }
}
