package org.fpinn.internal.core.refinement;

import org.fpinn.internal.core.splines.GalerkinSystem;
import org.fpinn.internal.core.splines.Trajectory;

/**
 * A solution on one mesh, with what is known of its error.
 *
 * @param indicators about each cell's share of the relative L2 error
 * @param residual the residual at the mesh's points, relative to the terms
 * @param lines how many lines a cell took, in the mean
 * @param doubt a relative error in the exterior data's integrals, which no refinement lowers
 */
record Round(Trajectory trajectory, double[] indicators, double residual, double lines, double doubt) {
    static Round of(Trajectory trajectory, double[] indicators, double residual, GalerkinSystem system) {
        return new Round(trajectory, indicators, residual, system.lines(), system.doubt());
    }
}
