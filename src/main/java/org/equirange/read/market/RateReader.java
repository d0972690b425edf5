package org.equirange.read.market;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.equirange.panel.DailyRates;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Figures;
import org.equirange.read.Problem;
import org.equirange.read.SourceColumn;
import org.equirange.read.bytes.Source;
import org.equirange.read.formats.Containers;
import org.equirange.read.values.Dialect;
import org.equirange.support.Refusal;

/** Reads files of dated exchange rates, which must all have one base. */
final class RateReader {
    private static final int MAX_RATES = 2_000_000;

    /** No currency moves so far between two quotes, unless it is redenominated or a decimal mark has slipped. */
    private static final double JUMP = 5;

    /** One unit of any of the first has always bought more than one of any of the second. */
    private static final Set<String> DEAR = Set.of("EUR", "USD", "GBP");

    private static final Set<String> CHEAP =
            Set.of("JPY", "KRW", "HUF", "IDR", "INR", "CZK", "SEK", "NOK", "DKK", "CNY", "HKD", "THB", "PHP");

    private final RateFiles files;
    private final Consumer<Problem> problems;
    private final Map<String, NavigableMap<LocalDate, Double>> rates = new TreeMap<>();
    private final Map<String, String> sources = new HashMap<>();
    private String base;
    private int count;

    RateReader(RateFiles files, Consumer<Problem> problems) {
        this.files = files;
        this.problems = problems;
        base = files.base().orElse("");
    }

    ExchangeRates read(Dialect dialect, Consumer<SourceColumn> columns) {
        for (Source source : Containers.open(files.files())) {
            RateTable table = RateTable.find(source, dialect);
            int before = count;
            table.forEach(dialect, problems, quote -> add(table, quote));
            if (count == before) {
                throw Refusal.input(
                        table.name() + " has no exchange rate below its header. Check market.exchange_rates.");
            }
            String unit = (isPrice() ? "prices in " : "units per ") + base;
            columns.accept(
                    new SourceColumn(table.name(), String.join(", ", table.headers()), "exchange_rate", unit, false));
        }
        Map<String, DailyRates> byCurrency = new HashMap<>();
        rates.forEach((currency, byDay) -> {
            noteJump(currency, byDay);
            byCurrency.put(currency, DailyRates.of(byDay));
        });
        return new ExchangeRates(base, byCurrency, files.flows());
    }

    private void add(RateTable table, RateTable.Quote quote) {
        settleBase(table, quote);
        double rate = isPrice() ? 1 / quote.rate() : quote.rate();
        if (quote.currency().equals(base)) {
            if (rate != 1) {
                throw refuse(
                        table, quote, base + " is the base, so its rate must be 1. Check market.exchange_rates_base.");
            }
            return;
        }
        if (files.quotation().isEmpty() && rate < 1 && DEAR.contains(base) && CHEAP.contains(quote.currency())) {
            throw refuse(
                    table,
                    quote,
                    "one " + base + " never bought only " + Figures.rate(rate) + " " + quote.currency()
                            + ". If each rate is the price of one unit in " + base
                            + ", set market.exchange_rates_as to prices.");
        }
        if (++count > MAX_RATES) {
            throw refuse(
                    table,
                    quote,
                    "more than " + Figures.count(MAX_RATES, "rate")
                            + ", which is the limit. Keep the currencies and years of the panel.");
        }
        sources.put(quote.currency(), table.name());
        Double earlier =
                rates.computeIfAbsent(quote.currency(), any -> new TreeMap<>()).put(quote.day(), rate);
        if (earlier != null && earlier != rate) {
            throw refuse(
                    table,
                    quote,
                    "a second, different rate of " + quote.currency() + " for " + quote.day()
                            + ". Keep one for each currency and day.");
        }
    }

    /** The study's base, the table's own or, in the layout of the European Central Bank, the euro. */
    private void settleBase(RateTable table, RateTable.Quote quote) {
        String own = quote.base();
        if (own.isEmpty() && files.base().isEmpty()) {
            if (!table.isLaidOutAsEcb()) {
                throw Refusal.input(
                        table.name()
                                + " does not say against which currency its rates are quoted. Add a column base, or set market.exchange_rates_base, as in exchange_rates_base: EUR.");
            }
            own = "EUR";
            if (base.isEmpty() && !table.hasMarksOfEcb()) {
                problems.accept(
                        Problem.about(
                                table.name(),
                                table.headerLine(),
                                "",
                                Problem.Code.ASSUMED,
                                "The columns are those of the European Central Bank, so the rates are read as units for one euro. If that is wrong, set market.exchange_rates_base."));
            }
        }
        base = base.isEmpty() ? own : base;
        if (!own.isEmpty() && !own.equals(base)) {
            throw refuse(
                    table,
                    quote,
                    "this rate is against " + own + ", but the base is " + base
                            + ". Quote all rates against one currency.");
        }
    }

    /** Lists each currency's first jump. */
    private void noteJump(String currency, NavigableMap<LocalDate, Double> byDay) {
        Map.Entry<LocalDate, Double> before = byDay.firstEntry();
        for (Map.Entry<LocalDate, Double> next : byDay.entrySet()) {
            if (Math.abs(Math.log(next.getValue() / before.getValue())) >= Math.log(JUMP)) {
                problems.accept(Problem.about(
                        sources.getOrDefault(currency, ""),
                        0,
                        currency,
                        Problem.Code.JUMP,
                        "The rate goes from " + Figures.rate(before.getValue()) + " on " + before.getKey() + " to "
                                + Figures.rate(next.getValue()) + " on " + next.getKey()
                                + ". Both are used. Check that they are in the same unit."));
                return;
            }
            before = next;
        }
    }

    private boolean isPrice() {
        return files.quotation().equals(Optional.of(RateFiles.Quotation.PRICES));
    }

    private static Refusal refuse(RateTable table, RateTable.Quote quote, String complaint) {
        return Refusal.input(
                table.name() + ", line " + quote.line() + ", column \"" + quote.column() + "\": " + complaint);
    }
}
