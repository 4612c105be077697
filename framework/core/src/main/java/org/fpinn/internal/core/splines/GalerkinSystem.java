package org.fpinn.internal.core.splines;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.internal.core.base.NotFiniteException;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.cpu.Lu;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.internal.core.exterior.Surroundings;
import org.fpinn.internal.core.stencil.LeftSide;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/**
 * The linear terms on a mesh. With A their values at the Gauss points, it solves {@code M^T W (A + D) M c = M^T W f}
 * for a diagonal D, which holds a reaction's slope or a step in time.
 */
public final class GalerkinSystem {
    /** Splines that barely reach into the domain are nearly dependent. This share of the diagonal, near rounding, parts them. */
    private static final double RIDGE = 1e-14;

    /** The matrices may take this share of the heap, since a collector cannot fill all of it. */
    private static final double HEAP_SHARE = 0.68;

    private final Mesh mesh;
    private final Workers workers;
    private final Surroundings surroundings;
    private final int size;

    /** The first does not change in time. */
    private final List<TermMatrix> matrices;

    private final boolean keepsStiffness;
    private double @Nullable [] stiffness;

    /** Each matrix's scales at the time of the factors. */
    private List<double[]> frozen = List.of();

    private final Lu factors;
    private final double[] scales;

    /**
     * Prepares the terms.
     *
     * @param bytes the memory to use, beyond which matrices are assembled again whenever they are needed
     */
    public GalerkinSystem(
            Problem problem,
            List<TermGroup> groups,
            Mesh mesh,
            Surroundings surroundings,
            Fineness fineness,
            long bytes,
            Workers workers) {
        this.mesh = mesh;
        this.workers = workers;
        this.surroundings = surroundings;
        size = mesh.size();
        TimeDerivative time = problem.equation().time();
        factors = new Lu(size, workers);
        scales = new double[size];
        long square = bytes(size);
        boolean reused =
                time != null || LeftSide.withoutJumps(problem.equation()).hasReaction();
        keepsStiffness = reused && 2 * square <= bytes;
        long rows = groups.stream().filter(group -> !group.isLocal()).count() * mesh.points().length;
        // Rows are born young, and a collector needs room to move them.
        boolean keepsRows = (keepsStiffness ? 2 : 1) * square + 3 * rows * size * Double.BYTES / 2 <= bytes;
        matrices = groups.stream()
                .map(group -> new TermMatrix(
                        group,
                        mesh,
                        () -> new CellRows.Assembler(
                                group, mesh, surroundings, fineness, time == null ? 0 : time.until()),
                        keepsRows,
                        workers))
                .toList();
    }

    /** {@return the least memory that a system of some size takes} */
    public static long bytes(int size) {
        return (long) Double.BYTES * size * size;
    }

    /** {@return the memory that this JVM has for a system} */
    public static long availableBytes() {
        return (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory());
    }

    /** {@return whether the terms change in time} */
    public boolean changes() {
        return matrices.size() > 1;
    }

    /** {@return the terms on the exterior data's background plus a sum of the trial functions} */
    public double[] apply(double[] coefficients, double t) {
        return apply(List.of(coefficients), new double[] {t})[0];
    }

    /** {@return the same for several sums, each at its own time} That takes one pass over the rows. */
    public double[][] apply(List<double[]> vectors, double[] times) {
        double[][] sums = new double[times.length][mesh.points().length];
        for (TermMatrix matrix : matrices) {
            double[][] values = matrix.apply(vectors);
            for (int k = 0; k < times.length; k++) {
                Vectors.addScaled(1, matrix.onKnown(vectors.get(k)), values[k]);
                addProduct(matrix.scales(times[k]), values[k], sums[k]);
            }
        }
        return sums;
    }

    /** {@return the part of {@link #apply} that the factors leave out} That is all of the lift's, and any change since their time. */
    public double[] remainder(double[] coefficients, double t) {
        double[] sum = matrices.getFirst().onKnown(coefficients);
        for (int k = 1; k < matrices.size(); k++) {
            TermMatrix matrix = matrices.get(k);
            double[] now = matrix.scales(t);
            addProduct(now, matrix.onKnown(coefficients), sum);
            if (!Arrays.equals(now, frozen.get(k))) {
                addProduct(Vectors.minus(now, frozen.get(k)), matrix.apply(List.of(coefficients))[0], sum);
            }
        }
        return sum;
    }

    private static void addProduct(double[] scales, double[] values, double[] sum) {
        for (int p = 0; p < sum.length; p++) {
            sum[p] += scales[p] * values[p];
        }
    }

    /**
     * Factorizes the matrix, with the terms at a time, for later solves.
     *
     * @throws NotFiniteException if it is singular
     */
    public void factorize(double[] diagonal, double t) {
        frozen = matrices.stream().map(matrix -> matrix.scales(t)).toList();
        double[] entries = factors.entries();
        if (stiffness == null) {
            Arrays.fill(entries, 0);
            matrices.getFirst().test(frozen.getFirst(), entries, factors.stride());
            stiffness = keepsStiffness ? entries.clone() : null;
        } else {
            System.arraycopy(stiffness, 0, entries, 0, entries.length);
        }
        for (int k = 1; k < matrices.size(); k++) {
            matrices.get(k).test(frozen.get(k), entries, factors.stride());
        }
        finish(diagonal, rates(frozen));
    }

