package org.fpinn.internal.plugins.splines.grid;

import java.util.Arrays;
import org.fpinn.numerics.algebra.Vectors;

/** Evaluates the local B-splines of a basis at one point at a time. Not thread-safe. */
public final class LocalSplines {
    private static final int SUPPORT = SplineBasis.SUPPORT;

    private final SplineBasis basis;
    private final CellTree tree;
    private final double[] shares = new double[CellTree.MOST_DIMENSIONS];

    /** The values of the six B-splines along each axis. An axis beyond the dimension has the single value 1. */
    private final double[][] along = new double[CellTree.MOST_DIMENSIONS][];

    private int leaf;

    public LocalSplines(SplineBasis basis) {
        this.basis = basis;
        tree = basis.tree();
        Arrays.setAll(along, axis -> axis < tree.dimension() ? new double[SUPPORT] : new double[] {1});
    }

    /** {@return the shortest side of the leaf that contains a point} */
    public double cellSize(double[] x) {
        return tree.leastSide(tree.locate(x, shares));
    }

    /** Evaluates the splines at a point. */
    public LocalSplines at(double[] x) {
        leaf = tree.locate(x, shares);
        for (int axis = 0; axis < x.length; axis++) {
            values(shares[axis], along[axis]);
        }
        return this;
    }

    /** Evaluates the splines' first derivatives along an axis at a point. */
    public LocalSplines slopesAt(double[] x, int axis) {
        at(x);
        slopes(shares[axis], along[axis]);
        Vectors.scale(1 / tree.side(tree.leaves().get(leaf).level(), axis), along[axis]);
        return this;
    }

    /** Evaluates the splines' second derivatives along an axis at a point. */
    public LocalSplines bendsAt(double[] x, int axis) {
        at(x);
        bends(shares[axis], along[axis]);
        Vectors.scale(Math.pow(tree.side(tree.leaves().get(leaf).level(), axis), -2), along[axis]);
        return this;
    }

    public int leaf() {
        return leaf;
    }

    /** {@return the evaluated splines times a weight, in the order of the leaf's {@link SplineBasis#locals}} */
    public double[] times(double weight) {
        double[] all = new double[SUPPORT * along[1].length * along[2].length];
        Arrays.setAll(
                all,
                k -> weight
                        * along[0][k % SUPPORT]
                        * along[1][k / SUPPORT % SUPPORT]
                        * along[2][k / SUPPORT / SUPPORT]);
        return all;
    }

    /** Adds the evaluated splines times a weight to a row that has an entry for every local spline. */
    public void add(double weight, double[] row) {
        int[] runs = basis.runs(leaf);
        double[] first = along[0];
        double[] second = along[1];
        double b0 = first[0];
        double b1 = first[1];
        double b2 = first[2];
        double b3 = first[3];
        double b4 = first[4];
        double b5 = first[5];
        for (int run = 0, layer = 0; run < runs.length; layer++) {
            double outer = weight * along[2][layer];
            for (double middle : second) {
                double across = outer * middle;
                int at = runs[run++];
                row[at + 5] += across * b5;
                row[at + 4] += across * b4;
                row[at + 3] += across * b3;
                row[at + 2] += across * b2;
                row[at + 1] += across * b1;
                row[at] += across * b0;
            }
        }
    }

    /** {@return the linear combination of the evaluated splines, given a coefficient for every local spline} */
    public double sum(double[] local) {
        int[] runs = basis.runs(leaf);
        double[] first = along[0];
        double sum = 0;
        for (int run = 0, layer = 0; run < runs.length; layer++) {
            for (double middle : along[1]) {
                int at = runs[run++];
                sum += along[2][layer]
                        * middle
                        * (local[at + 5] * first[5]
                                + local[at + 4] * first[4]
                                + local[at + 3] * first[3]
                                + (local[at + 2] * first[2] + local[at + 1] * first[1] + local[at] * first[0]));
            }
        }
        return sum;
    }

    /** Writes the values of a cell's six B-splines at the local coordinate t, from 0 to 1. */
    private static void values(double t, double[] values) {
        double s = 1 - t;
        values[0] = s * s * s * s * s * (1 / 120.0);
        values[1] = (1 + s * (5 + s * (10 + s * (10 + s * (5 - 5 * s))))) * (1 / 120.0);
        values[2] = (66 + t * t * (-60 + t * t * (30 - 10 * t))) * (1 / 120.0);
        values[3] = (66 + s * s * (-60 + s * s * (30 - 10 * s))) * (1 / 120.0);
        values[4] = (1 + t * (5 + t * (10 + t * (10 + t * (5 - 5 * t))))) * (1 / 120.0);
        values[5] = t * t * t * t * t * (1 / 120.0);
    }

    /** Writes the derivatives of the six B-splines with respect to t. */
    private static void slopes(double t, double[] slopes) {
        double s = 1 - t;
        slopes[0] = -s * s * s * s / 24;
        slopes[1] = -(1 + s * (4 + s * (6 + s * (4 - 5 * s)))) / 24;
        slopes[2] = t * (-24 + t * t * (24 - 10 * t)) / 24;
        slopes[3] = -s * (-24 + s * s * (24 - 10 * s)) / 24;
        slopes[4] = (1 + t * (4 + t * (6 + t * (4 - 5 * t)))) / 24;
        slopes[5] = t * t * t * t / 24;
    }

    private static void bends(double t, double[] bends) {
        double s = 1 - t;
        bends[0] = s * s * s / 6;
        bends[1] = (1 + s * (3 + s * (3 - 5 * s))) / 6;
        bends[2] = -1 + t * t * (9 - 5 * t) / 3;
        bends[3] = -1 + s * s * (9 - 5 * s) / 3;
        bends[4] = (1 + t * (3 + t * (3 - 5 * t))) / 6;
        bends[5] = t * t * t / 6;
    }
}
