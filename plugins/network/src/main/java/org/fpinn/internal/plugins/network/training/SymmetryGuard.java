package org.fpinn.internal.plugins.network.training;

import java.util.List;
import org.fpinn.internal.plugins.network.survey.Symmetry;
import org.fpinn.internal.plugins.network.trial.TrialFunction;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;

/**
 * Checks the source's symmetry again during training. The planner tested only a limited number of points, and a small
 * asymmetric feature that it missed must not be averaged away silently.
 */
final class SymmetryGuard {
    /** A step checks the symmetry on about this many coordinates, which costs little beside its stencils. */
    private static final int CHECKED_COORDINATES = 2000;

    /**
     * Where the boundary function is above {@code CHECKED_DEPTH}, a relative change above {@code ASYMMETRY} cannot be
     * rounding error.
     */
    private static final double CHECKED_DEPTH = 1e-3;

    private static final double ASYMMETRY = 1e-5;

    private SymmetryGuard() {}

    static void require(TrialFunction trial, List<SamplePoint> points, Streams streams, Workers workers) {

        List<double[]> axes = trial.embedding().axes();
        Field source = trial.problem().source();
        if (axes == null || source.constant().isPresent()) {
            return;
        }
        Domain domain = trial.problem().domain();
        workers.forEach(Math.min(points.size(), 2 + CHECKED_COORDINATES / domain.dimension()), (index, worker) -> {
            SamplePoint point = points.get(index);
            double here = source.value(point.coordinates(), point.time());
            double there = source.value(
                    Symmetry.rotate(
                            domain,
                            axes,
                            point.coordinates(),
                            streams.branch(index).random()),
                    point.time());
            if (domain.boundary(point) > CHECKED_DEPTH
                    && Math.abs(here - there)
                            > ASYMMETRY * (Math.abs(here) + trial.scales().residual())) {
                throw new InvalidOptionException(
                        "trial.symmetry",
                        "the source has a small feature that breaks the symmetry of the rest; set trial.symmetry to false");
            }
        });
    }
}
