package org.equirange.method.transfer;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.equirange.finance.transfer.IncomeMethod;
import org.equirange.method.price.TermSettings;
import org.equirange.panel.Figures;
import org.equirange.pricing.Method;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.transfer.IncomeInputs;
import org.equirange.pricing.transfer.TransferValue;
import org.equirange.study.Section;
import org.equirange.study.Setting;
import org.equirange.study.TestContext;
import org.equirange.study.Value;

/** Reads the forecasts and the inputs of a transfer value. */
final class TransferSettings {
    static final List<String> OF_A_PARTY = List.of("forecast", "rates", "royalty", "timing", "growth", "amortisation");

    private static final String CAPM = "capm";

    private TransferSettings() {}

    static List<Method> read(Section test, TestContext context) {
        List<String> drawing =
                Stream.concat(OF_A_PARTY.stream(), TransferValue.SIDES.stream()).toList();
        List<IncomeInputs> parties;
        if (TermSettings.hasRange(test, drawing.toArray(String[]::new))) {
            parties = List.of();
        } else if (TransferValue.SIDES.stream()
                .noneMatch(side -> test.find(side).isPresent())) {
            parties = List.of(party(test, context, false));
        } else {
            OF_A_PARTY.forEach(key -> test.find(key).ifPresent(value -> {
                throw value.refuse("with a seller and a buyer, this belongs under each of them.");
            }));
            parties = TransferValue.SIDES.stream()
                    .map(side -> side(test, side, context))
                    .toList();
        }
        return TermSettings.read(test, context, PriceMetric.TRANSFER_VALUE, terms -> new TransferValue(terms, parties));
    }

    private static IncomeInputs side(Section test, String side, TestContext context) {
        boolean sells = side.equals(TransferValue.SIDES.get(0));
        test.require(side, "Give both the seller and the buyer a forecast and rates.");
        return test.read(side, keys -> {
            keys.checkKeys(
                    Stream.concat(OF_A_PARTY.stream(), Stream.of("exit_tax").filter(any -> sells))
                            .toList());
            IncomeInputs inputs = party(keys, context, sells);
            if (inputs.size() > 1) {
                throw keys.refuse("each side has one value, so it takes no lists.");
            }
            return inputs;
        });
    }

    private static IncomeInputs party(Section keys, TestContext context, boolean sells) {
        Value rates = keys.require("rates", "Give the discount rate, or {with: 15%, without: 13%}.");
        List<IncomeInputs.RatePair> pairs = (rates.isSection() ? List.of(rates) : list(rates))
                .stream().map(TransferSettings::pair).toList();
        List<Double> royalties = rates(keys, "royalty", 0);
        List<Double> growths = rates(keys, "growth", -0.99);
        double lowest = pairs.stream()
                .flatMapToDouble(pair -> DoubleStream.concat(pair.with().stream(), pair.without().stream()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        if (growths.stream().anyMatch(growth -> growth >= lowest)) {
            throw keys.require("growth", "")
                    .refuse("it must be below the discount rate of " + Figures.percent(lowest) + ".");
        }
        StoredForecast forecast = StoredForecast.read(keys, context);
        if (!royalties.isEmpty() && forecast.figures().revenue().isEmpty()) {
            throw keys.require("royalty", "")
                    .refuse(forecast.source() + " has no revenue to take a share of.")
                    .withRemedy("Add it to the forecast.");
        }
        IncomeInputs inputs = new IncomeInputs(
                forecast.source(),
                forecast.currency(),
                forecast.figures(),
                pairs,
                royalties,
                growths,
                keys.choice("timing", IncomeMethod.Timing.END),
                keys.find("amortisation").map(value -> value.section().readAll(TransferSettings::amortisation)),
                sells
                        ? keys.find("exit_tax").map(value -> value.section().readAll(TransferSettings::exitTax))
                        : Optional.empty());
        if (inputs.size() > IncomeInputs.MAX_COMBINATIONS) {
            throw rates.refuse("the lists give " + Figures.count(inputs.size(), "combination") + ", and the limit is "
                            + Figures.amount(IncomeInputs.MAX_COMBINATIONS) + ".")
                    .withRemedy("Shorten them.");
        }
        return inputs;
    }

    private static List<Double> rates(Section keys, String key, double min) {
        return keys.find(key).stream()
                .flatMap(value -> list(value).stream())
                .map(value -> value.rate(min, 1))
                .toList();
    }

    /** 0,5% must not become 0 and 5%. */
    private static List<Value> list(Value value) {
        List<Value> items = value.setting() instanceof Setting.Scalar ? value.words() : value.items();
        if (items.isEmpty()) {
            throw value.refuse("the list is empty.").withRemedy("Fill it, or leave the key out.");
        } else if (value.setting() instanceof Setting.Scalar text && text.text().matches(".*\\d,\\d.*")) {
            throw value.refuse("a comma stands between two digits.")
                    .withRemedy("Write a decimal point, or a space after each comma of a list.");
        }
        return items;
    }

    private static IncomeInputs.RatePair pair(Value value) {
        if (!value.isSection()) {
            return new IncomeInputs.RatePair(rate(value), rate(value));
        }
        Section keys = value.section();
        keys.checkKeys(List.of("with", "without"));
        String remedy = "Give both rates, which may be the same.";
        return new IncomeInputs.RatePair(rate(keys.require("with", remedy)), rate(keys.require("without", remedy)));
    }

    private static OptionalDouble rate(Value value) {
        return value.text().equalsIgnoreCase(CAPM) ? OptionalDouble.empty() : OptionalDouble.of(value.rate(0, 2));
    }

    private static IncomeMethod.Amortisation amortisation(Section keys) {
        keys.checkKeys(List.of("years", "tax_rate"));
        return new IncomeMethod.Amortisation(
                keys.require("years", "Give the years over which the price is deducted.")
                        .whole(1, 100),
                keys.require("tax_rate", "Give the buyer's tax rate.").rate(0, 0.99));
    }

    private static IncomeMethod.ExitTax exitTax(Section keys) {
        keys.checkKeys(List.of("rate", "book_value"));
        return new IncomeMethod.ExitTax(
                keys.require("rate", "Give the seller's rate of tax on its gain.")
                        .rate(0, 0.99),
                keys.amount("book_value").orElse(0));
    }
}
