package org.fpinn.internal.core.splines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import org.fpinn.internal.core.base.Checked;
import org.fpinn.internal.core.base.Lagrange;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.spi.Field;
import org.fpinn.spi.GaussRule;
import org.jspecify.annotations.Nullable;

/**
 * A function at the points of a mesh. Where it jumps within a cell, the points would misjudge its integral, so they get
 * its projection on the polynomials that they can hold.
 */
public final class CellData {
    /** The samples along each axis of a cell, which allow sixth differences. */
    static final int SAMPLES = 8;

    private static final double[] SIXTH_DIFFERENCE = {1, -6, 15, -20, 15, -6, 1};

    /** A jump has a sixth difference of at least its own height, and a resolved function far less than this share of its range. */
    private static final double ROUGH = 0.1;

    /** A jump is located to these shares of a cell. In the plane each digit costs its square. */
    private static final double LINE_TOLERANCE = 1e-12;

    private static final double PLANE_TOLERANCE = 1e-4;

    /** Values that agree to this share are the same but for rounding. */
    private static final double SAME = 1e-12;

    /** Lobatto's rule with five nodes. It sees a jump close to an end, where a Gauss rule would not. */
    private static final double[] NODES = {1e-9, 0.5 - Math.sqrt(3.0 / 28), 0.5, 0.5 + Math.sqrt(3.0 / 28), 1 - 1e-9};

    private static final double[] WEIGHTS = {9 / 180.0, 49 / 180.0, 64 / 180.0, 49 / 180.0, 9 / 180.0};

    private final Mesh mesh;
    private final CellTree tree;
    private final Field field;
    private final String name;
    private final List<Projection> projections;

    /** A projection at one time, which serves all others in proportion to the function at an anchor. */
    private record Projection(int first, double[] anchor, double[] perAnchor) {}

    /** Prepares a function that is looked at for some times. */
    public CellData(Mesh mesh, Field field, String name, double[] times, Workers workers) {
        this.mesh = mesh;
        this.field = field;
        this.name = name;
        tree = mesh.basis().tree();
        @Nullable
        Projection[] found =
                new Projection[field.constant().isPresent() ? 0 : mesh.patches().size()];
        workers.forEach(
                found.length,
                (cell, _) -> found[cell] = projection(mesh.patches().get(cell), times));
        projections = new ArrayList<>();
        for (Projection projection : found) {
            if (projection != null) {
                projections.add(projection);
            }
        }
    }

    public double[] at(double t) {
        double[] values = new double[mesh.points().length];
        Arrays.setAll(values, p -> Checked.value(field, name, mesh.points()[p], t));
        for (Projection projection : projections) {
            double size = Checked.value(field, name, projection.anchor, t);
            for (int p = 0; p < projection.perAnchor.length; p++) {
                values[projection.first + p] = size * projection.perAnchor[p];
            }
        }
        return values;
    }

    /** {@return the places of a cell's samples} */
    static double[][] samplePlaces(CellTree tree, Cell cell) {
        double[][] places = new double[tree.dimension() == 1 ? SAMPLES : SAMPLES * SAMPLES][tree.dimension()];
        for (int k = 0; k < places.length; k++) {
            for (int axis = 0; axis < tree.dimension(); axis++) {
                double share = (axis == 0 ? k % SAMPLES : k / SAMPLES) / (SAMPLES - 1.0);
                places[k][axis] = tree.coordinate(cell, axis, Math.clamp(share, 1e-6, 1 - 1e-6));
            }
        }
        return places;
    }

    /** {@return the greatest sixth difference of a cell's samples, leaving out those that are NaN} */
    static double roughness(double[] samples) {
        double greatest = 0;
        for (int step = 1; step < samples.length; step *= SAMPLES) {
            for (int first = 0; first < samples.length; first++) {
                if (first / step % SAMPLES + SIXTH_DIFFERENCE.length <= SAMPLES) {
                    double sum = 0;
                    for (int k = 0; k < SIXTH_DIFFERENCE.length; k++) {
                        sum += SIXTH_DIFFERENCE[k] * samples[first + k * step];
                    }
                    greatest = Math.abs(sum) > greatest ? Math.abs(sum) : greatest;
                }
            }
        }
        return greatest;
    }

    /** {@return a whole cell's projection, if the function is rough there and keeps its shape over time} */
    private @Nullable Projection projection(Mesh.Patch patch, double[] times) {
        if (patch.rule().order() == 0) {
            return null;
        }
        double[][] places = samplePlaces(tree, patch.cell());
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
        if (!(roughness(shape)
                > ROUGH * (range.getMax() - range.getMin()) + SAME * SAMPLES * SAMPLES * Math.abs(peak))) {
            return null;
        }
        for (double[] other : samples) {
            for (int k = 0; k < shape.length; k++) {
                if (!(Math.abs(other[k] - other[where] / peak * shape[k]) <= SAME * Math.abs(peak))) {
                    return null;
                }
            }
        }
        double[] perAnchor = project(patch, times[when], peak);
        return Vectors.isFinite(perAnchor) ? new Projection(patch.first(), places[where], perAnchor) : null;
    }

    private double[] project(Mesh.Patch patch, double t, double peak) {
        GaussRule gauss = GaussRule.legendre(patch.rule().order());
        double[] x = new double[tree.dimension()];
        DoubleFunction<double[]> alongFirst = share -> {
            x[0] = tree.coordinate(patch.cell(), 0, share);
            return timesCardinals(gauss, share, new double[] {field.value(x, t) / peak});
        };
        if (x.length == 1) {
            return integral(alongFirst, LINE_TOLERANCE);
        }
        return integral(
                share -> {
                    x[1] = tree.coordinate(patch.cell(), 1, share);
                    return timesCardinals(gauss, share, integral(alongFirst, PLANE_TOLERANCE / SAMPLES));
                },
                PLANE_TOLERANCE);
    }

    /** {@return some values times each Lagrange polynomial of a rule's nodes, over that node's weight} */
    private static double[] timesCardinals(GaussRule gauss, double share, double[] values) {
        double[] products = new double[gauss.size() * values.length];
        for (int k = 0; k < gauss.size(); k++) {
            double cardinal = Lagrange.term(1 / gauss.weight(k), k, gauss.size(), gauss::node, share);
            for (int i = 0; i < values.length; i++) {
                products[k * values.length + i] = cardinal * values[i];
            }
        }
        return products;
    }

    private static double[] integral(DoubleFunction<double[]> integrand, double tolerance) {
        return bisected(integrand, 0, 1, panel(integrand, 0, 1), tolerance);
    }

    private static double[] bisected(
            DoubleFunction<double[]> integrand, double start, double length, double[] whole, double tolerance) {
        double half = length / 2;
        double[] left = panel(integrand, start, half);
        double[] right = panel(integrand, start + half, half);
        if (half > tolerance
                && Vectors.norm(Vectors.minus(Vectors.minus(whole, left), right))
                        > Math.max(tolerance, NODES[0] * SAMPLES * length)) {
            left = bisected(integrand, start, half, left, tolerance);
            right = bisected(integrand, start + half, half, right, tolerance);
        }
        Vectors.addScaled(1, left, right);
        return right;
    }

    private static double[] panel(DoubleFunction<double[]> integrand, double start, double length) {
        double[] sum = integrand.apply(start + length * NODES[0]);
        Vectors.scale(length * WEIGHTS[0], sum);
        for (int k = 1; k < NODES.length; k++) {
            Vectors.addScaled(length * WEIGHTS[k], integrand.apply(start + length * NODES[k]), sum);
        }
        return sum;
    }
}
