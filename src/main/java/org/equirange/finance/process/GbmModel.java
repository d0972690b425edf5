package org.equirange.finance.process;

import java.util.stream.Stream;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;

/** {@link Gbm} on typed numbers. */
public final class GbmModel implements Model {
    @Override
    public About about() {
        return new About(
                "gbm",
                "A lognormal price: fit, exact moments and seeded paths.",
                "price=100 drift=8% volatility=20% years=2",
                Outlook.inputs(
                        new Input("price", Kind.AMOUNT, "today's price; else the last of prices"),
                        new Input("drift", Kind.RATE, "expected return a year, compounded continuously"),
                        new Input("volatility", Kind.RATE, "yearly volatility"),
                        new Input("prices", Kind.NUMBERS, "a history, oldest first, to fit those two")));
    }

    @Override
    public Results calculate(Arguments in) {
        Stream.of("drift", "volatility").forEach(name -> in.atMostOne("prices", name));
        double[] history = in.has("prices") ? in.numbers("prices") : new double[] {in.number("price")};
        Gbm process = in.has("prices")
                ? Gbm.fit(history, Outlook.step(in))
                : new Gbm(in.number("drift"), in.number("volatility"));
        double start = OutOfDomain.positive(in.optional("price").orElse(history[history.length - 1]), "price");
        Results fitted = new Results().rate("drift", process.drift()).rate("volatility", process.volatility());
        return Outlook.add(process, start, Kind.AMOUNT, in, fitted);
    }
}
