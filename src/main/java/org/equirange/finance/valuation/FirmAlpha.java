package org.equirange.finance.valuation;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.equirange.finance.lutz.RiskPrice;
import org.equirange.finance.valuation.Assumptions.Alpha;
import org.equirange.panel.Field;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Keyed;

/** One firm's price of risk, with where it came from. */
public record FirmAlpha(RiskPrice price, Basis basis, Optional<AlphaEstimate> estimate) {
    FirmAlpha(RiskPrice price, Basis basis) {
        this(price, basis, Optional.empty());
    }

    /** {@code FIRM} is the panel's own alpha column; {@code DEFAULT} is the paper's example figure of 1. */
    public enum Basis implements Keyed {
        FIRM,
        GIVEN,
        MARKET,
        IMPLIED,
        REGRESSION,
        DEFAULT
    }

    static Optional<FirmAlpha> of(
            FirmYear row,
            Assumptions assumptions,
            Rates rates,
            MarketRisk risk,
            Optional<AlphaEstimate> estimated,
            Set<Warning> warnings) {
        Optional<FirmAlpha> alpha = unlevered(row.get(Field.ALPHA), assumptions, risk, estimated, warnings);
        if (alpha.isEmpty() || alpha.get().basis() != Basis.MARKET) {
            return alpha;
        }
        RiskPrice price =
                Gearing.lever(alpha.get().price(), row, assumptions.alphaLeverage(), rates.taxRate(), warnings);
        return Optional.of(new FirmAlpha(price, Basis.MARKET));
    }

    /** α before any debt, where {@code own} is the firm's cell in the panel's alpha column. */
    static Optional<FirmAlpha> unlevered(
            OptionalDouble own,
            Assumptions assumptions,
            MarketRisk risk,
            Optional<AlphaEstimate> estimated,
            Set<Warning> warnings) {
        if (own.isPresent()) {
            return Optional.of(new FirmAlpha(RiskPrice.fixed(own.getAsDouble()), Basis.FIRM));
        }
        Choice<Alpha> alpha = assumptions.alpha();
        if (alpha.mode() == Alpha.GIVEN) {
            return Optional.of(new FirmAlpha(RiskPrice.fixed(alpha.number()), Basis.GIVEN));
        }
        if (alpha.mode().isEstimated()) {
            estimated
                    .filter(estimate -> estimate.alpha() < 0)
                    .ifPresent(estimate -> warnings.add(Warning.NEGATIVE_ALPHA));
            estimated.filter(AlphaEstimate::restsOnOneFirm).ifPresent(estimate -> warnings.add(Warning.OUTLIER_ALPHA));
            return estimated.map(estimate ->
                    new FirmAlpha(RiskPrice.fixed(Math.max(0, estimate.alpha())), estimate.basis(), estimated));
        }
        if (risk.correlation().isEmpty() || risk.marketVolatility().isEmpty()) {
            return alpha.mode() == Alpha.AUTO
                    ? Optional.of(new FirmAlpha(RiskPrice.fixed(1), Basis.DEFAULT))
                    : Optional.empty();
        }
        double correlation = risk.correlation().get().value();
        if (correlation < 0) {
            warnings.add(Warning.NEGATIVE_CORRELATION);
        }
        RiskPrice unlevered = RiskPrice.fromMarket(
                correlation,
                assumptions.marketPremium(),
                risk.marketVolatility().getAsDouble());
        return Optional.of(new FirmAlpha(unlevered, Basis.MARKET));
    }
}
