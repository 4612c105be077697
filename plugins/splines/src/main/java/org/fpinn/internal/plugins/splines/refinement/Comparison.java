package org.fpinn.internal.plugins.splines.refinement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.splines.galerkin.CellErrors;
import org.fpinn.internal.plugins.splines.galerkin.Mesh;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.SplineField;
import org.fpinn.internal.plugins.splines.galerkin.SplineModel;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;

/**
 * The difference in one field between a round's solution and an earlier round's.
 *
 * @param spans the fraction of the time interval that each time represents
 * @param changes for each time, the norm of the difference over each cell
 * @param size the norm of the solution minus its mean, over space and time
 */
record Comparison(Mesh mesh, double[] times, double[] spans, double[][] changes, double size) {
    /**
     * Rounds are compared at no more than this many of their time steps, which cluster where the solution changes fast.
     */
    private static final int COMPARED_TIMES = 96;

    private static Comparison of(Mesh mesh, SplineField model, SplineField earlier, Workers workers) {
        Trajectory steps = model.trajectory();
        int stride = Math.ceilDiv(steps.size(), COMPARED_TIMES);
        int count = (steps.size() - 1) / stride + 1;
        double[] times = new double[count];
        Arrays.setAll(times, k -> steps.time(steps.size() - 1 - (count - 1 - k) * stride));
        double[] spans = new double[count];
        double[][] changes = new double[count][];
        double[] means = new double[count];
        double[] spreads = new double[count];
        workers.forEach(count, (k, _) -> {
            double[] values = model.on(mesh, times[k]);
            spans[k] = count == 1
                    ? 1
                    : (times[Math.min(k + 1, count - 1)] - times[Math.max(k - 1, 0)])
                            / (2 * (times[count - 1] - times[0]));
            changes[k] = mesh.cellNorms(Vectors.minus(values, earlier.on(mesh, times[k])));
            means[k] = mesh.mean(values);
            spreads[k] = mesh.norm(Vectors.plus(values, -means[k]));
        });
        double mean = Vectors.dot(spans, means);
        double root = mesh.norm(Vectors.filled(mesh.points().length, 1));
        double size = IntStream.range(0, count)
                .mapToDouble(k -> Math.sqrt(spans[k]) * Math.hypot(spreads[k], root * (means[k] - mean)))
                .reduce(Double.MIN_NORMAL, Math::hypot);
        return new Comparison(mesh, times, spans, changes, size);
    }

    /** {@return the comparison for each field} */
    static List<Comparison> of(Meshes meshes, SplineModel model, SplineModel earlier, Workers workers) {
        List<Comparison> each = IntStream.range(0, model.equations().count())
                .mapToObj(k -> of(meshes.get(k), model.spline(k), earlier.spline(k), workers))
                .toList();
        double[] sizes =
                Meshes.measurable(each.stream().mapToDouble(Comparison::size).toArray());
        return IntStream.range(0, sizes.length)
                .mapToObj(k -> new Comparison(
                        each.get(k).mesh, each.get(k).times, each.get(k).spans, each.get(k).changes, sizes[k]))
                .toList();
    }

    /** {@return the relative L2 distance, over space and time} */
    double change() {
        return IntStream.range(0, times.length)
                        .mapToDouble(k -> Math.sqrt(spans[k]) * Vectors.safeNorm(changes[k]))
                        .reduce(0, Math::hypot)
                / size;
    }

    CellErrors errors(double[] indicators, double relativeError) {
        return CellErrors.of(mesh, times, spans, changes, indicators, relativeError, size);
    }
}
