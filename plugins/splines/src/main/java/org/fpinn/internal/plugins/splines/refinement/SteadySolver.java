package org.fpinn.internal.plugins.splines.refinement;

import java.util.stream.Stream;
import org.fpinn.internal.plugins.splines.galerkin.GalerkinSystem;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.PointMatrix;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.NotFiniteException;
import org.jspecify.annotations.Nullable;

/** Solves a steady problem on one mesh, by Newton's method with a line search. */
final class SteadySolver {
    private static final int MOST_STEPS = 60;

    /**
     * The line search halves a step until the residual falls, but not below this fraction. It is so small because a
     * source can be 1e12 times too large for a cubic reaction.
     */
    private static final double LEAST_SHARE = 1e-12;

    /**
     * Newton's method stops at a step below this fraction of the goal, since the next step would be far smaller still.
     */
    private static final double SETTLED = 0.01;

    /**
     * A relative step this small is within the region of convergence, and the line search would only see rounding
     * noise.
     */
    private static final double SAFE_STEP = 1e-4;

    /** The factorization is reused as long as each step is at most this fraction of the one before. */
    private static final double GOOD_CONTRACTION = 0.1;

    /** A smaller relative change is due to rounding in the matrix. */
    private static final double ROUNDING = 1e-11;

    private final Meshes meshes;
    private final GalerkinSystem system;
    private final Pointwise pointwise;
    private final double[] source;

    SteadySolver(Meshes meshes, GalerkinSystem system, Pointwise pointwise) {
        this.meshes = meshes;
        this.system = system;
        this.pointwise = pointwise;
        source = pointwise.source(0);
    }

    /**
     * Solves to well within a relative goal.
     *
     * @param guess the initial guess at the mesh's points, or null to start from the exterior value
     * @param near whether the guess is a solution on another mesh, from which a full Newton step is safe
     */
    Round solve(double @Nullable [] guess, boolean near, double goal) {
        double[] lift = meshes.liftAt(0);
        double[] coefficients;
        if (!system.isLinear() || (pointwise.hasReaction() && !near)) {
            coefficients = newton(
                    guess == null ? lift : system.project(guess, lift),
                    goal,
                    false,
                    guess == null ? "the exterior value" : near ? "the solution on a coarser mesh" : "the guess");
        } else {
            double[] lifted = meshes.values(lift);
            double[] around = guess == null ? lifted : guess;
            PointMatrix slope = pointwise.slope(around, 0);
            system.factorize(slope, lift, 0);
            double[] right =
                    Vectors.minus(Vectors.minus(source, pointwise.reaction(around, 0)), system.remainder(lift, 0));
            Vectors.addScaled(1, slope.times(Vectors.minus(around, lifted)), right);
            coefficients = moved(lift, 1, system.solve(right));
            coefficients = pointwise.hasReaction()
                    ? newton(coefficients, goal, true, "the solution on a coarser mesh")
                    : coefficients;
        }
        double[] values = meshes.values(coefficients);
        double[] residual = residual(coefficients);
        double size = Math.max(meshes.size(values), Double.MIN_NORMAL);
        double terms = Stream.of(source, pointwise.reaction(values, 0), system.remainder(coefficients, 0))
                .mapToDouble(meshes::weightedNorm)
                .max()
                .orElseThrow();
        return Round.of(
                meshes,
                new Trajectory(coefficients),
                system.indicators(
                        residual, coefficients, 0, pointwise.slope(values, 0).diagonal(), size),
                terms == 0 ? 0 : meshes.weightedNorm(residual) / terms);
    }

    private double[] newton(double[] start, double goal, boolean factorized, String origin) {
        double[] coefficients = start;
        boolean fresh = !factorized;
        double last = Double.POSITIVE_INFINITY;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] values = meshes.values(coefficients);
            if (fresh) {
                system.factorize(system.withSlopes(pointwise.slope(values, 0), coefficients, 0), coefficients, 0);
            }
            double[] step = system.solve(residual(coefficients));
            double length = meshes.norm(meshes.values(step));
            double size = meshes.size(values);
            double share = length <= SAFE_STEP * size ? 1 : search(coefficients, step, length);
            coefficients = moved(coefficients, share, step);
            if (length <= Math.max(SETTLED * goal, ROUNDING) * size) {
                return coefficients;
            }
            if (share == 0 && fresh) {
                break;
            }
            fresh = share < 1 || length > GOOD_CONTRACTION * last || length > GOOD_CONTRACTION * size;
            last = length;
        }
        throw new NotFiniteException("Newton's method found no solution from " + origin
                + "; the equation may have none, or it needs an equation.guess nearer to one");
    }

    /**
     * {@return the damping factor at which the next Newton step would be shorter than this one, or 0 if there is none}
     * This is Deuflhard's monotonicity test, which does not depend on the units of the equations.
     */
    private double search(double[] coefficients, double[] step, double length) {
        for (double share = 1; share > LEAST_SHARE; share /= 2) {
            try {
                if (meshes.norm(meshes.values(system.solve(residual(moved(coefficients, share, step)))))
                        <= (1 - share / 4) * length) {
                    return share;
                }
            } catch (NotFiniteException tooFar) {
                // The reaction overflows, or is undefined, this far along: try a shorter step.
            }
        }
        return 0;
    }

    private static double[] moved(double[] coefficients, double share, double[] step) {
        double[] moved = coefficients.clone();
        Vectors.addScaled(share, step, moved);
        return moved;
    }

    private double[] residual(double[] coefficients) {
        return Vectors.minus(
                Vectors.minus(source, system.apply(coefficients, 0)),
                pointwise.reaction(meshes.values(coefficients), 0));
    }
}
