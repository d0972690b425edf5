package org.equirange.pricing.risk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.pricing.risk.Calibration.Observed;
import org.hipparchus.stat.descriptive.rank.Percentile;

/** The calibration worked the slow way: each firm's comparables are chosen, moved and sorted afresh. */
public final class PlainCalibration {
    private static final Percentile TYPE_7 = new Percentile().withEstimationType(Percentile.EstimationType.R_7);

    /** For each method and third, each firm's side of its range (−1, 0 or 1) and that range's width. */
    private final Map<String, List<double[]>> judged = new HashMap<>();

    public PlainCalibration add(List<Observed> group, double alpha) {
        List<Observed> ranked = group.stream()
                .sorted(Comparator.comparingDouble(Observed::volatility).thenComparing(Observed::id))
                .toList();
        for (Observed firm : ranked) {
            List<Observed> others =
                    ranked.stream().filter(other -> !other.equals(firm)).toList();
            double rank = others.stream()
                            .filter(other -> other.volatility() < firm.volatility())
                            .count()
                    - 0.5;
            String third = List.of("low", "medium", "high").get(3 * ranked.indexOf(firm) / ranked.size());
            judge("plain", third, firm, others.stream().mapToDouble(Observed::value));
            judge(
                    "risk-adjusted",
                    third,
                    firm,
                    others.stream()
                            .mapToDouble(other -> other.value() + alpha * (firm.volatility() - other.volatility())));
            judge(
                    "risk-matched",
                    third,
                    firm,
                    IntStream.range(0, others.size())
                            .boxed()
                            .sorted(Comparator.comparingDouble(i -> Math.abs(i - rank)))
                            .limit(Math.max(10, others.size() / 3))
                            .mapToDouble(i -> others.get(i).value()));
        }
        return this;
    }

    private void judge(String method, String third, Observed firm, DoubleStream comparables) {
        double[] values = comparables.toArray();
        double lower = TYPE_7.evaluate(values, 25);
        double upper = TYPE_7.evaluate(values, 75);
        double[] result = {firm.value() < lower - 1e-12 ? -1 : firm.value() > upper + 1e-12 ? 1 : 0, upper - lower};
        Stream.of(third, "all")
                .forEach(risk -> judged.computeIfAbsent(method + " " + risk, key -> new ArrayList<>())
                        .add(result));
    }

    /** n, the shares below, within and above, and the median width. */
    public double[] row(String method, String risk) {
        List<double[]> firms = judged.get(method + " " + risk);
        IntToDoubleFunction share =
                side -> firms.stream().filter(firm -> firm[0] == side).count() / (double) firms.size();
        return new double[] {
            firms.size(),
            share.applyAsDouble(-1),
            share.applyAsDouble(0),
            share.applyAsDouble(1),
            TYPE_7.evaluate(firms.stream().mapToDouble(firm -> firm[1]).toArray(), 50)
        };
    }
}
