package org.equirange.finance.regression;

import java.util.List;
import java.util.function.LongFunction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The middle of a robust or clustered covariance. Two-way clusters add both and take off their intersection. */
final class Sandwich {
    private final List<Dimension> clusters;
    private final int k;
    private final List<Sums> scores;
    private final Sums intersections;
    private final double[][] innermost;
    private long innermostCount;
    private String firm = "";

    Sandwich(List<Dimension> clusters, int k) {
        this.clusters = clusters;
        this.k = k;
        scores = clusters.stream().map(cluster -> new Sums(k)).toList();
        intersections = new Sums(k);
        innermost = new double[k][k];
    }

    void add(Observation row, double[] x, double residual) {
        for (int i = 0; i < clusters.size(); i++) {
            scores.get(i).add(row.label(clusters.get(i)), x, residual);
        }
        if (clusters.isEmpty()) {
            addOuter(innermost, x, residual * residual);
            innermostCount++;
        } else if (clusters.size() == 2) {
            // Rows come firm by firm, so a firm's intersections are complete when the next firm starts.
            if (clusters.contains(Dimension.FIRM) && !row.label(Dimension.FIRM).equals(firm)) {
                firm = row.label(Dimension.FIRM);
                closeIntersections();
            }
            intersections.add(row.label(clusters.get(0)) + "\0" + row.label(clusters.get(1)), x, residual);
        }
    }

    int count(int cluster) {
        return scores.get(cluster).all().size();
    }

    /** The sum of the scores' outer products, each kind times G / (G − 1) × (n − 1) / (degrees of freedom). */
    RealMatrix meat(long n, long freedom) {
        closeIntersections();
        LongFunction<Double> correction =
                groups -> (double) groups / (double) (groups - 1) * (double) (n - 1) / (double) freedom;
        RealMatrix meat = MatrixUtils.createRealMatrix(innermost)
                .scalarMultiply(
                        clusters.size() == 1 ? 0 : (clusters.isEmpty() ? 1 : -1) * correction.apply(innermostCount));
        for (Sums ofKind : scores) {
            double[][] sum = new double[k][k];
            ofKind.all().values().forEach(score -> addOuter(sum, score, 1));
            meat = meat.add(MatrixUtils.createRealMatrix(sum)
                    .scalarMultiply(correction.apply(ofKind.all().size())));
        }
        return meat;
    }

    private void closeIntersections() {
        intersections.all().values().forEach(score -> addOuter(innermost, score, 1));
        innermostCount += intersections.all().size();
        intersections.all().clear();
    }

    private void addOuter(double[][] sum, double[] vector, double factor) {
        for (int i = 0; i < k; i++) {
            for (int j = 0; j < k; j++) {
                sum[i][j] += vector[i] * vector[j] * factor;
            }
        }
    }
}
