package org.equirange.pricing.search;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.DateRange;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/**
 * The one currency in which a search sizes its candidates.
 *
 * @param code "" where neither the search nor the tested firm names one
 * @param typed the price of one unit of other currencies in it, which wins over the dated rates
 */
public record CommonCurrency(String code, Map<String, Double> typed, ExchangeRates dated) {
    /** That of the search's revenue screen, or else the tested firm's. It converts nothing without dated rates. */
    public static CommonCurrency of(Search search, Firm tested, ExchangeRates dated) {
        return search.screens().stream()
                .filter(screen -> screen instanceof RevenueScreen && !dated.isEmpty())
                .map(screen -> (RevenueScreen) screen.forTested(tested))
                .map(screen -> new CommonCurrency(screen.currency(), screen.rates(), dated))
                .findFirst()
                .orElseGet(() -> new CommonCurrency(tested.text(Attribute.CURRENCY), Map.of(), dated));
    }

    /** Whether there are dated rates, and a firm reports in another currency than this. */
    public boolean converts(Firm firm) {
        String own = firm.text(Attribute.CURRENCY);
        return !dated.isEmpty() && !code.isEmpty() && !own.isEmpty() && !own.equals(code);
    }

    /** The conversion of a firm's amount; empty without a rate, and for a firm that needs none. */
    public Optional<Conversion> conversion(Firm firm, Field field, int year) {
        if (!converts(firm)) {
            return Optional.empty();
        }
        String own = firm.text(Attribute.CURRENCY);
        Double price = typed.get(own);
        return price == null
                ? dated.conversion(firm, field, year, code)
                : Optional.of(Conversion.given(own, code, DateRange.fiscalYear(firm, year), price));
    }

    /** A firm's amount in this currency; empty without the amount or its rate. A firm that states no currency is taken to use this. */
    public OptionalDouble figure(Firm firm, Field field, int year) {
        OptionalDouble own = firm.figure(field, year);
        return own.isEmpty() || !converts(firm)
                ? own
                : conversion(firm, field, year).stream()
                        .mapToDouble(rate -> rate.apply(own.getAsDouble()))
                        .findAny();
    }

    /** The first of these years in which a firm has the amount, and no rate for it. */
    public OptionalInt yearWithoutRate(Firm firm, Field field, IntStream years) {
        return years.filter(year -> firm.figure(field, year).isPresent()
                        && figure(firm, field, year).isEmpty())
                .findFirst();
    }
}
