package org.equirange.finance.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.finance.stats.Interval;
import org.equirange.panel.Figures;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Least squares in several passes over rows that need not fit in memory. It keeps a few numbers for each firm.
 *
 * <p>The {@code Effects} are taken out first. Small-sample
 * corrections are the usual ones: n / (n − k) for robust errors, G / (G − 1) × (n − 1) / (n − k) for clusters.
 */
public final class Regression {

    private static final double COLLINEAR = 1e-8;
    private static final int MIN_CLUSTERS_WITHOUT_WARNING = 30;
    private static final int MIN_CLUSTERS = 3;

    private final Design design;
    private final Consumer<Consumer<Observation>> rows;
    private final int width;
    private final long n;
    private final List<Interval> limits;
    private final Effects effects;

    private Regression(Design design, Consumer<Consumer<Observation>> rows, long n) {
        this.design = design;
        this.rows = rows;
        this.n = n;
        width = design.variables().size();
        limits = Tails.limits(rows, n, width, design.winsorise());
        effects = new Effects(design.effects(), rows, width, this::winsorised);
    }

    /** Fits a design; {@code rows} offers every row, firm by firm, each time that it is called. */
    public static Estimates fit(Design design, Consumer<Consumer<Observation>> rows) {
        long n = count(rows);
        return n > design.variables().size()
                ? new Regression(design, rows, n).fit()
                : new Estimates.Refused(tooFew(n, design.variables()));
    }

    static long count(Consumer<Consumer<Observation>> rows) {
        AtomicLong n = new AtomicLong();
        rows.accept(row -> n.incrementAndGet());
        return n.get();
    }

    /** Why there is no result from so few rows. */
    public static String tooFew(long n, List<String> variables) {
        return "Only " + Figures.count(n, "row") + " have all of " + String.join(", ", variables)
                + " and pass the screens.";
    }

    private Estimates fit() {
        for (int i = 0; i < width; i++) {
            if (limits.get(i).low() == limits.get(i).high()) {
                return new Estimates.Refused("Winsorising at " + Figures.percent(design.winsorise()) + " leaves "
                        + design.variables().get(i) + " with the one value "
                        + Figures.number(limits.get(i).low())
                        + ", which nearly all rows have. Winsorise less, or leave it out.");
            }
        }
        if (effects.otherLevels() > Effects.MAX_OTHER_LEVELS) {
            return new Estimates.Refused("Beside the largest kind, the effects have "
                    + Figures.count(effects.otherLevels(), "level") + ", and the limit is "
                    + Figures.amount(Effects.MAX_OTHER_LEVELS) + ". Use wider groups, or fewer kinds of effect.");
        }
        if (!effects.solve()) {
            return new Estimates.Refused(
                    "The effects do not settle: too few firms link their groups. Use fewer kinds of effect.");
        }
        Triangle triangle = new Triangle(width);
        double[] largest = new double[width - 1];
        rows.accept(row -> {
            double[] values = outcomeLast(effects.swept(row));
            for (int i = 0; i < largest.length; i++) {
                largest[i] = Math.max(largest[i], Math.abs(values[i]));
            }
            triangle.add(values);
        });
        for (int column = 0; column < width - 1; column++) {
            String name = design.variables().get(column + 1);
            if (triangle.length(column) <= COLLINEAR * effects.size(column + 1)) {
                return new Estimates.Refused(name
                        + (design.effects().isEmpty()
                                ? " does not vary."
                                : " is collinear with the effects: it does not vary within them.")
                        + " Leave it out.");
            }
            if (triangle.remainder(column) <= COLLINEAR * triangle.length(column)) {
                return new Estimates.Refused(name + " is collinear with "
                        + String.join(", ", design.variables().subList(1, column + 1)) + ". Leave one out.");
            }
        }
        long absorbed = design.effects().stream().mapToLong(effects::freedom).sum() + 1;
        long freedom = n - absorbed - (width - 1);
        if (freedom < 1) {
            return new Estimates.Refused("The effects use up all " + n + " rows: most firms have only one.");
        }
        DoubleStream shares =
                IntStream.range(0, width - 1).mapToDouble(i -> Math.pow(largest[i] / triangle.length(i), 2));
        return estimate(triangle, freedom, shares.max().orElseThrow());
    }

    private double[] winsorised(Observation row) {
        double[] values = new double[width];
        Arrays.setAll(values, i -> Tails.clamp(row.value(i), limits.get(i)));
        return values;
    }

    private double[] outcomeLast(double[] values) {
        double outcome = values[0];
        System.arraycopy(values, 1, values, 0, width - 1);
        values[width - 1] = outcome;
        return values;
    }

