package org.equirange.finance.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.replication.Outcomes;
import org.equirange.finance.replication.Payoff;
import org.equirange.finance.stats.Sample;
import org.equirange.finance.stats.Seeds;

/**
 * A plan's scenarios. They are drawn in fixed sections with a random stream each, so any number of threads gives the
 * same result, and the spread between sections gives any figure's standard error.
 */
public final class Simulation {
    private static final int SECTIONS = 40;

    /**
     * What a set of scenarios shows, in money.
     *
     * @param payoff the flows carried to the horizon at the risk-free rate, with the sale price
     * @param lowPoint the lowest that the running sum of flows gets, and at most 0
     */
    public record Scenarios(Payoff payoff, Payoff lowPoint) {
        /** The equity that losses use up with at most this probability before the horizon. */
        public double equityNeeded(double insolvency) {
            return -lowPoint.quantile(OutOfDomain.probability(insolvency, "insolvency"));
        }
    }

    private final Scenarios all;
    private final List<Scenarios> sections;

    public Simulation(Plan plan, int years, double riskFree, double exitMultiple, int trials, int seed) {
        this(plan, years, riskFree, exitMultiple, 0, trials, seed);
    }

    /** With an exit multiple that is lognormal, with this mean and standard deviation, and independent of the flows. */
    public Simulation(
            Plan plan, int years, double riskFree, double exitMultiple, double exitDeviation, int trials, int seed) {
        double spread = exitDeviation == 0
                ? 0
                : Math.sqrt(StrictMath.log1p(
                        StrictMath.pow(exitDeviation / OutOfDomain.positive(exitMultiple, "exit_multiple"), 2)));
        double[] payoffs = new double[trials];
        double[] lows = new double[trials];
        sections = IntStream.range(0, SECTIONS)
                .parallel()
                .mapToObj(section -> {
                    int from = (int) ((long) trials * section / SECTIONS);
                    int to = (int) (trials * (section + 1L) / SECTIONS);
                    DoubleSupplier normals = Seeds.stream(seed, section)::nextGaussian;
                    for (int trial = from; trial < to; trial++) {
                        double[] flows = plan.draw(years, normals);
                        double sum = 0;
                        for (double flow : flows) {
                            sum += flow;
                            lows[trial] = Math.min(lows[trial], sum);
                            payoffs[trial] = payoffs[trial] * (1 + riskFree) + flow;
                        }
                        double surprise =
                                spread == 0 ? 1 : StrictMath.exp(spread * (normals.getAsDouble() - spread / 2));
                        payoffs[trial] += exitMultiple * surprise * flows[years - 1];
                    }
                    return new Scenarios(
                            new Outcomes(Arrays.copyOfRange(payoffs, from, to)),
                            new Outcomes(Arrays.copyOfRange(lows, from, to)));
                })
                .toList();
        all = new Scenarios(new Outcomes(payoffs), new Outcomes(lows));
    }

    public Scenarios all() {
        return all;
    }

    /** The standard error of a figure that is taken from {@link #all}. */
    public double standardError(ToDoubleFunction<Scenarios> figure) {
        return Sample.of(sections.stream().mapToDouble(figure).toArray()).standardDeviation() / Math.sqrt(SECTIONS);
    }
}