    /** Factorizes the matrix without the terms, so that a solve is a projection. */
    public void factorizeMass() {
        Arrays.fill(factors.entries(), 0);
        finish(Vectors.filled(mesh.points().length, 1), new double[mesh.points().length]);
    }

    private void finish(double[] diagonal, double[] rates) {
        measureScales(diagonal, rates);
        double[] entries = factors.entries();
        int stride = factors.stride();
        workers.forEach(size, (i, _) -> {
            for (int j = 0; j < size; j++) {
                entries[i * stride + j] = entries[i * stride + j] * scales[i] * scales[j];
            }
            entries[i * stride + i] += RIDGE;
        });
        if (Arrays.stream(diagonal).anyMatch(entry -> entry != 0)) {
            // Each worker takes the rows of one residue, so that no two write to one.
            workers.forEach(
                    workers.count(),
                    (residue, _) -> mesh.patches().forEach(patch -> addMass(patch, diagonal, residue)));
        }
        if (!factors.factorize()) {
            throw new NotFiniteException(
                    "the equation's matrix is singular or not finite; check that it has exactly one solution");
        }
    }

    /** {@return at each point, the size of the terms on the fastest wave that its cell can hold} */
    private double[] rates(List<double[]> groupScales) {
        double[] rates = new double[mesh.points().length];
        for (int k = 0; k < matrices.size(); k++) {
            for (int cell = 0; cell < mesh.patches().size(); cell++) {
                Mesh.Patch patch = mesh.patches().get(cell);
                for (int p = patch.first(); p < patch.end(); p++) {
                    rates[p] += Math.abs(groupScales.get(k)[p])
                            * matrices.get(k).cell(cell).rate();
                }
            }
        }
        return rates;
    }

    /** Brings the diagonal to about 1, though the cells' sizes differ by many orders of magnitude. */
    private void measureScales(double[] diagonal, double[] rates) {
        Arrays.fill(scales, 0);
        for (Mesh.Patch patch : mesh.patches()) {
            for (int p = patch.first(); p < patch.end(); p++) {
                double weight = mesh.weight(p) * (Math.abs(diagonal[p]) + rates[p]);
                double[] values = patch.values()[p - patch.first()];
                for (int k = 0; k < values.length; k++) {
                    scales[patch.functions()[k]] += weight * values[k] * values[k];
                }
            }
        }
        Arrays.setAll(scales, k -> scales[k] > 0 ? 1 / Math.sqrt(scales[k]) : 0);
    }

    private void addMass(Mesh.Patch patch, double[] diagonal, int residue) {
        double[] entries = factors.entries();
        int stride = factors.stride();
        int[] functions = patch.functions();
        double[] sums = new double[functions.length];
        for (int k = 0; k < functions.length; k++) {
            if (functions[k] % workers.count() != residue) {
                continue;
            }
            Arrays.fill(sums, 0);
            for (int p = patch.first(); p < patch.end(); p++) {
                double[] values = patch.values()[p - patch.first()];
                Vectors.addScaled(mesh.weight(p) * diagonal[p] * patch.tests()[p - patch.first()][k], values, sums);
            }
            for (int m = 0; m < functions.length; m++) {
                entries[functions[k] * stride + functions[m]] += sums[m] * scales[functions[k]] * scales[functions[m]];
            }
        }
    }

    /** {@return the coefficients for a right side that is given at the points} Those of the lift are 0. */
    public double[] solve(double[] right) {
        double[] coefficients = mesh.moments(right);
        Arrays.setAll(coefficients, k -> coefficients[k] * scales[k]);
        factors.solve(coefficients);
        Arrays.setAll(coefficients, k -> coefficients[k] * scales[k]);
        return Arrays.copyOf(coefficients, mesh.basis().length());
    }

    /**
     * {@return for each cell, about the L2 error that a residual leaves there} A residual is a wave of the cell's own length,
     * which the equation damps by its rate.
     *
     * @param damping a further rate at each point
     * @param scale divides the result
     */
    public double[] indicators(double[] residual, double t, double[] damping, double scale) {
        double[] rates = rates(matrices.stream().map(matrix -> matrix.scales(t)).toList());
        return mesh.patches().stream()
                .mapToDouble(patch -> mesh.damped(patch, p -> residual[p] / scale / (rates[p] + Math.abs(damping[p]))))
                .toArray();
    }

    /** {@return how many lines a cell took, in the mean} */
    public double lines() {
        return matrices.stream()
                .mapToDouble(matrix -> IntStream.range(0, mesh.patches().size())
                        .map(cell -> matrix.cell(cell).lines())
                        .average()
                        .orElse(0))
                .sum();
    }

    /** {@return about the relative error that is left in the exterior data's integrals, beyond their goal} */
    public double doubt() {
        return matrices.stream().mapToDouble(TermMatrix::doubt).reduce(surroundings.doubt(), Math::max);
    }
}
