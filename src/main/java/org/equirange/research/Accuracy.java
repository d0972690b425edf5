package org.equirange.research;

import java.util.OptionalDouble;
import org.equirange.finance.stats.Doubles;

/**
 * How one method's values compare with market caps over a group of listed firms. An error is the median of
 * |ln(value / market cap)|.
 *
 * @param industry "" for all firms
 * @param firms those with a market cap
 * @param bias the median of ln(value / market cap)
 * @param paired the firms that the industry P/E values too
 * @param inside the share of market caps within the method's 80% interval, where it gives one
 */
public record Accuracy(
        String industry,
        String method,
        int firms,
        int valued,
        OptionalDouble bias,
        OptionalDouble error,
        int paired,
        OptionalDouble pairedError,
        OptionalDouble priceEarningsError,
        OptionalDouble inside) {

    public double coverage() {
        return (double) valued / firms;
    }

    /** Gathers one method's misses, each ln(value / market cap). */
    static final class Builder {
        private final Doubles misses = new Doubles();
        private final Doubles paired = new Doubles();
        private final Doubles priceEarnings = new Doubles();
        private int intervals;
        private int inside;

        void add(double miss, OptionalDouble priceEarningsMiss) {
            misses.add(miss);
            priceEarningsMiss.ifPresent(other -> {
                paired.add(miss);
                priceEarnings.add(other);
            });
        }

        void addInterval(boolean holdsMarketCap) {
            intervals++;
            inside += holdsMarketCap ? 1 : 0;
        }

        Accuracy build(String industry, String method, int firms) {
            return new Accuracy(
                    industry,
                    method,
                    firms,
                    misses.size(),
                    misses.median(),
                    error(misses),
                    paired.size(),
                    error(paired),
                    error(priceEarnings),
                    intervals == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) inside / intervals));
        }

        private static OptionalDouble error(Doubles misses) {
            return misses.map(Math::abs).median();
        }
    }
}