    private Estimates estimate(Triangle triangle, long freedom, double largestShare) {
        int slopes = width - 1;
        double[] beta = triangle.coefficients();
        double squares = Math.pow(triangle.remainder(slopes), 2);
        // The last coefficient is the constant of the centred data, which is 0 and independent of the slopes.
        RealMatrix root = MatrixUtils.createRealMatrix(triangle.inverseTransposed());
        RealMatrix bread = MatrixUtils.createRealMatrix(width, width);
        bread.setSubMatrix(root.transpose().multiply(root).getData(), 0, 0);
        bread.setEntry(slopes, slopes, 1.0 / (double) n);
        RealMatrix covariance = bread.scalarMultiply(squares / (double) freedom);
        List<String> warnings = new ArrayList<>();
        if (Estimates.restsOnOneRow(n, largestShare)) {
            warnings.add("One row holds " + Figures.percent(largestShare)
                    + " of a regressor's variation, so it largely sets the slope. Try winsorising at 1%.");
        }
        long degrees = freedom;
        if (design.robust() || !design.clusters().isEmpty()) {
            Sandwich sandwich = scores(beta);
            for (int i = 0; i < design.clusters().size(); i++) {
                String few = "There are only " + Figures.count(sandwich.count(i), "cluster") + " by "
                        + design.clusters().get(i).key();
                if (sandwich.count(i) < MIN_CLUSTERS) {
                    return new Estimates.Refused(few + ", too few for a standard error. Cluster by something else.");
                }
                if (sandwich.count(i) < MIN_CLUSTERS_WITHOUT_WARNING) {
                    warnings.add(few + ", so the errors are probably too small.");
                }
                degrees = Math.min(degrees, sandwich.count(i) - 1L);
            }
            covariance =
                    bread.multiply(sandwich.meat(n, freedom + nestedLevels())).multiply(bread);
        }
        List<Estimates.Coefficient> coefficients = new ArrayList<>();
        for (int i = 0; i < slopes; i++) {
            if (covariance.getEntry(i, i) < 0) {
                return new Estimates.Refused(
                        "Two-way clustering gives " + design.variables().get(i + 1)
                                + " a negative variance: there are too few clusters. Cluster one way.");
            }
            coefficients.add(coefficient(design.variables().get(i + 1), beta[i], covariance.getEntry(i, i), degrees));
        }
        if (design.effects().isEmpty()) {
            double[] means = effects.means();
            var weights = MatrixUtils.createRealVector(IntStream.range(0, width)
                    .mapToDouble(i -> i == slopes ? 1 : -means[i + 1])
                    .toArray());
            double explained = IntStream.range(0, slopes)
                    .mapToDouble(i -> beta[i] * means[i + 1])
                    .sum();
            double variance = Math.max(0, weights.dotProduct(covariance.operate(weights)));
            coefficients.add(coefficient("intercept", means[0] - explained, variance, degrees));
        }
        double total = Math.pow(triangle.length(slopes), 2);
        double rSquared = total == 0 ? 0 : 1 - squares / total;
        return new Estimates.Fitted(n, List.copyOf(coefficients), rSquared, largestShare, List.copyOf(warnings));
    }

    private Sandwich scores(double[] beta) {
        Sandwich sandwich = new Sandwich(design.clusters(), width);
        rows.accept(row -> {
            double[] x = outcomeLast(effects.swept(row));
            double residual = x[width - 1];
            for (int i = 0; i < beta.length; i++) {
                residual -= beta[i] * x[i];
            }
            x[width - 1] = 1;
            sandwich.add(row, x, residual);
        });
        return sandwich;
    }

    /** Effects that lie within clusters cost clustered errors no degrees of freedom. */
    private long nestedLevels() {
        return design.effects().stream()
                .filter(effect -> design.clusters().contains(effect)
                        || (effect == Dimension.FIRM
                                && design.clusters().stream().anyMatch(this::holdsWholeFirms)))
                .mapToLong(effects::freedom)
                .sum();
    }

    private boolean holdsWholeFirms(Dimension cluster) {
        String[] last = {"", ""};
        AtomicBoolean whole = new AtomicBoolean(true);
        rows.accept(row -> {
            if (row.label(Dimension.FIRM).equals(last[0]) && !row.label(cluster).equals(last[1])) {
                whole.set(false);
            }
            last[0] = row.label(Dimension.FIRM);
            last[1] = row.label(cluster);
        });
        return whole.get();
    }

    private static Estimates.Coefficient coefficient(String name, double estimate, double variance, long degrees) {
        double error = Math.sqrt(variance);
        if (error == 0) {
            return new Estimates.Coefficient(name, estimate, error, OptionalDouble.empty());
        }
        double tail = new TDistribution((double) degrees).cumulativeProbability(-Math.abs(estimate / error));
        return new Estimates.Coefficient(name, estimate, error, OptionalDouble.of(2 * tail));
    }
}
