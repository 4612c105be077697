package org.fpinn.internal.plugins.splines.galerkin;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.splines.exterior.Surroundings;
import org.fpinn.numerics.algebra.Lu;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.spi.Equations;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/**
 * The terms that have an operator, on a grid. With A their values at the Gauss points, it solves {@code M^T W (A + D) M c = M^T W f} for a pointwise D, which holds a reaction's slope or a step in time. A system has a block for each equation and each field.
 */
public final class GalerkinSystem {
    /** Splines that barely reach into the domain are nearly dependent. This share of the diagonal, near rounding, parts them. */
    private static final double RIDGE = 1e-14;

    /** The matrices may take this share of the heap, since a collector cannot fill all of it. */
    private static final double HEAP_SHARE = 0.68;

    private final Meshes meshes;
    private final Workers workers;
    private final int size;
    private final List<TermMatrix> matrices;
    private final boolean linear;
    private final boolean keepsStiffness;

    /** The sum of the matrices that have no scale. */
    private double @Nullable [] stiffness;

    /** Each matrix's scales at the time of the factors. */
    private List<double[]> frozen = List.of();

    private final Lu factors;
    private final double[] scales;

    /** How the operators on one field are integrated. */
    public record Quadrature(Surroundings surroundings, Fineness fineness) {}

