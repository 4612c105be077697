package org.fpinn.internal.plugins.splines.galerkin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.fpinn.internal.plugins.splines.grid.CellSamples;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.internal.plugins.splines.grid.Projection;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Checked;
import org.fpinn.spi.Field;
import org.fpinn.spi.GaussRule;
import org.jspecify.annotations.Nullable;

/**
 * A function's values at the quadrature points of a mesh. If the function jumps within a cell, point values would give
 * a wrong integral, so the cell takes the values of the function's projection onto the polynomials that its points
 * determine.
 */
public final class CellData {
    /**
     * A cell is rough if a sixth difference exceeds this fraction of the samples' range. A jump gives at least its own
     * height, and a resolved function far less than this fraction.
     */
    private static final double ROUGH = 0.1;

    /** The fraction of a cell to which a jump is located, by dimension. Each digit costs more in a higher dimension. */
    private static final double[] TOLERANCES = {1e-12, 1e-4, 3e-2};

    /** Data that need more evaluations than this in one cell are left to mesh refinement. */
    private static final long MOST_CALLS = 1 << 21;

    /** Values that agree to this relative tolerance differ only by rounding. */
    private static final double SAME = 1e-12;

    private final Mesh mesh;
    private final CellTree tree;
    private final Field field;
    private final String name;
    private final List<Projected> projections;

    /** A cell's projection at one time. At other times it is scaled by the function's value at the anchor point. */
    private record Projected(int first, double[] anchor, double[] perAnchor) {}

    /** Prepares a function, which is examined for jumps at the given times. */
    public CellData(Mesh mesh, Field field, String name, double[] times, Workers workers) {
        this.mesh = mesh;
        this.field = field;
        this.name = name;
        tree = mesh.tree();
        @Nullable
        Projected[] found =
                new Projected[field.constant().isPresent() ? 0 : mesh.patches().size()];
        workers.forEach(
                found.length,
                (cell, _) -> found[cell] = projection(mesh.patches().get(cell), times));
        projections = new ArrayList<>();
        for (Projected projection : found) {
            if (projection != null) {
                projections.add(projection);
            }
        }
    }

    public double[] at(double t) {
        double[] values = new double[mesh.points().length];
        Arrays.setAll(values, p -> Checked.value(field, name, mesh.points()[p], t));
        for (Projected projection : projections) {
            double size = Checked.value(field, name, projection.anchor, t);
            for (int p = 0; p < projection.perAnchor.length; p++) {
                values[projection.first + p] = size * projection.perAnchor[p];
            }
        }
        return values;
    }

    /**
     * {@return the projection on an uncut cell, if the function is rough there and changes in time only by a factor}
     */
    private @Nullable Projected projection(Mesh.Patch patch, double[] times) {
        if (patch.rule().order() == 0) {
            return null;
        }
        double[][] places = CellSamples.places(tree, patch.cell());
        double[][] samples = new double[times.length][];
        int when = 0;
        int where = 0;
        for (int m = 0; m < times.length; m++) {
            double t = times[m];
            samples[m] =
                    Arrays.stream(places).mapToDouble(x -> field.value(x, t)).toArray();
            for (int k = 0; k < places.length; k++) {
                if (Math.abs(samples[m][k]) > Math.abs(samples[when][where])) {
                    when = m;
                    where = k;
                }
            }
        }
        double[] shape = samples[when];
        double peak = shape[where];
        DoubleSummaryStatistics range = Arrays.stream(shape).summaryStatistics();
        if (!(CellSamples.roughness(shape)
                > ROUGH * (range.getMax() - range.getMin())
                        + SAME * CellSamples.COUNT * CellSamples.COUNT * Math.abs(peak))) {
            return null;
        }
        for (double[] other : samples) {
            for (int k = 0; k < shape.length; k++) {
                if (!(Math.abs(other[k] - other[where] / peak * shape[k]) <= SAME * Math.abs(peak))) {
                    return null;
                }
            }
        }
        double t = times[when];
        double[] perAnchor = Projection.of(
                GaussRule.legendre(patch.rule().order()),
                tree.dimension(),
                shares -> field.value(tree.place(patch.cell(), shares), t) / peak,
                1,
                TOLERANCES[tree.dimension() - 1],
                MOST_CALLS);
        return perAnchor != null && Vectors.isFinite(perAnchor)
                ? new Projected(patch.first(), places[where], perAnchor)
                : null;
    }
}
