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
 * Leans the test functions against a steady flow, where that outweighs jumps of an order up to 1 on ever finer cells. This is the
 * streamline upwinding of Brooks and Hughes. Without it, an error at the outflow spreads upstream as a wave from cell to cell.
 * The whole residual is tested, so the order stays as it is.
 */
public final class Upwind {
    /** A test function is shifted by at most this share of a cell. More would smear the fastest waves that a quintic holds. */
    private static final double SHIFT = 0.1;

    private final Domain domain;
    private final List<Term> drifts;
    private final List<Term> terms;
    private final double time;

    /** Prepares for a problem of which some linear terms do not change in time. */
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

    /** {@return the vector whose product with a spline's gradient is added to that spline, at a place in a cell} */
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
        // The shift fades with the square of the ratio of the two rates on the fastest wave.
        Vectors.scale(SHIFT * crossings / (crossings * crossings + damping * damping + Double.MIN_NORMAL), flow);
        return flow;
    }
}
