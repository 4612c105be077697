package org.fpinn.internal.core.refinement;

import org.fpinn.internal.core.splines.Trajectory;

/**
 * A solution on one mesh, with what is known of its error.
 *
 * @param indicators about each cell's share of the relative L2 error
 * @param noise the part of their norm that comes from the stencils' choice of lines
 * @param residual the residual at the mesh's points, relative to the terms
 */
record Round(Trajectory trajectory, double[] indicators, double noise, double residual) {}
