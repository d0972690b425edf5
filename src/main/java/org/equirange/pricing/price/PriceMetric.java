package org.equirange.pricing.price;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Metric;

/** What a transaction's price is. Rates are fractions, and amounts are in the transaction's currency. */
public enum PriceMetric implements Metric {
    PRICE,
    ROYALTY_RATE,
    INTEREST_RATE,
    TRANSFER_VALUE;

    public boolean isRate() {
        return this == ROYALTY_RATE || this == INTEREST_RATE;
    }

    @Override
    public Notation notation() {
        return isRate() ? Notation.PERCENT : Notation.AMOUNT;
    }

    /** A price for one unit keeps up to four decimals, since it is multiplied by a large quantity. */
    @Override
    public String show(double value) {
        if (isRate()) {
            String fine = plain(100 * value, 3);
            return fine.matches(".*\\.\\d{3}") && Math.abs(value) >= 0.001 ? fine + "%" : Figures.percent(value);
        }
        return this == PRICE && Math.abs(value) >= 1 && Math.abs(value) < 1000
                ? plain(value, 4)
                : Figures.amount(value);
    }

    /** What the price is called in a sentence. */
    public String noun() {
        return this == TRANSFER_VALUE ? "price" : key().replace('-', ' ');
    }

    private static String plain(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
