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
 * A function at the points of a mesh. Where it jumps within a cell, the points would misjudge its integral, so they get
 * its projection on the polynomials that they can hold.
 */
public final class CellData {
    /** A jump has a sixth difference of at least its own height, and a resolved function far less than this share of its range. */
    private static final double ROUGH = 0.1;

    /** By dimension, the share of a cell to which a jump is located. Each digit costs more with each dimension. */
    private static final double[] TOLERANCES = {1e-12, 1e-4, 3e-2};

    /** Data that need more calls than this in one cell are left to refinement. */
    private static final long MOST_CALLS = 1 << 21;

    /** Values that agree to this share are the same but for rounding. */
    private static final double SAME = 1e-12;

    private final Mesh mesh;
    private final CellTree tree;
    private final Field field;
    private final String name;
    private final List<Projected> projections;

    /** A projection at one time, which serves all others in proportion to the function at an anchor. */
    private record Projected(int first, double[] anchor, double[] perAnchor) {}

    /** Prepares a function that is looked at for some times. */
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

    /** {@return a whole cell's projection, if the function is rough there and keeps its shape over time} */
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
