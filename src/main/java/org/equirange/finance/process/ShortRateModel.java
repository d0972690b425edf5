package org.equirange.finance.process;

import java.util.stream.Stream;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.Results;

/** {@link ShortRate} on typed numbers. */
public final class ShortRateModel implements Model {
    @Override
    public About about() {
        return new About(
                "short-rate",
                "A mean-reverting interest rate: fit, exact moments and seeded paths.",
                "rate=3% long_run=5% speed=0.4 volatility=1% years=2",
                Outlook.inputs(
                        new Input("rate", Kind.RATE, "today's rate; else the last of rates"),
                        new Input("long_run", Kind.RATE, "the level to which it reverts"),
                        new Input("speed", Kind.NUMBER, "speed of reversion, a year"),
                        new Input("volatility", Kind.RATE, "yearly volatility, in points of the rate"),
                        new Input(
                                "rates", Kind.NUMBERS, "a history such as 3%,3.2%, oldest first, to fit those three")));
    }

    @Override
    public Results calculate(Arguments in) {
        Stream.of("long_run", "speed", "volatility").forEach(name -> in.atMostOne("rates", name));
        double[] history = in.has("rates") ? in.rates("rates") : new double[] {in.number("rate")};
        ShortRate process = in.has("rates")
                ? ShortRate.fit(history, Outlook.step(in))
                : new ShortRate(in.number("speed"), in.number("long_run"), in.number("volatility"));
        double start = in.optional("rate").orElse(history[history.length - 1]);
        Results fitted = new Results()
                .number("speed", process.speed())
                .rate("long_run", process.longRun())
                .rate("volatility", process.volatility())
                .number("half_life", StrictMath.log(2) / process.speed());
        return Outlook.add(process, start, Kind.RATE, in, fitted);
    }
}
