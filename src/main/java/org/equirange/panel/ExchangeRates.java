package org.equirange.panel;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Dated exchange rates against one base currency, from which the rate between any two follows. Threads may share it.
 *
 * <p>A flow converts at the ratio of the two currencies' mean rates over its period, and a balance at the ratio of their
 * last rates on or before its day. Where the rates leave a gap of over 31 days there is no conversion.
 *
 * <pre>{@code
 * rates.conversion(firm, Field.REVENUE, 2024, "USD").map(rate -> rate.apply(revenue));
 * rates.flow("GBP", "EUR", DateRange.fiscalYear(firm, 2024)).map(rate -> rate.apply(interest));
 * }</pre>
 *
 * @param base an ISO code; "" where there are no rates
 * @param byCurrency the units of each other currency for one unit of the base, by ISO code
 * @param flows the rates at which flows convert: {@code AVERAGE}, or {@code CLOSING} like balances
 */
public record ExchangeRates(String base, Map<String, DailyRates> byCurrency, Conversion.Basis flows) {
    public static final ExchangeRates NONE = new ExchangeRates("", Map.of(), Conversion.Basis.AVERAGE);

    public ExchangeRates {
        byCurrency = Collections.unmodifiableSortedMap(new TreeMap<>(byCurrency));
        if (flows == Conversion.Basis.GIVEN || byCurrency.containsKey(base)) {
            throw new IllegalArgumentException("Flows convert at average or closing rates, and the base has no rates");
        }
    }

    public boolean isEmpty() {
        return byCurrency.isEmpty();
    }

    /** The base and every currency that has a rate on some day. */
    public SortedSet<String> currencies() {
        SortedSet<String> currencies = new TreeSet<>(byCurrency.keySet());
        if (!isEmpty()) {
            currencies.add(base);
        }
        return currencies;
    }

    /** The conversion of an amount that accrues over a period. A currency converts to itself at 1, even without rates. */
    public Optional<Conversion> flow(String from, String to, DateRange period) {
        return flows == Conversion.Basis.CLOSING
                ? balance(from, to, period.last())
                : conversion(from, to, flows, period);
    }

    /** The conversion of an amount that stands on a day. */
    public Optional<Conversion> balance(String from, String to, LocalDate day) {
        return conversion(from, to, Conversion.Basis.CLOSING, new DateRange(day, day));
    }

    /** The conversion of one of a firm's amounts from its own currency, as a flow or a balance of its fiscal year. */
    public Optional<Conversion> conversion(Firm firm, Field field, int year, String to) {
        if (!field.isAmount()) {
            throw new IllegalArgumentException(field.key() + " is no amount of money");
        }
        String from = firm.text(Attribute.CURRENCY);
        DateRange period = DateRange.fiscalYear(firm, year);
        return field.kind() == Field.Kind.FLOW ? flow(from, to, period) : balance(from, to, period.last());
    }

    /** Why {@link #conversion(Firm, Field, int, String)} is empty, such as "no exchange rate of CLP for 2024-12-31". */
    public String gap(Firm firm, Field field, int year, String to) {
        DateRange period = DateRange.fiscalYear(firm, year);
        return gap(
                firm.text(Attribute.CURRENCY),
                to,
                field.kind() == Field.Kind.FLOW ? period : new DateRange(period.last(), period.last()));
    }

    /** The same for {@link #flow} over a period, or for {@link #balance} on a single day. */
    public String gap(String from, String to, DateRange period) {
        if (from.isEmpty() || to.isEmpty()) {
            return "no currency";
        }
        boolean closing = flows == Conversion.Basis.CLOSING || period.first().equals(period.last());
        boolean hasFrom =
                rate(from, closing ? Conversion.Basis.CLOSING : flows, period).isPresent();
        return "no exchange rate of " + (hasFrom ? to : from) + " for "
                + (closing ? period.last().toString() : period.label());
    }

    private Optional<Conversion> conversion(String from, String to, Conversion.Basis basis, DateRange period) {
        if (from.equals(to)) {
            return Optional.of(new Conversion(from, to, basis, period, from, 1, 1));
        }
        OptionalDouble fromRate = rate(from, basis, period);
        OptionalDouble toRate = rate(to, basis, period);
        return fromRate.isEmpty() || toRate.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Conversion(from, to, basis, period, base, fromRate.getAsDouble(), toRate.getAsDouble()));
    }

    private OptionalDouble rate(String currency, Conversion.Basis basis, DateRange period) {
        DailyRates rates = byCurrency.get(currency);
        if (rates == null) {
            return !isEmpty() && currency.equals(base) ? OptionalDouble.of(1) : OptionalDouble.empty();
        }
        return basis == Conversion.Basis.CLOSING
                ? rates.closing(period.last())
                : rates.mean(period.first(), period.last());
    }
}
