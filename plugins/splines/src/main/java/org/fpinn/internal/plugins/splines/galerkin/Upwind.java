package org.fpinn.internal.plugins.splines.galerkin;

import java.util.List;
import org.fpinn.internal.plugins.splines.grid.Cell;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/**
 * The streamline upwinding of Brooks and Hughes. It biases the test functions against a steady flow, which dominates
 * jumps of order up to 1 as the cells get finer. Without upwinding, an error at the outflow spreads upstream as a
 * cell-to-cell oscillation. The whole residual is tested, so the order of convergence is unchanged.
 */
public final class Upwind {
    /**
     * A test function is shifted by at most this fraction of a cell. A larger shift would smear the shortest waves that
     * a quintic spline represents.
     */
    private static final double SHIFT = 0.1;

    private final Domain domain;
    private final List<Term> drifts;
    private final List<Term> terms;
    private final double time;

    /** Prepares the upwinding for a problem, given those of its linear terms that do not change in time. */
    public Upwind(Problem problem, List<Term> fixed, BoundaryFactor boundary) {
        domain = problem.domain();
        drifts = fixed.stream()
                .filter(term -> boundary.isAdvected() && term.operator() instanceof Drift)
                .toList();
        terms = problem.equation().terms();
        TimeDerivative derivative = problem.equation().time();
        time = derivative == null ? 0 : derivative.until() / 2;
    }

    boolean isIdle() {
        return drifts.isEmpty();
    }

    /**
     * {@return the vector s for which a trial function v has the test function {@code v + s . grad v}, at a point in a
     * cell}
     */
    double[] shift(double[] x, CellTree tree, Cell cell) {
        double[] flow = new double[x.length];
        double[] velocity = new double[x.length];
        for (Term term : drifts) {
            ((Drift) term.operator()).velocity(x, time, velocity);
            Vectors.addScaled(term.coefficient().value(x, time), velocity, flow);
        }
        double crossings = 0;
        double shortest = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < x.length; axis++) {
            crossings = Math.hypot(crossings, flow[axis] / tree.side(cell.level(), axis));
            shortest = Math.min(shortest, tree.side(cell.level(), axis));
        }
        double damping = Double.MIN_NORMAL;
        for (Term term : terms) {
            double order = Orders.at(term, Position.of(domain, x), time);
            if (order > 0) {
                damping += Math.abs(term.coefficient().value(x, time)) * Math.pow(Math.PI / shortest, order) / Math.PI;
            }
        }
        // The shift fades with the squared ratio of the advection rate to the damping rate on the shortest wave.
        Vectors.scale(SHIFT * crossings / (crossings * crossings + damping * damping + Double.MIN_NORMAL), flow);
        return flow;
    }
}
