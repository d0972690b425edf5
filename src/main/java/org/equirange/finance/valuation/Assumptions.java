package org.equirange.finance.valuation;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.lutz.Shocks;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Keyed;

/**
 * The valuation settings of a study. Rates are fractions a year.
 *
 * @param year the valuation year; empty for each firm's own latest
 * @param riskFree the rate for currencies that {@code riskFreeByCurrency} does not name
 * @param marketVolatility σ_m; empty to measure it on the market's returns
 */
public record Assumptions(
        OptionalInt year,
        Window window,
        double riskFree,
        Map<String, Double> riskFreeByCurrency,
        double growth,
        double taxRate,
        double marketPremium,
        Choice<Alpha> alpha,
        Choice<Leverage> leverage,
        Shocks shocks,
        int industryDigits,
        Choice<Correlation> correlation,
        OptionalDouble marketVolatility) {
    public static final Assumptions DEFAULT = new Assumptions(
            OptionalInt.empty(),
            Window.DEFAULT,
            0.045,
            Map.of(),
            0.02,
            0.25,
            0.05,
            Choice.of(Alpha.AUTO),
            Choice.of(Leverage.MARKET),
            Shocks.TRANSITORY,
            2,
            Choice.of(Correlation.PRICES),
            OptionalDouble.empty());

    public Assumptions {
        riskFreeByCurrency = Map.copyOf(riskFreeByCurrency);
    }

    /** A firm's valuation year; empty for one without figures, unless the year is set. */
    public OptionalInt yearOf(Firm firm) {
        return year.isPresent() ? year : firm.latestYear();
    }

    /** A firm's market cap in its valuation year, where that is positive. */
    public OptionalDouble marketCap(Firm firm) {
        OptionalInt known = yearOf(firm);
        OptionalDouble cap =
                known.isPresent() ? firm.figure(Field.MARKET_CAP, known.getAsInt()) : OptionalDouble.empty();
        return cap.orElse(0) > 0 ? cap : OptionalDouble.empty();
    }

    /** Whether the market says anything of a firm: a market cap in its valuation year, or share returns. */
    public boolean isListed(Firm firm) {
        return marketCap(firm).isPresent() || !firm.shareReturns().isEmpty();
    }

    /** These assumptions for one valuation year. */
    public Assumptions asOf(int otherYear) {
        return with(OptionalInt.of(otherYear), alpha, shocks);
    }

    /** These assumptions under another reading of risk. */
    public Assumptions with(Choice<Alpha> otherAlpha, Shocks otherShocks) {
        return with(year, otherAlpha, otherShocks);
    }

    private Assumptions with(OptionalInt otherYear, Choice<Alpha> otherAlpha, Shocks otherShocks) {
        return new Assumptions(
                otherYear,
                window,
                riskFree,
                riskFreeByCurrency,
                growth,
                taxRate,
                marketPremium,
                otherAlpha,
                leverage,
                otherShocks,
                industryDigits,
                correlation,
                marketVolatility);
    }

    /** Where the price of risk comes from. {@code AUTO} is the market where it can be, else the paper's 1. */
    public enum Alpha implements Keyed {
        AUTO,
        MARKET,
        IMPLIED,
        REGRESSION,
        /** The regression over firms whose mean return on equity is positive. */
        REGRESSION_PROFITABLE,
        GIVEN;

        /** Whether α is estimated from the panel itself. */
        public boolean isEstimated() {
            return this == IMPLIED || this == REGRESSION || this == REGRESSION_PROFITABLE;
        }
    }

    /** What equity debt is measured against in α. */
    public enum Leverage implements Keyed {
        MARKET,
        BOOK,
        NONE,
        GIVEN
    }

    /** Which returns give the correlation with the market. */
    public enum Correlation implements Keyed {
        PRICES,
        ACCOUNTING,
        GIVEN
    }
}
