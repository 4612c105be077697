package org.fpinn.internal.plugins.splines.galerkin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.internal.plugins.splines.exterior.Lift;
import org.fpinn.internal.plugins.splines.exterior.Shapes;
import org.fpinn.internal.plugins.splines.exterior.Surroundings;
import org.fpinn.internal.plugins.splines.grid.Breakpoints;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Term;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * On the unit disk, the fractional Laplacian of order a takes {@code (1 - r^2)^(a/2) Re z^m} to
 * {@code 2^a Gamma(1 + a/2) Gamma(1 + m + a/2) / m! Re z^m}, by the formula of Dyda, Kuznetsov and Kwasnicki.
 */
class PlaneConvergenceTest {
    private static final Workers ALONE = new Workers(1);
    private static final Domain DISK = RoundDomain.unitBall(2);

    /** The power m. It is above 5, so that the splines do not contain the solution. */
    private static final int POWER = 7;

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1.5})
    void theErrorOnADiskFallsWithTheSixthPowerOfTheCellSize(double order) {
        // The coarsest grid has no margin and 4 by 4 cells.
        CellTree coarse = CellTree.read(DISK, new double[] {0, 4, 4, 1});
        CellTree medium = coarse.refined(coarse.leaves());
        CellTree fine = medium.refined(medium.leaves());
        double[] errors = Stream.of(coarse, medium, fine)
                .mapToDouble(tree -> error(tree, order))
                .toArray();
        for (int level = 1; level < errors.length; level++) {
            assertThat(Math.log(errors[level - 1] / errors[level]) / Math.log(2))
                    .isCloseTo(6, within(0.4));
        }
    }

    /** The root mean square error at random points, since it may be unusually small at the Gauss points. */
    private static double error(CellTree tree, double order) {
        double eigenvalue = Math.pow(2, order)
                * Gamma.gamma(1 + order / 2)
                * Gamma.gamma(1 + POWER + order / 2)
                / Gamma.gamma(1 + POWER);
        var term = new Term("jumps", Field.constant(1), JumpOperator.of(new Riesz(order)));
        var problem = new Problem(
                new Equation(DISK, null, List.of(term)), (x, _) -> eigenvalue * harmonic(x), Field.ZERO, Field.ZERO);
        Random random = new Random(1);
        double[][] points = new double[4000][2];
        Arrays.stream(points).forEach(x -> DISK.sample(random, x));
        double[] exact = Arrays.stream(points)
                .mapToDouble(x -> Math.pow(1 - Vectors.dot(x, x), order / 2) * harmonic(x))
                .toArray();
        double[] found = solve(problem, tree).evaluate(points, new double[points.length]);
        return Math.sqrt(Vectors.meanSquare(Vectors.minus(found, exact)));
    }

    private static double harmonic(double[] x) {
        return Math.pow(Math.hypot(x[0], x[1]), POWER) * Math.cos(POWER * Math.atan2(x[1], x[0]));
    }

    private static SplineField solve(Problem problem, CellTree tree) {
        BoundaryFactor boundary = BoundaryFactor.of(problem);
        Shapes shapes = Shapes.of(problem, 0).orElseThrow();
        var mesh = new Mesh(
                tree,
                boundary,
                Lift.of(DISK, shapes, 1, 1, ALONE),
                new Upwind(problem, List.of(), boundary),
                Breakpoints.NONE,
                ALONE);
        var meshes = new Meshes(List.of(mesh));
        var quadrature = new GalerkinSystem.Quadrature(
                new Surroundings(problem, shapes, 1, 1, ALONE), new Fineness(1e-9, List.of(), 0));
        Equations equations = Equations.of(problem);
        var system = new GalerkinSystem(
                equations, TermGroup.of(equations, List.of()), meshes, List.of(quadrature), 0, ALONE);
        system.factorize(new PointMatrix(meshes), new double[mesh.size()], 0);
        double[] source = Arrays.stream(mesh.points())
                .mapToDouble(x -> problem.source().value(x, 0))
                .toArray();
        return new SplineField(problem, mesh.basis(), new Trajectory(system.solve(source)));
    }
}
