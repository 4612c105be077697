package org.fpinn.internal.plugins.splines.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.fpinn.internal.plugins.splines.galerkin.GalerkinSystem;
import org.fpinn.internal.plugins.splines.galerkin.Mesh;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.PointMatrix;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.fpinn.numerics.algebra.Ritz;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.NotFiniteException;

/**
 * Finds the lowest eigenvalues on one mesh by block inverse iteration, with more functions in the block than are
 * wanted.
 */
final class EigenSolver {
    /**
     * The spare functions set the rate of convergence. They also hold the copies of a multiple eigenvalue that the
     * requested count cuts off.
     */
    private static final int LEAST_SPARE = 4;

    /**
     * This many iterations bring out an eigenfunction that the earlier mesh missed. The shift is reconsidered at the
     * same interval.
     */
    private static final int LEAST_STEPS = 6;

    private static final int MOST_STEPS = 400;

    /** The iteration stops at this fraction of the goal, or at rounding level. */
    private static final double SETTLED = 0.01;

    private static final double ROUNDING = 1e-12;

    private final Meshes meshes;
    private final Mesh mesh;
    private final GalerkinSystem system;
    private final int count;
    private final double[] potential;
    private double shift;

    EigenSolver(Meshes meshes, GalerkinSystem system, Pointwise pointwise, int count) {
        this.meshes = meshes;
        this.system = system;
        this.count = count;
        mesh = meshes.first();
        potential = pointwise.slope(new double[meshes.points()], 0).diagonal();
    }

    static int blockSize(int count) {
        return count + Math.max(count, LEAST_SPARE);
    }

    /** Solves to well within a relative goal, given the values of any earlier eigenfunctions. */
    Round solve(List<double[]> earlier, double goal) {
        // The other terms are positive, so no eigenvalue lies below the potential's minimum.
        shiftTo(Arrays.stream(potential).min().orElseThrow());
        RandomGenerator random = new SplittableRandom(0);
        List<double[]> images = new ArrayList<>(earlier);
        while (images.size() < blockSize(count)) {
            images.add(mesh.values(DoubleStream.generate(random::nextGaussian)
                    .limit(meshes.length())
                    .toArray()));
        }
        for (int step = 1; step <= MOST_STEPS; step++) {
            var block = new Block(images);
            RealMatrix operator = block.operator();
            var ritz = new Ritz(operator, goal);
            List<double[]> mixtures = ritz.vectors(
                    count,
                    earlier.stream()
                            .map(block::coordinates)
                            .map(operator::operate)
                            .toList());
            if (step >= LEAST_STEPS
                    && mixtures.stream()
                            .allMatch(mixture -> block.departure(mixture) <= Math.max(SETTLED * goal, ROUNDING))) {
                return round(block, ritz, mixtures, earlier.isEmpty());
            }
            double spread = ritz.value(blockSize(count) - 1) - ritz.value(0);
            if (step % LEAST_STEPS == 0 && ritz.value(0) > 2 * spread) {
                shiftTo(shift + ritz.value(0) - spread);
            }
            images = block.images;
        }
        throw new NotFiniteException(
                "the eigenvalues did not settle; they may be complex, or very sensitive to strong advection");
    }

    private void shiftTo(double next) {
        shift = next;
        var slopes = new PointMatrix(meshes);
        Vectors.addScaled(1, Vectors.plus(potential, -shift), slopes.block(0, 0));
        system.factorize(slopes, meshes.liftAt(0), 0);
    }

    /**
     * Scales each eigenfunction to norm 1 and, if there is no earlier one, to a positive peak. Its residual is that of
     * its linear solve, which is defined for a complex pair too.
     */
    private Round round(Block block, Ritz ritz, List<double[]> mixtures, boolean first) {
        List<Trajectory> functions = new ArrayList<>();
        double[] indicators = new double[mesh.cells().size()];
        double residuals = 0;
        for (double[] mixture : mixtures) {
            double[] values = sum(mixture, block.images);
            DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
            double scale = (first && -range.getMin() > range.getMax() ? -1 : 1) / mesh.norm(values);
            Vectors.scale(scale, mixture);
            Vectors.scale(scale, values);
            double[] coefficients = sum(mixture, block.solutions);
            double[] source = sum(mixture, block.basis);
            double[] residual = Vectors.minus(
                    Vectors.minus(source, system.apply(coefficients, 0)),
                    Vectors.times(Vectors.plus(potential, -shift), values));
            double[] own = system.indicators(
                    residual, coefficients, 0, Vectors.plus(potential, -shift), mesh.size(values) * Math.sqrt(count));
            Arrays.setAll(indicators, cell -> Math.hypot(indicators[cell], own[cell]));
            residuals = Math.max(residuals, meshes.weightedNorm(residual) / meshes.weightedNorm(source));
            functions.add(new Trajectory(coefficients));
        }
        return new Round(functions, ritz.spectrum(count, shift), indicators, residuals);
    }

    private static double[] sum(double[] weights, List<double[]> vectors) {
        double[] sum = new double[vectors.getFirst().length];
        IntStream.range(0, weights.length).forEach(k -> Vectors.addScaled(weights[k], vectors.get(k), sum));
        return sum;
    }

    /** A block of orthonormal functions, with the solution that each gives as a right-hand side. */
    private final class Block {
        private final List<double[]> basis = new ArrayList<>();
        private final List<double[]> solutions;
        private final List<double[]> images;

        Block(List<double[]> functions) {
            for (double[] function : functions) {
                double[] rest = across(across(function));
                Vectors.scale(1 / mesh.norm(rest), rest);
                basis.add(rest);
            }
            solutions = basis.stream().map(system::solve).toList();
            images = solutions.stream().map(mesh::values).toList();
        }

        double[] coordinates(double[] values) {
            return mesh.inner(basis, values);
        }

        private double[] across(double[] values) {
            return basis.isEmpty() ? values.clone() : Vectors.minus(values, sum(coordinates(values), basis));
        }

        /** {@return the shifted operator, projected onto the block} */
        RealMatrix operator() {
            return new LUDecomposition(
                            new Array2DRowRealMatrix(images.stream()
                                            .map(this::coordinates)
                                            .toArray(double[][]::new))
                                    .transpose(),
                            0)
                    .getSolver()
                    .getInverse();
        }

        /**
         * {@return the fraction of the solution that lies outside the block's span, for a combination of the block's
         * functions}
         */
        double departure(double[] mixture) {
            double[] values = sum(mixture, images);
            return mesh.norm(across(values)) / mesh.norm(values);
        }
    }
}
