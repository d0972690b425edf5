package org.equirange.finance.valuation;

import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.equirange.finance.beta.Estimate;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Middle;
import org.equirange.finance.stats.Sample;

/**
 * The r_f − g at which equation (7) gives listed firms' market caps: the median of (C − α σ) / market cap, over the firms
 * where that is positive.
 *
 * @param byIndustry the middle of each industry's sample, and under "" that of the whole panel's
 */
public record ImpliedGrowth(Map<String, Middle> byIndustry) {
    public static final ImpliedGrowth NONE = new ImpliedGrowth(Map.of());

    public static final String OBSTACLE =
            "Implied growth needs five other firms with a market_cap in their valuation year and a cash flow above alpha x its volatility. Add listed peers, or set a growth rate.";

    /** All that a listed firm's own r_f − g rests on, but for what its α takes from other firms. */
    record Listed(String industry, double marketCap, Sample cashFlow, OptionalDouble ownAlpha, MarketRisk risk) {
        OptionalDouble spread(Assumptions assumptions, Peers peers, AlphaEstimates alphas) {
            return FirmAlpha.unlevered(
                            ownAlpha,
                            assumptions,
                            risk.among(peers, industry, assumptions),
                            alphas.regression(),
                            EnumSet.noneOf(Warning.class))
                    .stream()
                    .mapToDouble(alpha ->
                            (cashFlow.mean() - alpha.price().base() * cashFlow.standardDeviation()) / marketCap)
                    .filter(spread -> spread > 0 && Double.isFinite(spread))
                    .findAny();
        }
    }

    static ImpliedGrowth of(List<Listed> listed, Assumptions assumptions, Peers peers, AlphaEstimates alphas) {
        Map<String, Doubles> spreads = new HashMap<>();
        for (Listed firm : listed) {
            firm.spread(assumptions, peers, alphas)
                    .ifPresent(spread -> Stream.of("", firm.industry())
                            .distinct()
                            .forEach(industry -> spreads.computeIfAbsent(industry, key -> new Doubles())
                                    .add(spread)));
        }
        Map<String, Middle> middles = new TreeMap<>();
        spreads.forEach((industry, all) -> {
            if (all.size() >= Peers.MIN_PEERS) {
                middles.put(industry, Middle.of(all.sorted()));
            }
        });
        return new ImpliedGrowth(Collections.unmodifiableMap(middles));
    }

    /**
     * The median of the industry's other firms, given five; else of the panel's, given five.
     *
     * @param own the firm's own r_f − g, where it is in the sample
     */
    Optional<Estimate> spread(String industry, OptionalDouble own) {
        return Estimate.ofOthers(byIndustry::get, industry, own);
    }
}
