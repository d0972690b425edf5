package org.equirange.finance.transfer;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.BadInput;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.Model;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.panel.Figures;

/** {@link IncomeMethod} on typed numbers. */
public final class TransferValueModel implements Model {
    @Override
    public About about() {
        return new About(
                "transfer-value",
                "The value of a transferred business, from the profits with and without it.",
                "profit_with=300,330,363 profit_without=100,110,121 rate=15% rate_without=12.5%",
                new Input("profit_with", Kind.NUMBERS, "each year's profit with the thing transferred"),
                new Input("profit_without", Kind.NUMBERS, "each year's profit without it"),
                new Input("rate", Kind.RATE, "discount rate"),
                new Input("rate_without", Kind.RATE, "another rate for the profits without it"),
                new Input("revenue", Kind.NUMBERS, "each year's revenue, for a royalty"),
                new Input("royalty", Kind.RATE, "share of revenue that comes off the profits without it", "0"),
                new Input("timing", Kind.WORD, "end, middle or start of each year", "end"),
                new Input("growth", Kind.RATE, "growth for ever after the last year; without it the profits end there"),
                new Input("amortisation_years", Kind.WHOLE, "years over which the buyer deducts the price"),
                new Input("tax_rate", Kind.RATE, "the buyer's tax rate, for that deduction"),
                new Input("exit_tax", Kind.RATE, "or the seller's rate of tax on the price"),
                new Input("book_value", Kind.AMOUNT, "the part of the price that is free of exit tax", "0"));
    }

    @Override
    public Results calculate(Arguments in) {
        in.atMostOne("amortisation_years", "exit_tax");
        Function<String, List<Double>> series =
                name -> DoubleStream.of(in.numbers(name)).boxed().toList();
        List<Double> with = series.apply("profit_with");
        List<Double> without = series.apply("profit_without");
        List<Double> revenue = in.has("revenue") || in.has("royalty") ? series.apply("revenue") : List.of();
        if (without.size() != with.size() || !(revenue.isEmpty() || revenue.size() == with.size())) {
            throw new BadInput("profit_with has " + Figures.count(with.size(), "year")
                    + ". Give as many for profit_without, and for any revenue.");
        }
        IncomeMethod.Value value = new IncomeMethod(
                        in.number("rate"),
                        in.optional("rate_without").orElse(in.number("rate")),
                        OutOfDomain.within(in.number("royalty"), 0, 1, "royalty"),
                        in.optional("growth"),
                        in.choice("timing", List.of(IncomeMethod.Timing.values())),
                        in.has("amortisation_years") || in.has("tax_rate")
                                ? Optional.of(new IncomeMethod.Amortisation(
                                        in.whole("amortisation_years", 1, 100),
                                        OutOfDomain.within(in.number("tax_rate"), 0, 1, "tax_rate")))
                                : Optional.empty(),
                        in.has("exit_tax") || in.has("book_value")
                                ? Optional.of(new IncomeMethod.ExitTax(
                                        OutOfDomain.within(in.number("exit_tax"), 0, 1, "exit_tax"),
                                        OutOfDomain.notNegative(in.number("book_value"), "book_value")))
                                : Optional.empty())
                .value(new IncomeForecast(1, with, without, revenue));
        return new Results()
                .amount("value", value.value())
                .amount("value_with", value.with())
                .amount("value_without", value.without());
    }
}
