package org.fpinn.internal.core.splines;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fpinn.internal.core.base.NotFiniteException;
import org.fpinn.internal.core.base.PerWorker;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.cpu.Lu;
import org.fpinn.internal.core.cpu.Products;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;

/**
 * The linear terms on a mesh. With A their values at the Gauss points, it solves {@code M^T W (A + D) M c = M^T W f}
 * for a diagonal D, which holds a reaction's slope or a step in time.
 */
public final class GalerkinSystem {
    /** Splines that barely reach into the domain are nearly dependent. This share of the diagonal, near rounding, parts them. */
    private static final double RIDGE = 1e-14;

    /** The columns that one worker sums at a time, so that a cell's rows of them stay in cache. */
    private static final int STRIP = 256;

    /** The noise of the lines is measured in one cell of this many. */
    private static final int NOISE_SAMPLE = 11;

    private final Mesh mesh;
    private final Workers workers;
    private final int size;
    private final double[][] rows;
    private final double[] onConstant;
    private final double[][] stiffness;

    /** For each cell, the size of the terms on the fastest wave that it can hold. */
    private final double[] rates;

    private final PerWorker<RowWriter> writers;
    private final double time;
    private final long turn;
    private final Lu factors;
    private final double[] scales;

    /**
     * Assembles the terms, which must not depend on time.
     *
     * @param turn makes the lines differ from those of other meshes, so that their errors show in a comparison
     */
    public GalerkinSystem(Problem problem, Mesh mesh, Fineness fineness, long turn, Workers workers) {
        this.mesh = mesh;
        this.workers = workers;
        size = mesh.size();
        rows = new double[mesh.points().length][];
        onConstant = new double[rows.length];
        rates = new double[mesh.patches().size()];
        TimeDerivative derivative = problem.equation().time();
        time = derivative == null ? 0 : derivative.until();
        this.turn = turn;
        writers = new PerWorker<>(workers, _ -> new RowWriter(problem, mesh.basis(), mesh.boundary(), fineness));
        workers.forEach(rates.length, (cell, worker) -> {
            Mesh.Patch patch = mesh.patches().get(cell);
            double sum = 0;
            double volume = 0;
            for (int p = patch.first(); p < patch.end(); p++) {
                RowWriter.Row row = writers.get(worker).at(mesh.points()[p], time, turn + p);
                rows[p] = row.onBasis();
                onConstant[p] = row.onConstant();
                for (double entry : rows[p]) {
                    sum += mesh.weight(p) * Math.abs(entry);
                }
                volume += mesh.weight(p);
            }
            rates[cell] = sum / volume / greatestFactor(patch);
        });
        stiffness = new double[size][size];
        workers.forEach(
                Math.ceilDiv(size, STRIP), (strip, _) -> test(strip * STRIP, Math.min(STRIP, size - strip * STRIP)));
        factors = new Lu(size, workers);
        scales = new double[size];
    }

    /** {@return about how many bytes a system takes} */
    public static long bytes(int size, int points) {
        return (long) Double.BYTES * size * (points + 2L * size);
    }

    private double greatestFactor(Mesh.Patch patch) {
        return IntStream.range(patch.first(), patch.end())
                .mapToDouble(mesh::factor)
                .max()
                .orElseThrow();
    }

    /** Forms some columns of {@code M^T W A}. */
    private void test(int column, int columns) {
        for (Mesh.Patch patch : mesh.patches()) {
            for (int k = 0; k < patch.functions().length; k++) {
                for (int p = patch.first(); p < patch.end(); p++) {
                    Products.addScaled(
                            mesh.weight(p) * patch.values()[p - patch.first()][k],
                            rows[p],
                            column,
                            stiffness[patch.functions()[k]],
                            column,
                            columns);
                }
            }
        }
    }

    /** {@return the terms' values on the function that is 1 everywhere} */
    public double[] onConstant() {
        return onConstant;
    }

    /** {@return {@code A c}} */
    public double[] apply(double[] coefficients) {
        double[] values = new double[rows.length];
        workers.forEach(Math.ceilDiv(rows.length, STRIP), (strip, _) -> {
            for (int p = strip * STRIP; p < Math.min(rows.length, (strip + 1) * STRIP); p++) {
                values[p] = Vectors.dot(rows[p], coefficients);
            }
        });
        return values;
    }

