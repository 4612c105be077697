package org.fpinn.internal.plugins.splines.galerkin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fpinn.internal.plugins.splines.exterior.Lift;
import org.fpinn.internal.plugins.splines.exterior.Shapes;
import org.fpinn.internal.plugins.splines.exterior.Surroundings;
import org.fpinn.internal.plugins.splines.grid.Breakpoints;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.internal.plugins.splines.grid.LocalSplines;
import org.fpinn.internal.plugins.splines.grid.SplineBasis;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeshTest {
    private static final Workers ALONE = new Workers(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void onAnyTreeTheSplinesSumToOneAndHoldEveryQuintic(int d) {
        Domain domain = RoundDomain.unitBall(d);
        Random random = new Random(d);
        CellTree tree = new CellTree(domain);
        for (int round = 0; round < (d < 3 ? 4 : 1); round++) {
            tree = tree.refined(List.of(tree.leaves().get(tree.leaves().size() - 1 - random.nextInt(8))));
        }
        Mesh mesh = mesh(tree);
        double[] factors = IntStream.range(0, mesh.points().length)
                .mapToDouble(mesh::factor)
                .toArray();
        assertThat(mesh.values(Vectors.filled(mesh.size(), 1))).containsExactly(factors, within(1e-13));

        double[] quintic = new double[factors.length];
        Arrays.setAll(
                quintic, p -> factors[p] * Math.pow(0.3 + mesh.points()[p][0] - 0.5 * mesh.points()[p][d - 1], 5));
        var system = system(mesh, 1e-3, 0);

        assertThat(mesh.norm(Vectors.minus(mesh.values(system.project(quintic, new double[mesh.size()])), quintic)))
                .isLessThan(1e-7);
    }

    @Test
    void theCutCellsOfARingHaveItsArea() {
        Domain ring = new RoundDomain(new double[] {3e5, -7e5}, 1, 0.37);
        Mesh mesh = mesh(new CellTree(ring));
        double[] ones = Vectors.filled(mesh.points().length, 1);
        assertThat(Math.pow(mesh.norm(ones), 2)).isCloseTo(Math.PI * (1 - 0.37 * 0.37), within(1e-4));
    }

    /** The half Laplacian takes sqrt(1 - x^2) U_n to (n + 1) U_n, for Chebyshev's polynomials of the second kind. */
    @Test
    void theErrorFallsWithTheSixthPowerOfTheCells() {
        Domain interval = RoundDomain.unitBall(1);
        CellTree tree = new CellTree(interval);
        double[] errors = new double[3];
        for (int level = 0; level < errors.length; level++, tree = tree.refined(tree.leaves())) {
            Mesh mesh = mesh(tree);
            double[] angles = Arrays.stream(mesh.points())
                    .mapToDouble(x -> Math.acos(x[0]))
                    .toArray();
            var system = system(mesh, 1e-12, Long.MAX_VALUE);
            factorize(system, mesh);
            double[] found = mesh.values(system.solve(Arrays.stream(angles)
                    .map(a -> 8 * Math.sin(8 * a) / Math.sin(a))
                    .toArray()));
            errors[level] = mesh.norm(Vectors.minus(
                    found, Arrays.stream(angles).map(a -> Math.sin(8 * a)).toArray()));
        }
        assertThat(Math.log(errors[0] / errors[2]) / Math.log(4)).isCloseTo(6, within(0.4));
    }

    @Test
    void aSystemWithNoRoomForItsRowsGivesTheSameBits() {
        Mesh mesh = mesh(new CellTree(RoundDomain.unitBall(2)));
        double[][] results = LongStream.of(0, Long.MAX_VALUE)
                .mapToObj(bytes -> {
                    GalerkinSystem system = system(mesh, 1e-3, bytes);
                    factorize(system, mesh);
                    return system.apply(system.solve(Vectors.filled(mesh.points().length, 1)), 0);
                })
                .toArray(double[][]::new);
        assertThat(results[0]).isEqualTo(results[1]);
        assertThat(mesh.norm(Vectors.plus(results[0], -1))).isLessThan(1e-2);
    }

    @Test
    void aSplineKeepsItsValuesOnAFinerBasis() {
        Random random = new Random(1);
        CellTree tree = new CellTree(RoundDomain.unitBall(2));
        tree = tree.refined(List.of(tree.leaves().get(27)));
        Mesh coarse = mesh(tree);
        Mesh fine =
                mesh(tree.refined(List.of(tree.leaves().getLast(), tree.leaves().get(12))));
        SplineBasis from = coarse.basis().splines();
        double[] before = from.toLocal(random.doubles(from.size()).toArray());
        double[] after = fine.basis().splines().refinedFrom(from, before);
        for (double[] x : fine.points()) {
            assertThat(new LocalSplines(fine.basis().splines()).at(x).sum(after))
                    .isCloseTo(new LocalSplines(from).at(x).sum(before), within(1e-13));
        }
    }

    /** At 1 it is Catalan's constant. */
    @Test
    void theArctanIntegralHasItsKnownValues() {
        assertThat(BoundaryExponent.arctanIntegral(1)).isCloseTo(0.915965594177219, within(1e-13));
        assertThat(BoundaryExponent.arctanIntegral(-2 - Math.sqrt(3)))
                .isCloseTo(-2 * 0.915965594177219 / 3 - 5 * Math.PI / 12 * Math.log(2 + Math.sqrt(3)), within(1e-12));
    }

    private static Mesh mesh(CellTree tree) {
        Problem problem = halfLaplacian(tree.domain());
        BoundaryFactor boundary = BoundaryFactor.of(problem);
        return new Mesh(
                tree,
                boundary,
                Lift.of(tree.domain(), Shapes.of(problem, 0).orElseThrow(), 1, 1, ALONE),
                new Upwind(problem, List.of(), boundary),
                Breakpoints.NONE,
                ALONE);
    }

    private static GalerkinSystem system(Mesh mesh, double goal, long bytes) {
        Problem problem = halfLaplacian(mesh.tree().domain());
        return new GalerkinSystem(
                Equations.of(problem),
                TermGroup.of(Equations.of(problem), List.of()),
                new Meshes(List.of(mesh)),
                List.of(new GalerkinSystem.Quadrature(
                        new Surroundings(problem, mesh.basis().shapes(), 1, 1, ALONE),
                        new Fineness(goal, List.of(), 0))),
                bytes,
                ALONE);
    }

    private static void factorize(GalerkinSystem system, Mesh mesh) {
        system.factorize(new PointMatrix(new Meshes(List.of(mesh))), new double[mesh.size()], 0);
    }

    private static Problem halfLaplacian(Domain domain) {
        var term = new Term("jumps", Field.constant(1), JumpOperator.of(new Riesz(1)));
        return new Problem(new Equation(domain, null, List.of(term)), Field.ZERO, Field.ZERO, Field.ZERO);
    }
}
