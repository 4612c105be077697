package org.fpinn.internal.plugins.splines.galerkin;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.fpinn.numerics.algebra.PerWorker;
import org.fpinn.numerics.algebra.Products;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.terms.Couplings;
import org.fpinn.spi.CoupledTerm;
import org.jspecify.annotations.Nullable;

/**
 * The matrix A of one group of terms at a mesh's Gauss points. If memory is short, the rows are not stored and each use
 * assembles them again, with bitwise identical results.
 */
final class TermMatrix {
    /** The number of columns that one worker sums at a time, so that this strip of a cell's rows stays in cache. */
    private static final int STRIP = 256;

    /** Rows that are not stored are assembled in batches of this many cells per worker. */
    private static final int BATCH = 16;

    private final TermGroup group;
    private final Meshes meshes;

    /** The mesh of the field that the terms act on. */
    private final Mesh mesh;

    private final Workers workers;
    private final boolean local;
    private final boolean keeps;
    private final PerWorker<CellRows.Assembler> assemblers;
    private final @Nullable CellRows[] cells;
    private final double[] doubts;

    TermMatrix(TermGroup group, Meshes meshes, Supplier<CellRows.Assembler> assembler, boolean keeps, Workers workers) {
        this.group = group;
        this.meshes = meshes;
        mesh = meshes.get(group.of());
        this.workers = workers;
        local = group.isLocal();
        this.keeps = keeps || local;
        assemblers = new PerWorker<>(workers, _ -> assembler.get());
        cells = new CellRows[mesh.patches().size()];
        doubts = new double[cells.length];
        if (this.keeps) {
            workers.forEach(cells.length, this::rows);
        }
    }

    private double[][] rows(int cell, int worker) {
        CellRows known = cells[cell];
        if (known != null && keeps) {
            return known.onSplines();
        }
        CellRows made = assemblers.get(worker).of(mesh.patches().get(cell));
        cells[cell] = keeps ? made : new CellRows(new double[0][], made.onKnown(), made.rate(), made.lines());
        doubts[cell] = assemblers.get(worker).doubt();
        return made.onSplines();
    }

    /** {@return the stored data of a cell, which exist once the matrix has been used} */
    CellRows cell(int cell) {
        return Objects.requireNonNull(cells[cell]);
    }

    TermGroup group() {
        return group;
    }

    double doubt() {
        return Arrays.stream(doubts).max().orElse(0);
    }

    /** {@return the group's scale at each point, given the solution's values there if it depends on them} */
    double[] scales(double[] values, double t) {
        CoupledTerm scale = group.scale();
        double[] scales = Vectors.filled(mesh.points().length, 1);
        double[] state = new double[group.isLinear() ? 0 : meshes.count()];
        for (int p = 0; scale != null && p < scales.length; p++) {
            meshes.state(values, p, state);
            scales[p] = Couplings.factor(scale, state, mesh.points()[p], t);
        }
        return scales;
    }

    /** Adds to a pointwise Jacobian the derivatives that come from the scale's dependence on the fields. */
    void addSlopes(double[] coefficients, double[] values, double t, PointMatrix slopes) {
        CoupledTerm scale = Objects.requireNonNull(group.scale());
        double[] applied = apply(List.of(coefficients))[0];
        Vectors.addScaled(1, onKnown(coefficients), applied);
        double[] state = new double[meshes.count()];
        for (int p = 0; p < applied.length; p++) {
            meshes.state(values, p, state);
            for (int field = 0; field < state.length; field++) {
                slopes.block(group.equation(), field)[p] +=
                        Couplings.slope(scale, field, state, mesh.points()[p], t) * applied[p];
            }
        }
    }

    /** Adds {@code M^T W S A} to the group's block of a matrix, where S is the diagonal matrix of the scales. */
    void test(double[] scales, double[] entries, int stride) {
        int batch = keeps ? cells.length : BATCH * workers.count();
        for (int first = 0; first < cells.length; first += batch) {
            int offset = first;
            double[][][] rows = new double[Math.min(batch, cells.length - first)][][];
            workers.forEach(rows.length, (k, worker) -> rows[k] = rows(offset + k, worker));
            workers.forEach(local ? 1 : Math.ceilDiv(mesh.size(), STRIP), (strip, _) -> {
                double[] sum = new double[local ? mesh.size() : 0];
                for (int k = 0; k < rows.length; k++) {
                    Mesh.Patch patch = meshes.get(group.equation()).patches().get(offset + k);
                    for (int tested = 0; tested < patch.functions().length; tested++) {
                        test(
                                patch,
                                tested,
                                rows[k],
                                scales,
                                strip * STRIP,
                                entries,
                                (group.equation() * mesh.size() + patch.functions()[tested]) * stride
                                        + group.of() * mesh.size(),
                                sum);
                    }
                }
            });
        }
    }

    private void test(
            Mesh.Patch patch,
            int tested,
            double[][] rows,
            double[] scales,
            int column,
            double[] entries,
            int start,
            double[] sum) {
        for (int k = 0; k < rows.length; k++) {
            double weight = mesh.weight(patch.first() + k) * scales[patch.first() + k] * patch.tests()[k][tested];
            if (sum.length > 0) {
                Products.addScaled(weight, rows[k], 0, sum, 0, rows[k].length);
            } else {
                Products.addScaled(
                        weight, rows[k], column, entries, start + column, Math.min(STRIP, mesh.size() - column));
            }
        }
        for (int k = 0; sum.length > 0 && k < patch.functions().length; k++) {
            entries[start + patch.functions()[k]] += sum[k];
            sum[k] = 0;
        }
    }

    /** {@return {@code A c} for each vector c, using only its spline coefficients} */
    double[][] apply(List<double[]> vectors) {
        List<double[]> ofField = vectors.stream()
                .map(all -> meshes.coefficientsOf(group.of(), all))
                .toList();
        double[][] values = new double[vectors.size()][mesh.points().length];
        workers.forEach(cells.length, (cell, worker) -> {
            Mesh.Patch patch = mesh.patches().get(cell);
            double[][] rows = rows(cell, worker);
            for (int v = 0; v < values.length; v++) {
                double[] vector = ofField.get(v);
                double[] own = local
                        ? Arrays.stream(patch.functions())
                                .mapToDouble(function -> vector[function])
                                .toArray()
                        : vector;
                for (int k = 0; k < rows.length; k++) {
                    values[v][patch.first() + k] = Vectors.dot(rows[k], own);
                }
            }
        });
        return values;
    }

    /** {@return the terms applied to the exterior data's background plus the lift's part of a vector} */
    double[] onKnown(double[] coefficients) {
        double[] weights = mesh.basis().known(meshes.coefficientsOf(group.of(), coefficients));
        double background = mesh.basis().shapes().background();
        double[] values = new double[mesh.points().length];
        for (int cell = 0, p = 0; cell < cells.length && (background != 0 || weights.length > 0); cell++) {
            for (double[] row : cell(cell).onKnown()) {
                values[p++] = Vectors.dot(weights, row) + background * row[weights.length];
            }
        }
        return values;
    }
}
