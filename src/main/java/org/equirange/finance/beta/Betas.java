package org.equirange.finance.beta;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import org.equirange.finance.cashflow.ReturnOnEquity;
import org.equirange.finance.stats.Ols;
import org.equirange.finance.stats.Sample;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.MonthlySeries;

/** Regressions of a firm's returns on the market's. */
public final class Betas {
    public static final int WINDOW_MONTHS = 60;
    public static final int MIN_MONTHS = 24;
    public static final int MIN_ACCOUNTING_YEARS = 5;

    private final MonthlySeries market;
    private final Map<Integer, Double> annualReturns = new HashMap<>();
    private final Map<Integer, Double> volatilities = new HashMap<>();

    /** Takes the market's monthly simple returns, as fractions. */
    public Betas(MonthlySeries market) {
        this.market = market;
        SortedMap<YearMonth, Double> byMonth = market.toMap();
        if (byMonth.isEmpty()) {
            return;
        }
        for (int year = byMonth.firstKey().getYear();
                year <= byMonth.lastKey().getYear() + WINDOW_MONTHS / 12;
                year++) {
            YearMonth end = YearMonth.of(year + 1, 1);
            Collection<Double> calendar =
                    byMonth.subMap(end.minusMonths(12), end).values();
            if (calendar.size() == 12) {
                annualReturns.put(year, calendar.stream().reduce(1.0, (level, next) -> level * (1 + next)) - 1);
            }
            double[] window = byMonth.subMap(end.minusMonths(WINDOW_MONTHS), end).values().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            double volatility =
                    window.length < MIN_MONTHS ? 0 : Sample.of(window).standardDeviation() * Math.sqrt(12);
            if (volatility > 1e-12) {
                volatilities.put(year, volatility);
            }
        }
    }

    /** The market's return and the firm's over one period, as fractions. */
    public record Pair(double market, double firm) {}

    /** The months of the 60 to December of {@code year} in which both returns are known. */
    public List<Pair> monthlyPairs(Firm firm, int year) {
        List<Pair> pairs = new ArrayList<>();
        MonthlySeries returns = firm.shareReturns();
        for (int back = WINDOW_MONTHS - 1; back >= 0 && !returns.isEmpty(); back--) {
            YearMonth month = YearMonth.of(year, 12).minusMonths(back);
            OptionalDouble x = market.at(month);
            OptionalDouble y = returns.at(month);
            if (x.isPresent() && y.isPresent()) {
                pairs.add(new Pair(x.getAsDouble(), y.getAsDouble()));
            }
        }
        return pairs;
    }

    /** The firm's monthly share returns on the market's, given 24 pairs. */
    public Optional<Ols> fromPrices(Firm firm, int year) {
        return fit(monthlyPairs(firm, year), MIN_MONTHS);
    }

    /** Return on equity on the market's calendar-year return, over all years to {@code year}, given five. */
    public Optional<Ols> fromAccounts(Firm firm, int year) {
        if (annualReturns.isEmpty()) {
            return Optional.empty();
        }
        List<Pair> pairs = new ArrayList<>();
        for (FirmYear row : firm.years()) {
            Double x = annualReturns.get(row.year());
            if (x != null && row.year() <= year) {
                ReturnOnEquity.of(firm, row.year()).ifPresent(y -> pairs.add(new Pair(x, y)));
            }
        }
        return fit(pairs, MIN_ACCOUNTING_YEARS);
    }

    /** σ_m a year: the monthly standard deviation × √12 over the same 60 months, given 24. */
    public OptionalDouble marketVolatility(int year) {
        Double volatility = volatilities.get(year);
        return volatility == null ? OptionalDouble.empty() : OptionalDouble.of(volatility);
    }

    /** 1 + (1 − τ) δ, by which debt multiplies a beta or a price of risk: Lutz (2012), equation (2'). */
    public static double leverFactor(double taxRate, double debtToEquity) {
        return 1 + (1 - taxRate) * debtToEquity;
    }

    /** β_d = (Kd − R_F) / market premium: Fernández (2013), equation (35). */
    public static double debtBeta(double debtSpread, double marketPremium) {
        return debtSpread / marketPremium;
    }

    /** β_L = β_U + (β_U − β_d) (1 − τ) δ, from Fernández's (38). With a debt beta of 0 it is his (39). */
    public static double relever(double unlevered, double debtBeta, double leverFactor) {
        return unlevered * leverFactor - debtBeta * (leverFactor - 1);
    }

    /** The inverse of {@link #relever}. */
    public static double unlever(double levered, double debtBeta, double leverFactor) {
        return (levered + debtBeta * (leverFactor - 1)) / leverFactor;
    }

    private static Optional<Ols> fit(List<Pair> pairs, int least) {
        return pairs.size() < least
                ? Optional.empty()
                : Ols.fit(
                        pairs.stream().mapToDouble(Pair::market).toArray(),
                        pairs.stream().mapToDouble(Pair::firm).toArray());
    }
}
