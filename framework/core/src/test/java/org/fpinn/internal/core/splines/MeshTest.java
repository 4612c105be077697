package org.fpinn.internal.core.splines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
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
    @ValueSource(ints = {1, 2})
    void onAnyTreeTheSplinesSumToOneAndHoldEveryQuintic(int d) {
        Domain domain = RoundDomain.unitBall(d);
        Random random = new Random(d);
        CellTree tree = new CellTree(domain);
        for (int round = 0; round < 4; round++) {
            tree = tree.refined(List.of(tree.leaves().get(tree.leaves().size() - 1 - random.nextInt(8))));
        }
        Mesh mesh = new Mesh(tree, BoundaryFactor.of(domain, 1), ALONE);
        double[] factors = IntStream.range(0, mesh.points().length)
                .mapToDouble(mesh::factor)
                .toArray();
        assertThat(mesh.values(Vectors.filled(mesh.size(), 1))).containsExactly(factors, within(1e-13));

        double[] quintic = new double[factors.length];
        Arrays.setAll(
                quintic, p -> factors[p] * Math.pow(0.3 + mesh.points()[p][0] - 0.5 * mesh.points()[p][d - 1], 5));
        var system = new GalerkinSystem(halfLaplacian(domain), mesh, new Fineness(1, 2), 0, ALONE);
        system.factorize(Vectors.filled(factors.length, 1), false);
        assertThat(mesh.norm(Vectors.minus(mesh.values(system.solve(quintic)), quintic)))
                .isLessThan(1e-7);
    }

    @Test
    void theCutCellsOfARingHaveItsArea() {
        Domain ring = new RoundDomain(new double[] {3e5, -7e5}, 1, 0.37);
        Mesh mesh = new Mesh(new CellTree(ring), BoundaryFactor.of(ring, 1), ALONE);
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
            Mesh mesh = new Mesh(tree, BoundaryFactor.of(interval, 1), ALONE);
            double[] angles = Arrays.stream(mesh.points())
                    .mapToDouble(x -> Math.acos(x[0]))
                    .toArray();
            var system = new GalerkinSystem(halfLaplacian(interval), mesh, new Fineness(1, 12), 0, ALONE);
            system.factorize(new double[angles.length], true);
            double[] found = mesh.values(system.solve(Arrays.stream(angles)
                    .map(a -> 8 * Math.sin(8 * a) / Math.sin(a))
                    .toArray()));
            errors[level] = mesh.norm(Vectors.minus(
                    found, Arrays.stream(angles).map(a -> Math.sin(8 * a)).toArray()));
        }
        assertThat(Math.log(errors[0] / errors[2]) / Math.log(4)).isCloseTo(6, within(0.4));
    }

    private static Problem halfLaplacian(Domain domain) {
        var term = new Term("jumps", Field.constant(1), JumpOperator.of(new Riesz(1)));
        return new Problem(new Equation(domain, null, List.of(term)), Field.ZERO, Field.ZERO, Field.ZERO);
    }
}
