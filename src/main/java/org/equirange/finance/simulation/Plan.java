package org.equirange.finance.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.equirange.finance.model.OutOfDomain;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RectangularCholeskyDecomposition;

/** Uncertain lines that add up to a yearly cash flow, joined by a Gaussian copula. */
public final class Plan {
    /**
     * One line.
     *
     * @param sign +1 for income, −1 for a cost
     * @param growth of its amounts after the first year, a fraction a year
     * @param autocorrelation of its score with that of the year before
     */
    public record Item(String name, int sign, Marginal amount, double growth, double autocorrelation) {
        public Item {
            OutOfDomain.within(growth, -1, 10, "growth");
            OutOfDomain.within(autocorrelation, -1, 1, "autocorrelation");
        }
    }

    private final List<Item> items;
    private final double[][] root;

    /** Takes the correlations between the lines' yearly shocks, as a symmetric matrix with ones on its diagonal. */
    public Plan(List<Item> items, double[][] correlations) {
        this.items = List.copyOf(items);
        root = root(MatrixUtils.createRealMatrix(correlations));
    }

    public int size() {
        return items.size();
    }

    /** One scenario's cash flow in each year, from independent standard normal numbers. */
    double[] draw(int years, DoubleSupplier normals) {
        double[] flows = new double[years];
        double[] scores = new double[items.size()];
        double[] scales = new double[items.size()];
        double[] noise = new double[root[0].length];
        for (int year = 0; year < years; year++) {
            Arrays.setAll(noise, k -> normals.getAsDouble());
            for (int i = 0; i < scores.length; i++) {
                Item item = items.get(i);
                double shock = 0;
                for (int k = 0; k < noise.length; k++) {
                    shock += root[i][k] * noise[k];
                }
                // These weights keep the score standard normal, and so the line's distribution, in every year.
                double memory = year == 0 ? 0 : item.autocorrelation();
                scores[i] = memory * scores[i] + Math.sqrt(1 - memory * memory) * shock;
                scales[i] = year == 0 ? item.sign() : scales[i] * (1 + item.growth());
                flows[year] += scales[i] * item.amount().at(scores[i]);
            }
        }
        return flows;
    }

    /** The decomposition allows a correlation of 1, but passes over some impossible matrices; hence the check. */
    private static double[][] root(RealMatrix correlations) {
        OutOfDomain impossible =
                new OutOfDomain("INCONSISTENT_CORRELATIONS", "These correlations cannot all hold at once.");
        try {
            RealMatrix root = new RectangularCholeskyDecomposition(correlations, 1e-12).getRootMatrix();
            if (root.multiplyTransposed(root).subtract(correlations).getFrobeniusNorm() > 1e-8) {
                throw impossible;
            }
            return root.getData();
        } catch (MathIllegalArgumentException e) {
            throw impossible;
        }
    }
}
