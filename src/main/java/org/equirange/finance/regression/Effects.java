package org.equirange.finance.regression;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The fixed effects of every variable of a regression. An intercept is an effect with one level.
 *
 * <p>The firms' effects, or else those with the most levels, are swept out as means. The levels of the others are few, so
 * their dummies' normal equations are solved directly. That is exact however few firms link two industries, and it shows
 * how many dummies are not redundant.
 */
final class Effects {
    /** The normal equations then take 36 MB. */
    static final int MAX_OTHER_LEVELS = 3000;

    /** The first round solves; the others remove its rounding. */
    private static final int MAX_ROUNDS = 20;

    private static final double SETTLED = 1e-11;

    /** A dummy is redundant if those before it leave less than this share of its rows' count. */
    private static final double REDUNDANT = 1e-10;

    private final Consumer<Consumer<Observation>> rows;
    private final int width;
    private final Function<Observation, double[]> values;
    private final Optional<Dimension> main;
    private final Sums mainEffects;
    private final Map<Dimension, Map<String, Integer>> others = new LinkedHashMap<>();
    private final double[][] otherEffects;
    private final double[] sizes;

    /** The Cholesky factor of the other dummies' products, by rows. A redundant dummy has 0 on the diagonal. */
    private double[][] factor = new double[0][];

    /** {@code values} gives a row's variables in a new array. */
    Effects(
            List<Dimension> effects,
            Consumer<Consumer<Observation>> rows,
            int width,
            Function<Observation, double[]> values) {
        this.rows = rows;
        this.width = width;
        this.values = values;
        mainEffects = new Sums(width);
        sizes = new double[width];
        Map<Dimension, Set<String>> labels = new LinkedHashMap<>();
        effects.stream()
                .filter(effect -> effect != Dimension.FIRM)
                .forEach(effect -> labels.put(effect, new TreeSet<>()));
        rows.accept(row -> {
            labels.forEach((effect, seen) -> seen.add(row.label(effect)));
            double[] own = values.apply(row);
            Arrays.setAll(sizes, i -> Math.max(sizes[i], Math.abs(own[i])));
        });
        main = effects.contains(Dimension.FIRM)
                ? Optional.of(Dimension.FIRM)
                : labels.entrySet().stream()
                        .max(Comparator.comparingInt(effect -> effect.getValue().size()))
                        .map(Map.Entry::getKey);
        main.ifPresent(labels::remove);
        int count = 0;
        for (Map.Entry<Dimension, Set<String>> effect : labels.entrySet()) {
            Map<String, Integer> positions = new HashMap<>();
            for (String label : effect.getValue()) {
                positions.put(label, count++);
            }
            others.put(effect.getKey(), positions);
        }
        otherEffects = new double[count][width];
    }

    int otherLevels() {
        return otherEffects.length;
    }

    /** The largest absolute value of a variable. */
    double size(int variable) {
        return sizes[variable];
    }

    /** Estimates the effects, and says whether they settled. */
    boolean solve() {
        if (!others.isEmpty()) {
            factorise();
        }
        for (int round = 0; round < MAX_ROUNDS; round++) {
            boolean mainSettled = sweepMain();
            boolean othersSettled = others.isEmpty() || solveOthers();
            if (mainSettled && othersSettled) {
                return true;
            }
        }
        return false;
    }

    /** A row's values less its effects. */
    double[] swept(Observation row) {
        double[] left = values.apply(row);
        subtract(left, mainEffects.of(mainLabel(row)), 1);
        others.forEach((effect, positions) ->
                subtract(left, otherEffects[requireNonNull(positions.get(row.label(effect)))], 1));
        return left;
    }

    /** The variables' means, where the intercept is the only effect. */
    double[] means() {
        return mainEffects.of("");
    }

    /** The degrees of freedom that an effect takes, beyond the intercept and the effects before it. */
    long freedom(Dimension effect) {
        Map<String, Integer> positions = others.get(effect);
        return positions == null
                ? mainEffects.all().size() - 1L
                : positions.values().stream().filter(i -> factor[i][i] > 0).count();
    }

