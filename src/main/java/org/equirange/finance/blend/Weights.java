package org.equirange.finance.blend;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.stats.Percentile;

/**
 * A geometric mean of methods, each first corrected by its median error. A method without a value drops out, and the
 * others' weights grow in proportion. All values are natural logarithms.
 */
public record Weights(List<Term> terms) {
    private static final int STEPS = 20;
    /** Lets a method that was never chosen stand in where the chosen ones have no value. */
    private static final double RESERVE = 1e-3;

    /**
     * One method's part.
     *
     * @param correction the median of ln(market cap / value)
     */
    public record Term(String method, double weight, double correction) {}

    /** A listed firm: its values by method, and its market cap. */
    public record Case(Map<String, Double> values, double marketCap) {}

    /**
     * A blended value.
     *
     * @param support the share of the weight that lies on methods with a value
     */
    public record Mean(double value, double support) {}

    /**
     * Gives a twentieth of the weight, twenty times, to whichever method most lowers the absolute error. Such a greedy
     * selection keeps the weights positive, and overfits little.
     */
    static Weights fit(List<Case> cases, List<String> methods) {
        Errors blend = new Errors(new double[cases.size()], new double[cases.size()]);
        Map<String, Double> corrections = new LinkedHashMap<>();
        Map<String, Errors> alone = new LinkedHashMap<>();
        for (String method : methods) {
            double[] misses = cases.stream()
                    .filter(firm -> firm.values().containsKey(method))
                    .mapToDouble(firm ->
                            firm.marketCap() - requireNonNull(firm.values().get(method)))
                    .sorted()
                    .toArray();
            if (misses.length >= Peers.MIN_PEERS) {
                double correction = Percentile.median(misses);
                corrections.put(method, correction);
                alone.put(method, Errors.of(cases, method, correction));
            }
        }
        Map<String, Double> weights = new HashMap<>();
        alone.forEach((method, errors) -> {
            blend.add(errors, RESERVE);
            weights.put(method, RESERVE);
        });
        for (int step = 0; step < STEPS; step++) {
            alone.entrySet().stream()
                    .map(method -> Map.entry(method, blend.lossWith(method.getValue())))
                    .min(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .ifPresent(best -> {
                        blend.add(best.getValue(), 1);
                        weights.merge(best.getKey(), 1.0, Double::sum);
                    });
        }
        double total = STEPS + RESERVE * alone.size();
        return new Weights(corrections.entrySet().stream()
                .map(method -> new Term(
                        method.getKey(), requireNonNull(weights.get(method.getKey())) / total, method.getValue()))
                .toList());
    }

    /** Each method's mean weight over the fits, and its mean correction over those that have it. */
    static Weights average(List<Weights> fits, List<String> methods) {
        List<Term> terms = new ArrayList<>();
        for (String method : methods) {
            double weight = 0;
            double correction = 0;
            int found = 0;
            for (Weights fit : fits) {
                for (Term term : fit.terms) {
                    if (term.method().equals(method)) {
                        weight += term.weight();
                        correction += term.correction();
                        found++;
                    }
                }
            }
            if (found > 0) {
                terms.add(new Term(method, weight / fits.size(), correction / found));
            }
        }
        return new Weights(terms);
    }

    /** Empty where none of the methods has a value. */
    public Optional<Mean> apply(Map<String, Double> values) {
        double sum = 0;
        double support = 0;
        for (Term term : terms) {
            Double value = values.get(term.method());
            if (value != null) {
                sum += term.weight() * (value + term.correction());
                support += term.weight();
            }
        }
        return support > 0 ? Optional.of(new Mean(sum / support, support)) : Optional.empty();
    }

    /** By case, the weighted sum of errors and the sum of weights. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Errors(double[] sums, double[] masses) {

        static Errors of(List<Case> cases, String method, double correction) {
            Errors errors = new Errors(new double[cases.size()], new double[cases.size()]);
            for (int i = 0; i < cases.size(); i++) {
                Double value = cases.get(i).values().get(method);
                if (value != null) {
                    errors.sums[i] = value + correction - cases.get(i).marketCap();
                    errors.masses[i] = 1;
                }
            }
            return errors;
        }

        void add(Errors method, double weight) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += weight * method.sums[i];
                masses[i] += weight * method.masses[i];
            }
        }

        double lossWith(Errors method) {
            double loss = 0;
            for (int i = 0; i < sums.length; i++) {
                if (masses[i] > 0) {
                    loss += Math.abs((sums[i] + method.sums[i]) / (masses[i] + method.masses[i]));
                }
            }
            return loss;
        }
    }
}
