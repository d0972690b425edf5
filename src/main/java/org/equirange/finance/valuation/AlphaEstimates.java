package org.equirange.finance.valuation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.regression.Design;
import org.equirange.finance.regression.Dimension;
import org.equirange.finance.regression.Estimates;
import org.equirange.finance.regression.Observation;
import org.equirange.finance.regression.Regression;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Sample;
import org.equirange.finance.valuation.Assumptions.Alpha;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;

/** The prices of risk that a panel gives under {@code alpha: implied} or {@code regression}. */
public record AlphaEstimates(Map<String, AlphaEstimate> byIndustry) {
    public static final AlphaEstimates NONE = new AlphaEstimates(Map.of());

    public static AlphaEstimates of(List<AlphaEstimate> estimates) {
        Map<String, AlphaEstimate> byIndustry = new LinkedHashMap<>();
        estimates.forEach(estimate -> byIndustry.put(estimate.industry(), estimate));
        return new AlphaEstimates(Collections.unmodifiableMap(byIndustry));
    }

    /** The α at which (7) gives the market cap: (C − market cap × (r_f − g)) / σ, for C, σ and market cap above 0. */
    static OptionalDouble impliedBy(OptionalDouble marketCap, Optional<Sample> cashFlow, Rates rates) {
        return cashFlow
                .filter(flow -> flow.mean() > 0 && flow.standardDeviation() > 0 && marketCap.orElse(0) > 0)
                .stream()
                .mapToDouble(flow -> (flow.mean() - marketCap.orElseThrow() * (rates.riskFree() - rates.growth()))
                        / flow.standardDeviation())
                .findAny();
    }

    /** The industry's median without the firm itself, given five others; else the panel's. */
    Optional<AlphaEstimate> implied(String industry, OptionalDouble own) {
        return Stream.of(industry, "")
                .map(byIndustry::get)
                .filter(Objects::nonNull)
                .map(estimate -> own.isPresent() ? estimate.without(own.getAsDouble()) : estimate)
                .filter(estimate -> estimate.n() >= Peers.MIN_PEERS)
                .findFirst();
    }

    Optional<AlphaEstimate> regression() {
        return Optional.ofNullable(byIndustry.get("")).filter(estimate -> estimate.alpha() >= 0);
    }

    /** Whether this setting gives any firm an α. */
    public boolean isUsable(Alpha mode) {
        return mode == Alpha.IMPLIED ? byIndustry.containsKey("") : regression().isPresent();
    }

    /** Why a firm has no α under this setting. */
    public String obstacle(Alpha mode) {
        if (mode == Alpha.IMPLIED) {
            return "An implied alpha needs five other firms with a market_cap in their valuation year and a positive cash flow. Add listed peers, or set another alpha.";
        }
        AlphaEstimate slope = byIndustry.get("");
        return slope == null
                ? "Alpha by regression needs five firms whose return on equity differs in volatility. Add firms, or set another alpha."
                : "Return on equity falls with its volatility here (slope " + Figures.number(slope.alpha()) + " over "
                        + slope.n()
                        + " firms), and a negative slope is no price of risk. Try alpha: regression-profitable, or another.";
    }

    /** Gathers firms' own figures, none of which depends on α. */
    public static final class Builder {
        private final Alpha mode;
        private final Map<String, Doubles> implied = new TreeMap<>();
        private final Doubles returns = new Doubles();
        private final Doubles volatilities = new Doubles();

        public Builder(Alpha mode) {
            this.mode = mode;
        }

        public void add(Valuation own) {
            if (mode == Alpha.IMPLIED) {
                impliedBy(own.figure(Field.MARKET_CAP), own.cashFlow(), own.rates())
                        .ifPresent(alpha -> Stream.of("", own.industryGroup())
                                .distinct()
                                .forEach(industry -> implied.computeIfAbsent(industry, key -> new Doubles())
                                        .add(alpha)));
            } else if (mode.isEstimated()) {
                own.returnOnEquity()
                        .filter(roe -> mode == Alpha.REGRESSION || roe.mean() > 0)
                        .ifPresent(roe -> {
                            returns.add(roe.mean());
                            volatilities.add(roe.standardDeviation());
                        });
            }
        }

        public AlphaEstimates build() {
            List<AlphaEstimate> estimates = new ArrayList<>();
            implied.forEach((industry, alphas) -> {
                if (alphas.size() >= Peers.MIN_PEERS) {
                    estimates.add(AlphaEstimate.implied(industry, alphas.sorted()));
                }
            });
            if (returns.size() >= Peers.MIN_PEERS && slope() instanceof Estimates.Fitted fit) {
                estimates.add(AlphaEstimate.regression(fit));
            }
            return of(estimates);
        }

        /** Mean return on equity on its volatility across firms (Lutz 2012, note 9), with White's standard error. */
        private Estimates slope() {
            return Regression.fit(
                    new Design(List.of("roe", "roe_volatility"), List.of(), true, List.of(), 0),
                    each -> IntStream.range(0, returns.size())
                            .forEach(firm -> each.accept(new Observation() {
                                @Override
                                public double value(int variable) {
                                    return (variable == 0 ? returns : volatilities).get(firm);
                                }

                                @Override
                                public String label(Dimension dimension) {
                                    return "";
                                }
                            })));
        }
    }
}