    /**
     * Prepares the terms.
     *
     * @param bytes the memory to use, beyond which matrices are assembled again whenever they are needed
     */
    public GalerkinSystem(
            Equations equations,
            List<TermGroup> groups,
            Meshes meshes,
            List<Quadrature> rules,
            long bytes,
            Workers workers) {
        this.meshes = meshes;
        this.workers = workers;
        size = meshes.size();
        TimeDerivative time = equations.first().equation().time();
        factors = new Lu(size, workers);
        scales = new double[size];
        linear = groups.stream().allMatch(TermGroup::isLinear);
        long square = bytes(size);
        boolean reused = time != null
                || equations.fields().stream()
                        .anyMatch(field -> !field.coupled().isEmpty()
                                || LeftSide.withoutJumps(field.problem().equation())
                                        .hasReaction());
        keepsStiffness = reused && 2 * square <= bytes;
        long rows = groups.stream().filter(group -> !group.isLocal()).count() * meshes.points();
        // Rows are born young, and a collector needs room to move them.
        boolean keepsRows =
                (keepsStiffness ? 2 : 1) * square + 3 * rows * meshes.first().size() * Double.BYTES / 2 <= bytes;
        matrices = groups.stream()
                .map(group -> new TermMatrix(
                        group,
                        meshes,
                        () -> new CellRows.Assembler(
                                group,
                                meshes.get(group.of()),
                                rules.get(group.of()).surroundings,
                                rules.get(group.of()).fineness,
                                time == null ? 0 : time.until()),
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

    /** {@return whether the terms change, in time or with the solution} */
    public boolean changes() {
        return matrices.stream().anyMatch(matrix -> matrix.group().scale() != null);
    }

    public boolean isLinear() {
        return linear;
    }

    private List<double[]> scales(double[] coefficients, double t) {
        double[] values = linear ? new double[0] : meshes.values(coefficients);
        return matrices.stream().map(matrix -> matrix.scales(values, t)).toList();
    }

    /** {@return the terms on the exterior data's background plus a sum of the trial functions} */
    public double[] apply(double[] coefficients, double t) {
        return apply(List.of(coefficients), new double[] {t})[0];
    }

    /** {@return the same for several sums, each at its own time} That takes one pass over the rows. */
    public double[][] apply(List<double[]> vectors, double[] times) {
        double[][] sums = new double[times.length][meshes.count() * meshes.points()];
        List<double[]> states = vectors.stream()
                .map(vector -> linear ? new double[0] : meshes.values(vector))
                .toList();
        for (TermMatrix matrix : matrices) {
            double[][] values = matrix.apply(vectors);
            for (int k = 0; k < times.length; k++) {
                Vectors.addScaled(1, matrix.onKnown(vectors.get(k)), values[k]);
                addProduct(matrix, matrix.scales(states.get(k), times[k]), values[k], sums[k]);
            }
        }
        return sums;
    }

    /** {@return the part of {@link #apply} that the factors leave out} That is all of the lift's, and any change since their time. */
    public double[] remainder(double[] coefficients, double t) {
        double[] sum = new double[meshes.count() * meshes.points()];
        List<double[]> now = scales(coefficients, t);
        for (int k = 0; k < matrices.size(); k++) {
            TermMatrix matrix = matrices.get(k);
            addProduct(matrix, now.get(k), matrix.onKnown(coefficients), sum);
            if (matrix.group().scale() != null && !Arrays.equals(now.get(k), frozen.get(k))) {
                addProduct(
                        matrix, Vectors.minus(now.get(k), frozen.get(k)), matrix.apply(List.of(coefficients))[0], sum);
            }
        }
        return sum;
    }

    private static void addProduct(TermMatrix matrix, double[] scales, double[] values, double[] sum) {
        int start = matrix.group().equation() * values.length;
        for (int p = 0; p < values.length; p++) {
            sum[start + p] += scales[p] * values[p];
        }
    }

    /** {@return some slopes, with those added that the terms have through their scales} */
    public PointMatrix withSlopes(PointMatrix slopes, double[] coefficients, double t) {
        matrices.stream()
                .filter(matrix -> !matrix.group().isLinear())
                .forEach(matrix -> matrix.addSlopes(coefficients, meshes.values(coefficients), t, slopes));
        return slopes;
    }

    /**
     * Factorizes the matrix, with the terms' scales at a solution and a time, for later solves.
     *
     * @throws NotFiniteException if it is singular
     */
    public void factorize(PointMatrix pointwise, double[] coefficients, double t) {
        frozen = scales(coefficients, t);
        double[] entries = factors.entries();
        if (stiffness == null) {
            Arrays.fill(entries, 0);
            addMatrices(false);
            stiffness = keepsStiffness ? entries.clone() : null;
        } else {
            System.arraycopy(stiffness, 0, entries, 0, entries.length);
        }
        addMatrices(true);
        double[] own = rates(frozen, group -> group.equation() == group.of() ? 1 : 0);
        double[] all = rates(frozen, _ -> 1);
        double[] diagonal = pointwise.diagonal();
        // An equation need not hold its own field at all.
        Arrays.setAll(
                own, p -> own[p] > 0 || diagonal[p] != 0 ? own[p] + Math.abs(diagonal[p]) : all[p] > 0 ? all[p] : 1);
        finish(pointwise, own);
    }

    private void addMatrices(boolean scaled) {
        for (int k = 0; k < matrices.size(); k++) {
            if ((matrices.get(k).group().scale() != null) == scaled) {
                matrices.get(k).test(frozen.get(k), factors.entries(), factors.stride());
            }
        }
    }

    /** {@return the coefficients that come nearest to some values, given those of the lifts} The factors are lost. */
    public double[] project(double[] values, double[] lift) {
        double[] rest = Vectors.minus(values, meshes.values(lift));
        double[] coefficients = lift.clone();
        if (meshes.norm(rest) > 0) {
            Arrays.fill(factors.entries(), 0);
            finish(new PointMatrix(meshes).plus(Vectors.filled(meshes.count(), 1)), Vectors.filled(values.length, 1));
            Vectors.addScaled(1, solve(rest), coefficients);
        }
        return coefficients;
    }

    private void finish(PointMatrix pointwise, double[] rates) {
        measureScales(rates);
        double[] entries = factors.entries();
        int stride = factors.stride();
        workers.forEach(size, (i, _) -> {
            for (int j = 0; j < size; j++) {
                entries[i * stride + j] = entries[i * stride + j] * scales[i] * scales[j];
            }
            entries[i * stride + i] += RIDGE;
        });
        for (int block = 0; block < meshes.count() * meshes.count(); block++) {
            int equation = block / meshes.count();
            int field = block % meshes.count();
            if (!pointwise.isZero(equation, field)) {
                double[] diagonal = pointwise.block(equation, field);
                // Each worker takes the rows of one residue, so that no two write to one.
                workers.forEach(
                        workers.count(),
                        (residue, _) -> IntStream.range(
                                        0, meshes.first().patches().size())
                                .forEach(cell -> addMass(equation, field, cell, diagonal, residue)));
            }
        }
        if (!factors.factorize()) {
            throw new NotFiniteException(
                    "the equation's matrix is singular or not finite; check that it has exactly one solution");
        }
    }

    /** {@return at each point, the size of some weighted terms on the fastest wave that its cell can hold} */
    private double[] rates(List<double[]> groupScales, ToDoubleFunction<TermGroup> weights) {
        double[] rates = new double[meshes.count() * meshes.points()];
        List<Mesh.Patch> patches = meshes.first().patches();
        for (int k = 0; k < matrices.size(); k++) {
            TermGroup group = matrices.get(k).group();
            double weight = weights.applyAsDouble(group);
            for (int cell = 0; cell < patches.size(); cell++) {
                for (int p = patches.get(cell).first(); p < patches.get(cell).end(); p++) {
                    rates[group.equation() * meshes.points() + p] += weight
                            * Math.abs(groupScales.get(k)[p])
                            * matrices.get(k).cell(cell).rate();
                }
            }
        }
        return rates;
    }

    /** Brings the diagonal to about 1, though the cells' sizes differ by many orders of magnitude. */
    private void measureScales(double[] rates) {
        Arrays.fill(scales, 0);
        for (int field = 0; field < meshes.count(); field++) {
            Mesh mesh = meshes.get(field);
            for (Mesh.Patch patch : mesh.patches()) {
                for (int p = patch.first(); p < patch.end(); p++) {
                    double weight = mesh.weight(p) * rates[field * meshes.points() + p];
                    double[] values = patch.values()[p - patch.first()];
                    for (int k = 0; k < values.length; k++) {
                        scales[field * mesh.size() + patch.functions()[k]] += weight * values[k] * values[k];
                    }
                }
            }
        }
        Arrays.setAll(scales, k -> scales[k] > 0 ? 1 / Math.sqrt(scales[k]) : 0);
    }

    private void addMass(int equation, int field, int cell, double[] diagonal, int residue) {
        Mesh mesh = meshes.get(field);
        Mesh.Patch patch = mesh.patches().get(cell);
        double[][] tests = meshes.get(equation).patches().get(cell).tests();
        double[] entries = factors.entries();
        int[] functions = patch.functions();
        double[] sums = new double[functions.length];
        for (int k = 0; k < functions.length; k++) {
            if (functions[k] % workers.count() != residue) {
                continue;
            }
            Arrays.fill(sums, 0);
            for (int p = patch.first(); p < patch.end(); p++) {
                Vectors.addScaled(
                        mesh.weight(p) * diagonal[p] * tests[p - patch.first()][k],
                        patch.values()[p - patch.first()],
                        sums);
            }
            int row = equation * mesh.size() + functions[k];
            for (int m = 0; m < functions.length; m++) {
                int column = field * mesh.size() + functions[m];
                entries[row * factors.stride() + column] += sums[m] * scales[row] * scales[column];
            }
        }
    }

    /** {@return the coefficients for a right side that is given at the points} Those of the lift are 0. */
    public double[] solve(double[] right) {
        int each = meshes.first().size();
        double[] found =
                Vectors.times(meshes.joined(field -> meshes.get(field).moments(meshes.valuesOf(field, right))), scales);

        factors.solve(found);
        double[] coefficients = new double[meshes.length()];
        for (int k = 0; k < size; k++) {
            coefficients[meshes.start(k / each) + k % each] = found[k] * scales[k];
        }
        return coefficients;
    }

    /**
     * {@return for each cell, about the L2 error that a solution's residual leaves there} A residual is a wave of the cell's own length, which the equation damps by its rate.
     *
     * @param damping a further rate at each point
     * @param scale divides the result
     */
    public double[] indicators(double[] residual, double[] coefficients, double t, double[] damping, double scale) {
        double[] rates =
                rates(scales(coefficients, t), group -> meshes.unit(group.of()) / meshes.unit(group.equation()));
        double[] indicators = new double[meshes.first().patches().size()];
        for (int field = 0; field < meshes.count(); field++) {
            Mesh mesh = meshes.get(field);
            int start = field * meshes.points();
            double size = scale * meshes.unit(field);
            IntToDoubleFunction error = p -> rates[start + p] > 0 || damping[start + p] != 0
                    ? residual[start + p] / size / (rates[start + p] + Math.abs(damping[start + p]))
                    : 0;
            Arrays.setAll(
                    indicators,
                    cell -> Math.hypot(
                            indicators[cell], mesh.damped(mesh.patches().get(cell), error)));
        }
        return indicators;
    }

    /** {@return how many lines a cell took, in the mean} */
    public double lines() {
        return matrices.stream()
                .mapToDouble(
                        matrix -> IntStream.range(0, meshes.first().patches().size())
                                .map(cell -> matrix.cell(cell).lines())
                                .average()
                                .orElse(0))
                .sum();
    }

    /** {@return about the relative error that is left in the exterior data's integrals along lines, beyond their goal} */
    public double doubt() {
        return matrices.stream().mapToDouble(TermMatrix::doubt).max().orElse(0);
    }
}
