package org.equirange.finance.valuation;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.lutz.Edition;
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
 * @param impliedGrowth whether Lutz's value takes r_f − g from listed peers; cash flows are still formed at {@code growth}
 * @param debtBeta β_d, with which the CAPM's betas are unlevered and relevered
 * @param growthBelowRiskFree where given, each firm's g is its own r_f less this, and {@code growth} is not used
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
        OptionalDouble marketVolatility,
        boolean impliedGrowth,
        double debtBeta,
        OptionalDouble growthBelowRiskFree,
        PeerYear peerYear,
        Edition edition) {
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
        // Runs of database format 4 did not store these.
        growthBelowRiskFree = requireNonNullElse(growthBelowRiskFree, OptionalDouble.empty());
        peerYear = requireNonNullElse(peerYear, PeerYear.THEIR_OWN);
        edition = requireNonNullElse(edition, Edition.FIRST);
        if (impliedGrowth && growthBelowRiskFree.isPresent()) {
            throw new IllegalArgumentException("Growth is either implied or a distance below the risk-free rate");
        }
        if (impliedGrowth && (alpha.mode() == Alpha.IMPLIED || shocks != Shocks.TRANSITORY)) {
            throw new IllegalArgumentException(
                    "Implied growth needs transitory shocks and an alpha that is not implied");
        }
    }

    /** With one growth rate for all years, and each peer taken in its own valuation year. */
    public Assumptions(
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
            OptionalDouble marketVolatility,
            boolean impliedGrowth,
            double debtBeta) {
        this(
                year,
                window,
                riskFree,
                riskFreeByCurrency,
                growth,
                taxRate,
                marketPremium,
                alpha,
                leverage,
                shocks,
                industryDigits,
                correlation,
                marketVolatility,
                impliedGrowth,
                debtBeta,
                OptionalDouble.empty(),
                PeerYear.THEIR_OWN,
                Edition.SECOND);
    }

    /** With growth as given, and debt that bears no market risk. */
    public Assumptions(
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
        this(
                year,
                window,
                riskFree,
                riskFreeByCurrency,
                growth,
                taxRate,
                marketPremium,
                alpha,
                leverage,
                shocks,
                industryDigits,
                correlation,
                marketVolatility,
                false,
                0);
    }

    /** Whether α or growth is estimated from the panel, so that one firm's value depends on others. */
    public boolean estimatesFromPanel() {
        return alpha.mode().isEstimated() || impliedGrowth;
    }

    /** What α is relevered by. Under implied growth it is not, which keeps the value linear in the peers' median. */
    public Choice<Leverage> alphaLeverage() {
        return impliedGrowth ? Choice.of(Leverage.NONE) : leverage;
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
        return with(OptionalInt.of(otherYear), peerYear, alpha, shocks, impliedGrowth, edition);
    }

    /** These assumptions under another reading of risk, at the given growth. */
    public Assumptions with(Choice<Alpha> otherAlpha, Shocks otherShocks) {
        return with(year, peerYear, otherAlpha, otherShocks, false, edition);
    }

    /** These assumptions with growth implied by listed peers, at an α that is not implied. */
    public Assumptions withImpliedGrowth(Choice<Alpha> otherAlpha) {
        return with(year, peerYear, otherAlpha, Shocks.TRANSITORY, true, edition);
    }

    /** These assumptions with no set year, and each year's peers taken in that year. */
    public Assumptions forEveryYear() {
        return with(OptionalInt.empty(), PeerYear.SAME, alpha, shocks, impliedGrowth, edition);
    }

    /** These assumptions under another edition, of which the first had no peers by year. */
    public Assumptions with(Edition other) {
        return with(year, other == Edition.FIRST ? PeerYear.THEIR_OWN : peerYear, alpha, shocks, impliedGrowth, other);
    }

    /** Whether each year has peers of its own, so that a {@link PanelSurvey} must gather them year by year. */
    public boolean hasPeersByYear() {
        return year.isEmpty() && peerYear == PeerYear.SAME;
    }

    private Assumptions with(
            OptionalInt otherYear,
            PeerYear otherPeerYear,
            Choice<Alpha> otherAlpha,
            Shocks otherShocks,
            boolean implied,
            Edition otherEdition) {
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
                marketVolatility,
                implied,
                debtBeta,
                implied ? OptionalDouble.empty() : growthBelowRiskFree,
                otherPeerYear,
                otherEdition);
    }

    /** As of which year a firm's peers are taken, where no valuation year is set. */
    public enum PeerYear {
        /** Each in its own latest year. */
        THEIR_OWN,
        /** In the year that is being valued, so that no later data enters. */
        SAME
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
