package org.fpinn.internal.plugins.splines.refinement;

import org.fpinn.internal.plugins.splines.galerkin.GalerkinSystem;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.numerics.narrow.NarrowFeatures;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Quality;
import org.jspecify.annotations.Nullable;

/**
 * The targets and limits of refinement.
 *
 * @param accuracy the error that must be met
 * @param bestAccuracy the error down to which refinement continues while meshes have at most {@code cheapSize} unknowns
 * @param mostSize the number of unknowns beyond which refinement gives up
 */
record Effort(double accuracy, double bestAccuracy, int cheapSize, int mostSize) {
    /**
     * Without a given accuracy, a run takes seconds. One more digit costs little in one dimension, but several times as
     * much in the plane.
     */
    private static final Effort STEADY_LINE = new Effort(1e-6, 1e-9, 300, 3000);

    static final Effort ROUGH = new Effort(1e-2, 1e-3, 0, 0);

    private static final Effort STEADY_SPACE = new Effort(3e-3, 1e-6, 0, 9000);
    private static final Effort EVOLVING_LINE = new Effort(1e-6, 1e-6, 0, 2000);

    /**
     * Waves are not smoothed by the equation, so each further digit takes more cells and more time steps. So do pulses that
     * switch on and off, since the steps must shrink to the tolerance at each switch.
     */
    private static final Effort MANY_STEPS_ON_A_LINE = new Effort(1e-4, 1e-6, 500, 3000);

    private static final Effort STEADY_PLANE = new Effort(1e-3, 1e-7, 1400, 4000);
    private static final Effort EVOLVING_PLANE = new Effort(1e-3, 1e-6, 1000, 2500);

    /**
     * Above this many quadrature lines, the lines rather than the matrix set the cost, and each unknown counts for
     * more.
     */
    private static final double USUAL_LINES = 48;

    /** Above this many time steps, the cost of waves or of pulses grows with the step count. */
    private static final double USUAL_STEPS = 1000;

    /** The LU factors are stored in one array, which limits the number of unknowns to this. */
    private static final int MOST_SIZE = 46_000;

    static Effort of(Equations equations, @Nullable Double accuracy) {
        Problem problem = equations.first();

        if (accuracy != null) {
            return new Effort(accuracy, accuracy, 0, MOST_SIZE);
        }
        boolean steady = problem.equation().time() == null;
        if (problem.domain().dimension() == 1) {
            return steady
                    ? STEADY_LINE
                    : Evolution.of(equations).hasWaves() || NarrowData.switches(NarrowFeatures.of(equations))
                            ? MANY_STEPS_ON_A_LINE
                            : EVOLVING_LINE;
        }
        return problem.domain().dimension() == 3 ? STEADY_SPACE : steady ? STEADY_PLANE : EVOLVING_PLANE;
    }

    /** {@return the cost of one unknown, relative to its usual cost} */
    static double load(double lines, int steps) {
        return Math.max(1, lines / USUAL_LINES) * Math.max(1, steps / USUAL_STEPS);
    }

    boolean isCheap(Meshes mesh, double load) {
        return cost(mesh, load) <= cheapSize;
    }

    boolean allows(Meshes mesh, double load) {
        return (mostSize < MOST_SIZE ? cost(mesh, load) : mesh.size()) <= mostSize
                && GalerkinSystem.bytes(mesh.size()) <= GalerkinSystem.availableBytes();
    }

    private static double cost(Meshes mesh, double load) {
        // The fields of a system share their cells, and most of the assembly.
        return mesh.size() / Math.sqrt(mesh.count()) * load;
    }

    /** {@return the explanation and advice for a mesh of a given size that could not be refined} */
    Quality.Limit sizeLimit(int size) {
        String mesh = "A mesh much finer than this one of " + size + " unknowns ";
        return mostSize < MOST_SIZE
                ? new Quality.Limit(mesh + "is beyond the default effort or the Java heap", "set accuracy to go on")
                : new Quality.Limit(
                        mesh + "does not fit the Java heap", "raise that with JAVA_OPTS=-Xmx, or ask for less");
    }
}
