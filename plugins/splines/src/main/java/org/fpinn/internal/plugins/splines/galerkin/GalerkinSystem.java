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
 * The Galerkin system of the terms that have a spatial operator. It solves {@code M^T W (A + D M) c = M^T W f}. Here M
 * holds the trial functions' values at the Gauss points, A the terms applied to them, and W the weights. The pointwise
 * matrix D holds a reaction's derivative or a time step's leading coefficient. A system of equations has a block for
 * each equation and each field.
 */
public final class GalerkinSystem {
    /**
     * Splines that barely reach into the domain are nearly linearly dependent. Adding this fraction of the diagonal,
     * near rounding level, regularizes the matrix.
     */
    private static final double RIDGE = 1e-14;

    /** The matrices may take this fraction of the heap, since the garbage collector cannot fill all of it. */
    private static final double HEAP_SHARE = 0.68;

    private final Meshes meshes;
    private final Workers workers;
    private final int size;
    private final List<TermMatrix> matrices;
    private final boolean linear;
    private final boolean keepsStiffness;

    /** The sum of the matrices of the groups that have no varying scale. */
    private double @Nullable [] stiffness;

    /** Each matrix's scales at the last factorization. */
    private List<double[]> frozen = List.of();

    private final Lu factors;
    private final double[] scales;

    /** How the operators on one field are integrated. */
    public record Quadrature(Surroundings surroundings, Fineness fineness) {}

    /**
     * Prepares the terms.
     *
     * @param bytes the memory budget; matrices that do not fit are assembled again whenever they are needed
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
        // Rows are allocated in the young generation, and the garbage collector needs room to move them.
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

    /** {@return the least memory, in bytes, for a system with a given number of unknowns} */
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

    /**
     * {@return the terms applied to the exterior data's background plus a combination of the trial functions, at the
     * Gauss points}
     */
    public double[] apply(double[] coefficients, double t) {
        return apply(List.of(coefficients), new double[] {t})[0];
    }

    /**
     * {@return the terms applied to several coefficient vectors, each at its own time} All are done in one pass over
     * the rows.
     */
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

    /**
     * {@return the part of {@link #apply} that the factorized matrix omits} This is the lift's whole contribution, plus
     * any change in the terms since the factorization.
     */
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

    /**
     * {@return a pointwise Jacobian, after adding the derivatives that come from scales that depend on the solution}
     */
    public PointMatrix withSlopes(PointMatrix slopes, double[] coefficients, double t) {
        matrices.stream()
                .filter(matrix -> !matrix.group().isLinear())
                .forEach(matrix -> matrix.addSlopes(coefficients, meshes.values(coefficients), t, slopes));
        return slopes;
    }

    /**
     * Factorizes the matrix for later solves, with the terms' scales evaluated at a given solution and time.
     *
     * @throws NotFiniteException if the matrix is singular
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
        // An equation need not involve its own field at all.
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

    /**
     * {@return the coefficients of the projection of point values, given the coefficients of the lifts} This overwrites
     * the LU factors.
     */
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
                // Each worker takes one residue class of the rows, so that no two workers write to the same row.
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

    /**
     * {@return at each point, the weighted size of the terms on the shortest wave that the point's cell can represent}
     */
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

    /**
     * Computes the scaling that brings the diagonal to about 1, even if cell sizes differ by many orders of magnitude.
     */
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

    /**
     * {@return the solution's coefficients for a right-hand side given at the Gauss points} The lift's coefficients are
     * 0.
     */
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
     * {@return for each cell, an estimate of the L2 error that a solution's residual causes there} The residual
     * oscillates on the scale of the cell, so it is divided by the size of the terms on a wave of that length.
     *
     * @param damping a further damping rate at each point, added to the size of the terms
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

    /** {@return the mean number of quadrature lines in a cell, summed over the groups of terms} */
    public double lines() {
        return matrices.stream()
                .mapToDouble(
                        matrix -> IntStream.range(0, meshes.first().patches().size())
                                .map(cell -> matrix.cell(cell).lines())
                                .average()
                                .orElse(0))
                .sum();
    }

    /**
     * {@return an estimate of the relative error that remains where line integrals of the exterior data missed their
     * tolerance}
     */
    public double doubt() {
        return matrices.stream().mapToDouble(TermMatrix::doubt).max().orElse(0);
    }
}