    private String mainLabel(Observation row) {
        return main.isPresent() ? row.label(main.get()) : "";
    }

    private int[] dummies(Observation row) {
        int[] dummies = new int[others.size()];
        int i = 0;
        for (Map.Entry<Dimension, Map<String, Integer>> effect : others.entrySet()) {
            dummies[i++] = requireNonNull(effect.getValue().get(row.label(effect.getKey())));
        }
        return dummies;
    }

    private boolean sweepMain() {
        Sums left = new Sums(width);
        rows.accept(row -> left.add(mainLabel(row), swept(row), 1));
        boolean settled = true;
        for (Map.Entry<String, double[]> level : left.all().entrySet()) {
            double[] sums = level.getValue();
            Arrays.setAll(sums, i -> i < width ? sums[i] / sums[width] : sums[i]);
            settled &= move(mainEffects.of(level.getKey()), sums);
        }
        return settled;
    }

    private boolean solveOthers() {
        int count = otherEffects.length;
        double[][] steps = new double[count][width];
        rows.accept(row -> {
            double[] left = swept(row);
            for (int dummy : dummies(row)) {
                subtract(steps[dummy], left, -1);
            }
        });
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                subtract(steps[i], steps[j], factor[i][j]);
            }
            divide(steps[i], factor[i][i]);
        }
        boolean settled = true;
        for (int i = count - 1; i >= 0; i--) {
            for (int j = i + 1; j < count; j++) {
                subtract(steps[i], steps[j], factor[j][i]);
            }
            divide(steps[i], factor[i][i]);
            settled &= move(otherEffects[i], steps[i]);
        }
        return settled;
    }

    /** Factorises D'D − Σ c c' / n, where c counts the other dummies D among the n rows of one main level. */
    private void factorise() {
        int count = otherEffects.length;
        factor = IntStream.range(0, count).mapToObj(i -> new double[i + 1]).toArray(double[][]::new);
        long[] rowsOf = new long[count];
        Map<String, Map<Integer, Long>> open = new LinkedHashMap<>();
        rows.accept(row -> {
            // Rows come firm by firm, so a firm's counts are complete when the next firm starts.
            if (main.orElseThrow() == Dimension.FIRM && !open.containsKey(mainLabel(row))) {
                close(open);
            }
            Map<Integer, Long> counts = open.computeIfAbsent(mainLabel(row), label -> new HashMap<>());
            int[] dummies = dummies(row);
            for (int i = 0; i < dummies.length; i++) {
                counts.merge(dummies[i], 1L, Long::sum);
                rowsOf[dummies[i]]++;
                for (int j = 0; j <= i; j++) {
                    factor[dummies[i]][dummies[j]]++;
                }
            }
        });
        close(open);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = factor[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= factor[i][k] * factor[j][k];
                }
                if (j < i) {
                    factor[i][j] = factor[j][j] > 0 ? rest / factor[j][j] : 0;
                } else {
                    factor[i][i] = rest > REDUNDANT * (double) rowsOf[i] ? Math.sqrt(rest) : 0;
                }
            }
        }
    }

    private void close(Map<String, Map<Integer, Long>> open) {
        for (Map<Integer, Long> counts : open.values()) {
            double n = counts.values().stream().mapToDouble(Long::doubleValue).sum() / others.size();
            counts.forEach((i, first) -> counts.forEach((j, second) -> {
                if (j <= i) {
                    factor[i][j] -= (double) (first * second) / n;
                }
            }));
        }
        open.clear();
    }

    /** Adds a step to an effect, and says whether it was too small to matter. */
    private boolean move(double[] effect, double[] step) {
        boolean small = true;
        for (int i = 0; i < width; i++) {
            effect[i] += step[i];
            small &= Math.abs(step[i]) <= SETTLED * sizes[i];
        }
        return small;
    }

    private void subtract(double[] from, double[] vector, double times) {
        for (int i = 0; i < width; i++) {
            from[i] -= times * vector[i];
        }
    }

    private static void divide(double[] vector, double pivot) {
        Arrays.setAll(vector, i -> pivot > 0 ? vector[i] / pivot : 0);
    }
}
