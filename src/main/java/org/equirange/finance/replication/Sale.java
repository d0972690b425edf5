package org.equirange.finance.replication;

import java.util.stream.DoubleStream;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.BadInput;
import org.equirange.finance.model.OutOfDomain;

/**
 * A period's flow together with the price of selling the firm at its end: flow × (1 + m), from note 12 of Gleissner and
 * Wolfrum. An uncertain multiple m is independent of the flow.
 *
 * @param mean the expected payoff, in money
 * @param risk the payoff's risk under the owner's measure, in money
 */
record Sale(double mean, double risk) {
    private static final int MAX_PAIRS = 1_000_000;

    static Sale of(Payoff flow, Owner owner, Arguments in) {
        in.atMostOne("exit_multiples", "exit_multiple");
        in.atMostOne("exit_multiples", "exit_multiple_volatility");
        double flowRisk = in.optional("risk").orElse(owner.risk(flow));
        if (!in.has("exit_multiples")) {
            double mean = OutOfDomain.notNegative(in.number("exit_multiple"), "exit_multiple");
            double spread = OutOfDomain.notNegative(in.number("exit_multiple_volatility"), "exit_multiple_volatility");
            return of(flow, flowRisk, owner, new Payoff.Gaussian(mean, spread));
        }
        double[] multiples = DoubleStream.of(in.numbers("exit_multiples"))
                .map(multiple -> OutOfDomain.notNegative(multiple, "exit_multiple"))
                .toArray();
        if (!in.has("outcomes")) {
            return of(flow, flowRisk, owner, Outcomes.distribution(multiples));
        }
        double[] flows = in.numbers("outcomes");
        OutOfDomain.unless(
                (long) flows.length * multiples.length <= MAX_PAIRS,
                "TOO_MANY_OUTCOMES",
                "outcomes x exit_multiples may be a million at most.");
        Outcomes pairs = Outcomes.distribution(DoubleStream.of(flows)
                .flatMap(amount -> DoubleStream.of(multiples).map(multiple -> amount * (1 + multiple)))
                .toArray());
        return new Sale(pairs.mean(), owner.risk(pairs));
    }

    /** Every measure is proportional to scale. Of a product with an uncertain factor, only the variance is known. */
    private static Sale of(Payoff flow, double flowRisk, Owner owner, Payoff multiple) {
        double scale = 1 + multiple.mean();
        double spread = multiple.standardDeviation();
        if (spread == 0) {
            return new Sale(scale * flow.mean(), scale * flowRisk);
        }
        if (!owner.usesStandardDeviation()) {
            throw new BadInput(
                    "With an uncertain exit multiple, this measure needs both distributions in full. Give outcomes and exit_multiples, or use calc simulate.");
        }
        // Var(X Y) = σ_X² (μ_Y² + σ_Y²) + μ_X² σ_Y² for independent X and Y.
        return new Sale(
                scale * flow.mean(),
                StrictMath.hypot(
                        OutOfDomain.notNegative(flowRisk, "risk") * StrictMath.hypot(scale, spread),
                        flow.mean() * spread));
    }
}
