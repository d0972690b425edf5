package org.equirange.research;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.equirange.finance.catalog.BlendMethod;
import org.equirange.finance.catalog.ListedSurvey;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.catalog.PeersMethod;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.ListedPeers;
import org.equirange.finance.crosscheck.Multiple;
import org.equirange.finance.lutz.Shocks;
import org.equirange.finance.lutz.Solution;
import org.equirange.finance.model.Results;
import org.equirange.finance.nearest.NearestPeers;
import org.equirange.finance.replication.ReplicationModel;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.Assumptions.Alpha;
import org.equirange.finance.valuation.Choice;
import org.equirange.finance.valuation.ImpliedGrowth;
import org.equirange.finance.valuation.PanelSurvey;
import org.equirange.finance.valuation.Valuation;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Market;
import org.equirange.report.model.StoredRun;
import org.equirange.support.Refusal;

/**
 * Every method against the market caps and share prices of a stored run's firms, under that run's settings. Lutz's method
 * is also tried with each other source of α, with permanent shocks and with implied growth.
 */
public final class Backtest {
    private static final String PRICE_EARNINGS = Multiple.PRICE_EARNINGS.key();

    /** What a method makes of a firm: its value, and its own premium where it has one. */
    private record Estimate(double value, OptionalDouble premium, Optional<Interval> interval) {}

    private final Methods methods;
    private final Valuer valuer;
    private final ListedPeers peers;
    private final Map<String, Valuer> readings = new LinkedHashMap<>();
    private final Map<String, Integer> firms = new TreeMap<>();
    private final Map<List<String>, Accuracy.Builder> misses = new HashMap<>();
    private final Map<String, PremiumCheck.Builder> premia = new HashMap<>();

    public Backtest(StoredRun run) {
        valuer = run.correctedValuer();
        methods = new Methods(
                Methods.known().stream().filter(Methods.Chosen::hasOwnValue).toList(),
                run.study().methods().terms());
        ListedSurvey listed = new ListedSurvey(methods, valuer);
        Map<String, PanelSurvey> surveys =
                surveys(valuer.assumptions(), run.panel().market());
        run.panel().scan(firm -> {
            listed.add(firm);
            surveys.values().stream().filter(PanelSurvey::isNeeded).forEach(survey -> survey.add(firm));
        });
        peers = listed.build();
        readings.put(BlendMethod.LUTZ, valuer);
        surveys.forEach((name, survey) -> readings.put(BlendMethod.LUTZ + "-" + name, survey.valuer()));
        run.panel().scan(firm -> {
            if (valuer.assumptions().isListed(firm)) {
                add(methods.evidence(firm, valuer, peers));
            }
        });
        if (firms.isEmpty() && premia.isEmpty()) {
            throw Refusal.input("No firm of run " + run.run().id()
                    + " has a market_cap in its valuation year or a beta from share prices, so there is nothing to test against."
                    + " Add a market_cap column, or set market.prices and market.returns, and run the study again.");
        }
    }

    /** The other readings of Lutz's method, by name. */
    private static Map<String, PanelSurvey> surveys(Assumptions study, Market market) {
        Map<String, Assumptions> others = new LinkedHashMap<>();
        others.put("alpha-1", study.with(new Choice<>(Alpha.GIVEN, 1), Shocks.TRANSITORY));
        boolean hasMarket =
                !market.returns().isEmpty() || study.marketVolatility().isPresent();
        for (Alpha alpha : List.of(Alpha.MARKET, Alpha.IMPLIED, Alpha.REGRESSION, Alpha.REGRESSION_PROFITABLE)) {
            if (alpha != Alpha.MARKET || hasMarket) {
                others.put(alpha.key(), study.with(Choice.of(alpha), Shocks.TRANSITORY));
            }
        }
        if (hasMarket) {
            others.put("market-permanent", study.with(Choice.of(Alpha.MARKET), Shocks.PERMANENT));
        }
        Choice<Alpha> withGrowth = study.alpha().mode() == Alpha.IMPLIED ? Choice.of(Alpha.AUTO) : study.alpha();
        others.put("growth-implied", study.withImpliedGrowth(withGrowth));
        Map<String, PanelSurvey> surveys = new LinkedHashMap<>();
        others.forEach((name, assumptions) -> surveys.put(name, new PanelSurvey(assumptions, market)));
        return surveys;
    }

