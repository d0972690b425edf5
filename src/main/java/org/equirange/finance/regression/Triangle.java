package org.equirange.finance.regression;

import java.util.stream.IntStream;

/** The R of a QR decomposition, updated row by row by Givens rotations, which keep the digits that X'X would lose. */
final class Triangle {
    private final double[][] r;

    /** The last of the columns is the outcome. */
    Triangle(int columns) {
        r = new double[columns][columns];
    }

    /** Rotates a row in, using it up. */
    void add(double[] row) {
        for (int i = 0; i < row.length; i++) {
            if (row[i] != 0) {
                double length = Math.sqrt(r[i][i] * r[i][i] + row[i] * row[i]);
                double cos = r[i][i] / length;
                double sin = row[i] / length;
                for (int j = i; j < row.length; j++) {
                    double upper = r[i][j];
                    r[i][j] = cos * upper + sin * row[j];
                    row[j] = cos * row[j] - sin * upper;
                }
            }
        }
    }

    /** The length of what the columns before it leave of a column. */
    double remainder(int column) {
        return Math.abs(r[column][column]);
    }

    double length(int column) {
        return Math.sqrt(IntStream.rangeClosed(0, column)
                .mapToDouble(i -> r[i][column] * r[i][column])
                .sum());
    }

    double[] coefficients() {
        int k = r.length - 1;
        return solve(IntStream.range(0, k).mapToDouble(i -> r[i][k]).toArray());
    }

    /** The inverse of R, transposed, so that (X'X)⁻¹ is its transpose times itself. */
    double[][] inverseTransposed() {
        int k = r.length - 1;
        return IntStream.range(0, k)
                .mapToObj(unit -> solve(IntStream.range(0, k)
                        .mapToDouble(i -> i == unit ? 1 : 0)
                        .toArray()))
                .toArray(double[][]::new);
    }

    private double[] solve(double[] right) {
        for (int i = right.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < right.length; j++) {
                right[i] -= r[i][j] * right[j];
            }
            right[i] /= r[i][i];
        }
        return right;
    }
}
