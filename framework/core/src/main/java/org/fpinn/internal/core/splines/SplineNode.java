package org.fpinn.internal.core.splines;

import java.util.function.IntToDoubleFunction;
import org.fpinn.spi.Position;

/** The trial functions of a boundary factor times a local spline, at one place after another. For one thread. */
final class SplineNode implements Position {
    private final SplineBasis basis;
    private final CellTree tree;

    private final BoundaryFactor boundary;
    private final double[] center;
    private final double[] x;
    private final double[] shares = new double[2];
    private final double[] first = new double[SplineBasis.SUPPORT];
    private final double[] second = new double[SplineBasis.SUPPORT];

    SplineNode(SplineBasis basis, BoundaryFactor boundary) {
        this.basis = basis;
        this.boundary = boundary;
        tree = basis.tree();
        center = tree.domain().center();
        x = new double[center.length];
    }

    SplineNode at(double[] place) {
        System.arraycopy(place, 0, x, 0, x.length);
        return this;
    }

    SplineNode at(double[] origin, double[] direction, double r) {
        for (int axis = 0; axis < x.length; axis++) {
            x[axis] = origin[axis] + r * direction[axis];
        }
        return this;
    }

    @Override
    public double[] coordinates() {
        return x;
    }

    @Override
    public double squaredRadius() {
        double sum = 0;
        for (int axis = 0; axis < x.length; axis++) {
            sum += (x[axis] - center[axis]) * (x[axis] - center[axis]);
        }
        return sum;
    }

    /** {@return the least side of the leaf here} */
    double cellSize() {
        return tree.leastSide(tree.locate(x, shares));
    }

    /** {@return the boundary factor} */
    double factor() {
        return boundary.at(this);
    }

    /** Adds a multiple of each function's value to a row over the local splines. */
    void addValues(double weight, double[] row) {
        int[] locals = locate();
        add(weight * factor(), locals, row);
    }

    /** Adds a multiple of each function's derivative along a unit vector. */
    void addSlopes(double[] direction, double weight, double[] row) {
        double factor = factor();
        if (factor == 0) {
            return;
        }
        addValues(weight * boundary.relativeSlope(this, direction), row);
        int level = tree.leaves().get(tree.locate(x, shares)).level();
        for (int axis = 0; axis < x.length; axis++) {
            int[] locals = locate();
            SplineBasis.slopes(shares[axis], axis == 0 ? first : second);
            add(weight * factor * direction[axis] / tree.side(level, axis), locals, row);
        }
    }

    /** {@return the value of a sum of the functions, given each local spline's coefficient} */
    double value(IntToDoubleFunction coefficient) {
        int[] locals = locate();
        double sum = 0;
        for (int k = 0; k < locals.length; k++) {
            sum += coefficient.applyAsDouble(locals[k])
                    * (x.length == 1 ? first[k] : first[k / first.length] * second[k % first.length]);
        }
        return sum * factor();
    }

    private int[] locate() {
        int leaf = tree.locate(x, shares);
        SplineBasis.values(shares[0], first);
        if (x.length > 1) {
            SplineBasis.values(shares[1], second);
        }
        return basis.locals(leaf);
    }

    private void add(double weight, int[] locals, double[] row) {
        if (locals.length == SplineBasis.SUPPORT) {
            for (int p = 0; p < SplineBasis.SUPPORT; p++) {
                row[locals[p]] += weight * first[p];
            }
        } else if (locals.length > 0) {
            for (int p = 0; p < SplineBasis.SUPPORT; p++) {
                double along = weight * first[p];
                for (int q = 0; q < SplineBasis.SUPPORT; q++) {
                    row[locals[p * SplineBasis.SUPPORT + q]] += along * second[q];
                }
            }
        }
    }
}
