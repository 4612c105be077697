package org.fpinn.internal.core.refinement;

import java.util.Arrays;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.internal.core.geometry.Embedding;
import org.fpinn.internal.core.geometry.SamplePoint;
import org.fpinn.internal.core.splines.CellData;
import org.fpinn.internal.core.splines.Mesh;
import org.fpinn.internal.core.stencil.LeftSide;
import org.fpinn.spi.Problem;

/** The parts of an equation that need no stencil, at the points of a mesh, for u less the exterior data's background. */
final class Pointwise {
    private final Mesh mesh;
    private final double background;

    private final CellData source;
    private final LeftSide terms;
    private final SamplePoint point;

    Pointwise(Problem problem, Mesh mesh, double[] times, Workers workers) {
        this.mesh = mesh;
        background = mesh.basis().shapes().background();
        source = new CellData(mesh, problem.source(), "equation.source", times, workers);
        terms = LeftSide.withoutJumps(problem.equation());
        point = new SamplePoint(Embedding.plain(problem.domain()));
    }

    double background() {
        return background;
    }

    boolean hasReaction() {
        return terms.hasReaction();
    }

    double[] source(double t) {
        return source.at(t);
    }

    double[] reaction(double[] values, double t) {
        return each(terms::reaction, values, t);
    }

    double[] slope(double[] values, double t) {
        return each(terms::reactionSlope, values, t);
    }

    private interface Reacting {
        double at(double u, SamplePoint point);
    }

    private double[] each(Reacting function, double[] values, double t) {
        double[] results = new double[values.length];
        if (hasReaction()) {
            for (int p = 0; p < values.length; p++) {
                point.moveTo(mesh.points()[p], t);
                results[p] = function.at(background + values[p], point);
            }
        }
        return results;
    }

    /** {@return the norm of some values times the power of b} A residual is unbounded at the boundary, and counts little there. */
    double weightedNorm(double[] values) {
        double[] weighted = new double[values.length];
        Arrays.setAll(weighted, p -> values[p] * mesh.factor(p));
        return mesh.norm(weighted);
    }
}
