package org.equirange.finance.replication;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.BadInput;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.panel.Keyed;

/** The investor who values a payoff: the market they face, what else they hold, and how they measure risk. */
public final class Owner {
    private static final List<Input> INPUTS = List.of(
            new Input("exit_multiple", Kind.NUMBER, "sale price at the end, as a multiple of the last flow", "0"),
            new Input("exit_multiple_volatility", Kind.NUMBER, "its standard deviation, independent of the flow", "0"),
            new Input("risk_free", Kind.RATE, "risk-free rate", "4.5%"),
            new Input("market_return", Kind.RATE, "the market's expected yearly return", "9.5%"),
            new Input("market_volatility", Kind.RATE, "its standard deviation", "20%"),
            new Input(
                    "measure",
                    Kind.WORD,
                    "also semi-deviation, deviation-var, deviation-cvar, var, cvar, lpm",
                    "standard-deviation"),
            new Input("order", Kind.NUMBER, "of the lower partial moment about the mean, for measure=lpm", "2"),
            new Input("confidence", Kind.RATE, "for the measures at risk", "95%"),
            new Input("correlation", Kind.NUMBER, "with the market; alone, it means a fully diversified owner", "1"),
            new Input("portfolio", Kind.AMOUNT, "the owner's other wealth"),
            new Input("market_share", Kind.NUMBER, "the part of that wealth held in the market", "1"));

    /** The measure that takes an order, and so is no {@link RiskMeasure}. */
    private enum Moment implements Keyed {
        LPM
    }

    private final Replication replication;
    private final Keyed measure;
    private final double order;
    private final double confidence;
    private final double correlation;
    private final OptionalDouble holding;

    Owner(Arguments in, Replication replication) {
        this.replication = replication;
        measure = in.choice(
                "measure",
                Stream.<Keyed>concat(Stream.of(RiskMeasure.values()), Stream.of(Moment.LPM))
                        .toList());
        if (in.has("order") && measure != Moment.LPM) {
            throw new BadInput("order is defined only for measure=lpm.");
        }
        order = in.number("order");
        OutOfDomain.unless(
                order > 0,
                "ORDER_NOT_POSITIVE",
                "order must be above 0. At 0 the moment is the chance of a shortfall, which is the same for every market holding.");
        confidence = OutOfDomain.probability(in.number("confidence"), "confidence");
        correlation = in.number("correlation");
        if (!usesStandardDeviation() && (correlation != 1 || in.has("portfolio"))) {
            throw new BadInput("correlation and portfolio are defined only for measure=standard-deviation.");
        }
        holding = in.has("portfolio") || in.has("market_share")
                ? OptionalDouble.of(OutOfDomain.notNegative(in.number("portfolio"), "portfolio")
                        * OutOfDomain.within(in.number("market_share"), 0, 1, "market_share"))
                : OptionalDouble.empty();
    }

    /** Over several years the market is taken as normal, with the mean and variance of independent years compounded. */
    public static Owner over(int years, Arguments in) {
        double growth = 1 + OutOfDomain.within(in.number("market_return"), -1, 10, "market_return");
        double volatility = OutOfDomain.positive(in.number("market_volatility"), "market_volatility");
        double variance =
                StrictMath.pow(growth * growth + volatility * volatility, years) - StrictMath.pow(growth, 2.0 * years);
        double riskFree = OutOfDomain.within(in.number("risk_free"), -1, 10, "risk_free");
        Payoff market = new Payoff.Gaussian(StrictMath.pow(growth, years) - 1, Math.sqrt(variance));
        return new Owner(in, new Replication(StrictMath.pow(1 + riskFree, years) - 1, market));
    }

    /** A model's own inputs, followed by an owner's. */
    public static List<Input> inputs(Input... own) {
        return Stream.concat(Stream.of(own), INPUTS.stream()).toList();
    }

    public Replication replication() {
        return replication;
    }

    public double confidence() {
        return confidence;
    }

    public double risk(Payoff payoff) {
        return measure instanceof RiskMeasure plain ? plain.of(payoff, confidence) : payoff.lowerDeviation(order);
    }

    boolean usesStandardDeviation() {
        return measure == RiskMeasure.STANDARD_DEVIATION;
    }

    /** The market holding x that stands for a payoff's risk. */
    public double exposure(double mean, double risk) {
        if (measure instanceof RiskMeasure plain && !usesStandardDeviation()) {
            return replication.exposure(plain, confidence, mean, risk);
        }
        OutOfDomain.notNegative(risk, "risk");
        if (measure == Moment.LPM) {
            // The root of a moment about the mean is position-independent and proportional to scale, as (19) needs.
            return risk / risk(replication.market());
        }
        return holding.isPresent()
                ? replication.portfolioExposure(risk, correlation, holding.getAsDouble())
                : replication.diversifiedExposure(risk, correlation);
    }

    void describe(double risk, Results results) {
        if (measure == Moment.LPM && Double.isFinite(StrictMath.pow(risk, order))) {
            results.number("lower_partial_moment", StrictMath.pow(risk, order));
        }
        holding.ifPresent(held ->
                results.amount("portfolio_volatility", replication.portfolioVolatility(risk, correlation, held)));
    }
}
