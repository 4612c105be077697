package org.fpinn.internal.plugins.splines.refinement;

import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.fpinn.spi.Spectrum;

/**
 * A solution on one grid, with its error indicators and residual.
 *
 * @param trajectories one for each field
 * @param indicators an estimate of each cell's contribution to the relative L2 error
 * @param residual the residual at the mesh's points, relative to the terms
 */
record Round(List<Trajectory> trajectories, Spectrum spectrum, double[] indicators, double residual) {
    static Round of(Meshes meshes, Trajectory all, double[] indicators, double residual) {
        return new Round(
                IntStream.range(0, meshes.count())
                        .mapToObj(field -> all.part(coefficients -> meshes.coefficientsOf(field, coefficients)))
                        .toList(),
                Spectrum.NONE,
                indicators,
                residual);
    }
}
