package org.equirange.finance.process;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.finance.stats.Normal;
import org.equirange.finance.stats.Sample;
import org.equirange.finance.stats.Seeds;

/** The inputs and results that every {@link Diffusion} shares in {@code calc}. */
final class Outlook {
    private static final int MAX_PATHS_SHOWN = 5;
    private static final long MAX_DRAWS = 100_000_000;
    private static final List<Input> INPUTS = List.of(
            new Input("per_year", Kind.NUMBER, "observations a year in the history", "12"),
            new Input("years", Kind.NUMBER, "horizon in years", "1"),
            new Input("confidence", Kind.RATE, "share of outcomes between lower and upper", "95%"),
            new Input("paths", Kind.WHOLE, "paths to simulate; the first five are shown", "0"),
            new Input("steps", Kind.WHOLE, "steps in a path", "12"),
            new Input("seed", Kind.WHOLE, "seed of the random numbers", "1"));

    private Outlook() {}

    static List<Input> inputs(Input... own) {
        return Stream.concat(Stream.of(own), INPUTS.stream()).toList();
    }

    static double step(Arguments in) {
        return 1 / OutOfDomain.positive(in.number("per_year"), "per_year");
    }

    static Results add(Diffusion process, double start, Kind kind, Arguments in, Results results) {
        double years = OutOfDomain.positive(in.number("years"), "years");
        double bound = Normal.quantile((1 + OutOfDomain.probability(in.number("confidence"), "confidence")) / 2);
        ObjDoubleConsumer<String> put = kind == Kind.RATE ? results::rate : results::amount;
        put.accept("mean", process.mean(start, years));
        put.accept("standard_deviation", process.standardDeviation(start, years));
        put.accept("lower", process.after(start, years, -bound));
        put.accept("median", process.after(start, years, 0));
        put.accept("upper", process.after(start, years, bound));
        double[] ends = new double[in.whole("paths", 0, 1_000_000)];
        int steps = in.whole("steps", 1, 10_000);
        OutOfDomain.unless(
                (long) ends.length * steps <= MAX_DRAWS, "TOO_MANY_DRAWS", "paths x steps may be 100 million at most.");
        DoubleSupplier shocks = Seeds.stream(in.whole("seed", 0, Integer.MAX_VALUE), 0)::nextGaussian;
        for (int i = 0; i < ends.length; i++) {
            double[] path = process.path(start, years, steps, shocks);
            ends[i] = path[steps];
            if (i < MAX_PATHS_SHOWN) {
                results.series("path_" + (i + 1), kind, path);
            }
        }
        if (ends.length > 1) {
            Sample sample = Sample.of(ends);
            put.accept("simulated_mean", sample.mean());
            put.accept("simulated_mean_se", sample.standardDeviation() / Math.sqrt(ends.length));
            put.accept("simulated_standard_deviation", sample.standardDeviation());
        }
        return results;
    }
}