    private void add(Evidence firm) {
        Valuation valuation = firm.valuation();
        Map<String, Estimate> estimates = estimates(firm);
        Stream<String> groups = Stream.of("", valuation.industryGroup()).distinct();
        firm.marketCap().ifPresent(cap -> groups.forEach(industry -> score(industry, estimates, cap)));
        if (valuation.risk().prices().isPresent()) {
            double capm =
                    valuation.capm().orElseThrow().costOfEquity() - firm.rates().riskFree();
            estimates.forEach((method, estimate) -> estimate.premium().stream()
                    .filter(premium -> !Solution.Solved.isExtreme(premium))
                    .forEach(premium -> premia.computeIfAbsent(method, key -> new PremiumCheck.Builder())
                            .add(premium, capm)));
        }
    }

    private Map<String, Estimate> estimates(Evidence firm) {
        Map<String, Estimate> estimates = new HashMap<>();
        readings.forEach((name, reading) -> reading.value(firm.valuation().firm())
                .solution()
                .solved()
                .ifPresent(solved -> estimates.put(
                        name, new Estimate(solved.mve(), OptionalDouble.of(solved.erp()), Optional.empty()))));
        for (Methods.Chosen method : methods.chosen()) {
            Results results = firm.under(method.check());
            // The other families borrow their rate from the CAPM or from Lutz.
            OptionalDouble premium = results.get(CrossCheck.RATE).stream()
                    .filter(rate -> method.family().equals(ReplicationModel.NAME))
                    .map(rate -> rate - firm.rates().riskFree())
                    .findAny();
            Optional<Interval> interval = results.get(BlendMethod.LOW).stream()
                    .mapToObj(low ->
                            new Interval(low, results.get(BlendMethod.HIGH).orElseThrow()))
                    .findAny();
            results.get(CrossCheck.VALUE).stream()
                    .filter(value -> value > 0)
                    .forEach(value -> estimates.put(method.key(), new Estimate(value, premium, interval)));
        }
        return estimates;
    }

    private void score(String industry, Map<String, Estimate> estimates, double cap) {
        firms.merge(industry, 1, Integer::sum);
        ToDoubleFunction<Estimate> miss = estimate -> StrictMath.log(estimate.value()) - StrictMath.log(cap);
        OptionalDouble benchmark = Stream.ofNullable(estimates.get(PRICE_EARNINGS))
                .mapToDouble(miss)
                .findAny();
        estimates.forEach((method, estimate) -> {
            Accuracy.Builder tally = misses.computeIfAbsent(List.of(industry, method), key -> new Accuracy.Builder());
            tally.add(miss.applyAsDouble(estimate), benchmark);
            estimate.interval().ifPresent(range -> tally.addInterval(range.low() <= cap && cap <= range.high()));
        });
    }

    private Stream<String> names() {
        return Stream.concat(
                readings.keySet().stream(), methods.chosen().stream().map(Methods.Chosen::key));
    }

    /** Each method over all firms, then over each industry. */
    public List<Accuracy> accuracy() {
        return firms.entrySet().stream()
                .flatMap(group -> names().map(
                                method -> misses.getOrDefault(List.of(group.getKey(), method), new Accuracy.Builder())
                                        .build(group.getKey(), method, group.getValue())))
                .toList();
    }

    public List<PremiumCheck> premia() {
        return names().flatMap(method -> Stream.ofNullable(premia.get(method)).map(tally -> tally.build(method)))
                .toList();
    }

    /** Why a method that is estimated from the panel values no firm at all. */
    public List<String> obstacles() {
        List<String> obstacles = new ArrayList<>();
        readings.forEach((name, reading) -> {
            Alpha alpha = reading.assumptions().alpha().mode();
            if (alpha.isEstimated() && !reading.latest().alphas().isUsable(alpha)) {
                obstacles.add(name + ": " + reading.latest().alphas().obstacle(alpha));
            } else if (reading.assumptions().impliedGrowth()
                    && reading.latest().impliedGrowth().byIndustry().isEmpty()) {
                obstacles.add(name + ": " + ImpliedGrowth.OBSTACLE);
            }
        });
        if (!firms.isEmpty() && !misses.containsKey(List.of("", BlendMethod.NAME))) {
            obstacles.add(BlendMethod.NAME + ": " + BlendMethod.NO_PEERS);
        }
        int listed = peers.nearest().peers().size();
        if (!firms.isEmpty() && listed <= NearestPeers.FEWEST) {
            obstacles.add(PeersMethod.NAME + ": " + NearestPeers.shortage(Math.max(0, listed - 1)));
        }
        return obstacles;
    }
}
