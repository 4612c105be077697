package org.fpinn.internal.plugins.splines.galerkin;

import org.fpinn.internal.plugins.splines.grid.LocalSplines;
import org.fpinn.spi.Position;

/** Evaluates the boundary factor times each local spline, at one point at a time. Not thread-safe. */
final class SplineNode implements Position {
    private final LocalSplines splines;
    private final BoundaryFactor boundary;
    private final double[] center;
    private final double[] x;

    SplineNode(TrialBasis basis) {
        boundary = basis.boundary();
        splines = new LocalSplines(basis.splines());
        center = basis.splines().tree().domain().center();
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

    /** {@return the shortest side of the leaf that contains this point} */
    double cellSize() {
        return splines.cellSize(x);
    }

    /** {@return the boundary factor} */
    double factor() {
        return boundary.at(this);
    }

    /** {@return the splines at this point, without the boundary factor} */
    LocalSplines splines() {
        return splines.at(x);
    }

    /** Adds a multiple of each function's value to a row over the local splines. */
    void addValues(double weight, double[] row) {
        splines.at(x).add(weight * factor(), row);
    }

    /** Adds a multiple of each function's derivative along a unit vector. */
    void addSlopes(double[] direction, double weight, double[] row) {
        double factor = factor();
        if (factor > 0) {
            addValues(weight * boundary.relativeSlope(this, direction), row);
            for (int axis = 0; axis < x.length; axis++) {
                splines.slopesAt(x, axis).add(weight * factor * direction[axis], row);
            }
        }
    }

    /** Adds a multiple of each function's Laplacian, at a point inside the domain. */
    void addLaplacians(double weight, double[] row) {
        double factor = factor();
        splines.at(x).add(weight * boundary.laplacian(this), row);
        for (int axis = 0; axis < x.length; axis++) {
            double[] direction = new double[x.length];
            direction[axis] = 1;
            splines.slopesAt(x, axis).add(2 * weight * factor * boundary.relativeSlope(this, direction), row);
            splines.bendsAt(x, axis).add(weight * factor, row);
        }
    }
}
