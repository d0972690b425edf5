package org.equirange.finance.nearest;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.stat.StatUtils;

/**
 * The peers most like one firm, and their kriging weights. With G their similarities to each other plus a diagonal of
 * noise, and k their similarities to the firm, G u = k and G v = 1 give w = u + v (1 − Σu) / Σv.
 *
 * @param peers their indexes
 * @param toFirm k
 * @param among the lower triangle of G, without its noise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Neighbours(int[] peers, double[] toFirm, double[][] among) {

    double similarity(int place) {
        return toFirm[place];
    }

    /** The weights, which add up to 1, given each peer's noise by its index. */
    double[] weights(IntToDoubleFunction noise) {
        double[][] factor = factor(noise);
        return combine(solve(factor, toFirm), solve(factor, ones()));
    }

    /**
     * For each place, the weights that the others get when that peer is left out, with 0 for itself. Taking the multiple of
     * the inverse's column that clears one entry of u and v solves the smaller system, so one factorisation serves all.
     */
    double[][] weightsWithoutEach(double noise) {
        double[][] factor = factor(peer -> noise);
        double[] u = solve(factor, toFirm);
        double[] v = solve(factor, ones());
        double[][] weights = new double[peers.length][];
        for (int place = 0; place < peers.length; place++) {
            double[] unit = new double[peers.length];
            unit[place] = 1;
            double[] column = solve(factor, unit);
            weights[place] = combine(cleared(u, column, place), cleared(v, column, place));
        }
        return weights;
    }

    private static double[] cleared(double[] solution, double[] column, int place) {
        double multiple = solution[place] / column[place];
        double[] cleared = new double[solution.length];
        for (int i = 0; i < cleared.length; i++) {
            cleared[i] = i == place ? 0 : solution[i] - multiple * column[i];
        }
        return cleared;
    }

    private static double[] combine(double[] u, double[] v) {
        double rest = (1 - StatUtils.sum(u)) / StatUtils.sum(v);
        double[] weights = new double[u.length];
        for (int i = 0; i < u.length; i++) {
            weights[i] = u[i] + v[i] * rest;
        }
        return weights;
    }

    private double[] ones() {
        double[] ones = new double[peers.length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /**
     * Cholesky's L with G = L L′. K is a sum of products of covariance functions, so G is positive definite. It is done
     * here on the triangle because Hipparchus would copy and check a full matrix for every firm of a panel.
     */
    private double[][] factor(IntToDoubleFunction noise) {
        double[][] factor = new double[peers.length][];
        for (int i = 0; i < peers.length; i++) {
            double[] row = among[i].clone();
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - dot(row, factor[j], j)) / factor[j][j];
            }
            row[i] = Math.sqrt(row[i] + noise.applyAsDouble(peers[i]) - dot(row, row, i));
            factor[i] = row;
        }
        return factor;
    }

    private static double[] solve(double[][] factor, double[] right) {
        double[] x = right.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - dot(factor[i], x, i)) / factor[i][i];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            double[] row = factor[i];
            double solved = x[i] / row[i];
            x[i] = solved;
            for (int j = 0; j < i; j++) {
                x[j] -= row[j] * solved;
            }
        }
        return x;
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
