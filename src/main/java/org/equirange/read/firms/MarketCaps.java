package org.equirange.read.firms;

import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.equirange.panel.Conversion;
import org.equirange.panel.DateRange;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.fields.Unit;
import org.equirange.read.rows.SourceRow;

/** Fits a market cap to the firm's accounts, in time and in currency, or else leaves it out. */
record MarketCaps(SourceTables tables, ExchangeRates rates, ProblemLog log) {
    /** A cap without a date is today's, and must not pass for that of accounts which ended long ago. */
    void dropOutdated(List<SourceRow> rows) {
        int last = SourceRow.NO_YEAR;
        for (SourceRow row : rows) {
            last = row.hasAny(SourceRow.AMOUNTS) ? Math.max(last, row.year) : last;
        }
        for (SourceRow row : rows) {
            int year = row.year == SourceRow.NO_YEAR ? last : row.year;
            if (tables.hasUndatedCap(row) && year != SourceRow.NO_YEAR && tables.outdates(year)) {
                String message = "This market cap has no date, and the firm's accounts end in " + year
                        + ", long before the panel's "
                        + tables.usualLastYear.orElseThrow().year()
                        + ", so it is not read. To use it, give it in a table with years.";
                log.warn(row, Field.MARKET_CAP, Problem.Code.UNDATED, message);
                row.fields &= ~Field.MARKET_CAP.bit();
            }
        }
    }

    /** Takes the firm's rows in order of year. A cap without a year belongs to the latest. */
    void convert(List<SourceRow> rows, String currency) {
        Predicate<SourceRow> foreign = row -> !row.quoteCurrency.isEmpty() && !row.quoteCurrency.equals(currency);
        if (currency.isEmpty() || rows.stream().noneMatch(foreign)) {
            return;
        }
        List<SourceRow> caps =
                rows.stream().filter(row -> row.has(Field.MARKET_CAP)).toList();
        Set<Integer> served =
                caps.stream().filter(foreign.negate()).map(row -> row.year).collect(toSet());
        for (SourceRow row : caps.stream().filter(foreign).toList()) {
            int year = row.year == SourceRow.NO_YEAR ? rows.get(rows.size() - 1).year : row.year;
            if (served.contains(row.year)) {
                leaveOut(row, "Another row gives it in " + currency + ".");
            } else {
                convert(
                        row,
                        currency,
                        row.periodEnd == SourceRow.NO_DATE ? endOf(year, rows) : LocalDate.ofEpochDay(row.periodEnd));
            }
        }
    }

    private void convert(SourceRow row, String currency, LocalDate day) {
        String major = Unit.majorOf(row.quoteCurrency).orElse(null);
        if (major != null) {
            // Beside prices in pence, some sources give the cap in pence and some in pounds. Only its own header tells.
            if (!tables.plan(row).currency().equals(row.quoteCurrency)) {
                leaveOut(
                        row,
                        "It may be in " + row.quoteCurrency + " or in " + major
                                + ". Say which in its header, as in \"Market cap " + major + "\".");
                return;
            }
            row.put(Field.MARKET_CAP, row.get(Field.MARKET_CAP) / 100);
            row.quoteCurrency = major;
            if (major.equals(currency)) {
                return;
            }
        }
        Conversion conversion = rates.balance(row.quoteCurrency, currency, day).orElse(null);
        if (conversion != null) {
            String message = "The shares are quoted in " + row.quoteCurrency + ", so the market cap is converted at "
                    + conversion.describe() + ".";
            log.warn(row, Field.MARKET_CAP, Problem.Code.CONVERTED, message);
            row.put(Field.MARKET_CAP, conversion.apply(row.get(Field.MARKET_CAP)));
            return;
        }
        leaveOut(
                row,
                rates.isEmpty()
                        ? "To convert it from " + row.quoteCurrency
                                + ", name a file of rates under market.exchange_rates."
                        : "There is " + rates.gap(row.quoteCurrency, currency, new DateRange(day, day)) + ".");
    }

    private void leaveOut(SourceRow row, String why) {
        String message =
                "The shares are quoted in another currency than that of the accounts, so the market cap is not read. "
                        + why;
        log.warnOnce(row, Field.MARKET_CAP, Problem.Code.MIXED_CURRENCIES, message);
        row.fields &= ~Field.MARKET_CAP.bit();
    }

    private static LocalDate endOf(int year, List<SourceRow> rows) {
        return rows.stream()
                .filter(row -> row.year != SourceRow.NO_YEAR && row.periodEnd != SourceRow.NO_DATE)
                .min(Comparator.comparingInt(row -> Math.abs(row.year - year)))
                .map(row -> LocalDate.ofEpochDay(row.periodEnd).plusYears((long) year - row.year))
                .orElseGet(() -> LocalDate.of(year, 12, 31));
    }
}