    /**
     * Factorizes the matrix for later solves.
     *
     * @param withTerms whether it includes A; without, a solve is a projection
     * @throws NotFiniteException if it is singular
     */
    public void factorize(double[] diagonal, boolean withTerms) {
        measureScales(diagonal, withTerms);
        double[] entries = factors.entries();
        int stride = factors.stride();
        workers.forEach(size, (i, _) -> {
            for (int j = 0; j < size; j++) {
                entries[i * stride + j] = withTerms ? stiffness[i][j] * scales[i] * scales[j] : 0;
            }
            entries[i * stride + i] += RIDGE;
        });
        for (Mesh.Patch patch : mesh.patches()) {
            addMass(patch, diagonal, entries, stride);
        }
        if (!factors.factorize()) {
            throw new NotFiniteException(
                    "the equation's matrix is singular or not finite; check that it has exactly one solution");
        }
    }

    /** Brings the diagonal to about 1, though the cells' sizes differ by many orders of magnitude. */
    private void measureScales(double[] diagonal, boolean withTerms) {
        Arrays.fill(scales, 0);
        for (int cell = 0; cell < rates.length; cell++) {
            Mesh.Patch patch = mesh.patches().get(cell);
            for (int p = patch.first(); p < patch.end(); p++) {
                double weight = mesh.weight(p) * (Math.abs(diagonal[p]) + (withTerms ? rates[cell] : 0));
                double[] values = patch.values()[p - patch.first()];
                for (int k = 0; k < values.length; k++) {
                    scales[patch.functions()[k]] += weight * values[k] * values[k];
                }
            }
        }
        Arrays.setAll(scales, k -> scales[k] > 0 ? 1 / Math.sqrt(scales[k]) : 0);
    }

    private void addMass(Mesh.Patch patch, double[] diagonal, double[] entries, int stride) {
        int[] functions = patch.functions();
        double[] sums = new double[functions.length];
        for (int k = 0; k < functions.length; k++) {
            Arrays.fill(sums, 0);
            for (int p = patch.first(); p < patch.end(); p++) {
                double[] values = patch.values()[p - patch.first()];
                Vectors.addScaled(mesh.weight(p) * diagonal[p] * values[k], values, sums);
            }
            for (int m = 0; m < functions.length; m++) {
                entries[functions[k] * stride + functions[m]] += sums[m] * scales[functions[k]] * scales[functions[m]];
            }
        }
    }

    /** {@return the coefficients for a right side that is given at the points} */
    public double[] solve(double[] right) {
        double[] coefficients = mesh.moments(right);
        Arrays.setAll(coefficients, k -> coefficients[k] * scales[k]);
        factors.solve(coefficients);
        Arrays.setAll(coefficients, k -> coefficients[k] * scales[k]);
        return coefficients;
    }

    /**
     * {@return for each cell, about the L2 error that a residual leaves there} A residual is a wave of the cell's own length,
     * which the equation damps by its rate, and less of it counts next to the boundary.
     *
     * @param damping a further rate at each point
     * @param scale divides the result
     */
    public double[] indicators(double[] residual, double[] damping, double scale) {
        double[] indicators = new double[rates.length];
        for (int cell = 0; cell < rates.length; cell++) {
            Mesh.Patch patch = mesh.patches().get(cell);
            double greatest = greatestFactor(patch);
            double sum = 0;
            for (int p = patch.first(); p < patch.end(); p++) {
                double error = residual[p] / scale * mesh.factor(p) / greatest / (rates[cell] + Math.abs(damping[p]));
                sum += mesh.weight(p) * error * error;
            }
            indicators[cell] = Math.sqrt(sum);
        }
        return indicators;
    }

    /** {@return the norm of the {@link #indicators} that the choice of lines alone causes} It turns the lines of some cells. */
    public double noise(double[] coefficients, double[] damping, double scale) {
        double[] changes = new double[rows.length];
        if (mesh.points()[0].length > 1) {
            workers.forEach(Math.ceilDiv(rates.length, NOISE_SAMPLE), (sample, worker) -> {
                Mesh.Patch patch = mesh.patches().get(sample * NOISE_SAMPLE);
                for (int p = patch.first(); p < patch.end(); p++) {
                    double[] turned = writers.get(worker)
                            .at(mesh.points()[p], time, turn + p + 1)
                            .onBasis();
                    changes[p] = Vectors.dot(Vectors.minus(turned, rows[p]), coefficients);
                }
            });
        }
        return Vectors.norm(indicators(changes, damping, scale)) * Math.sqrt(NOISE_SAMPLE / 2.0);
    }
}
