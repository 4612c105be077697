package org.fpinn.internal.plugins.splines.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplineBasisTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void onARefinedTreeTheFunctionsAreAPartitionOfUnity(int dimension) {
        SplineBasis basis = refinedBasis(dimension);
        double[] ones = basis.toLocal(Vectors.filled(basis.size(), 1));
        var splines = new LocalSplines(basis);
        for (double[] x : pointsIn(basis.tree(), 1)) {
            assertThat(splines.at(x).sum(ones)).isCloseTo(1, within(1e-13));
            assertThat(Arrays.stream(row(basis, x)).min().orElseThrow()).isNotNegative();
        }
    }

    /** Marsden's identity gives the coefficients of the product over the axes of (x - 0.3)^5. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void onARefinedTreeTheFunctionsReproduceAQuinticAndItsDerivatives(int dimension) {
        SplineBasis basis = refinedBasis(dimension);
        CellTree tree = basis.tree();
        double[] marsden = new double[basis.localCount()];
        for (int leaf = 0; leaf < tree.leaves().size(); leaf++) {
            Cell[] own = tree.leaves().get(leaf).block(dimension, 0, 5);
            int[] locals = basis.locals(leaf);
            for (int k = 0; k < own.length; k++) {
                marsden[locals[k]] = marsdenCoefficient(tree, own[k]);
            }
        }
        var splines = new LocalSplines(basis);
        double[] local = basis.toLocal(coefficientsOfFunctions(basis, marsden));
        for (double[] x : pointsIn(tree, 2)) {
            double s = x[0] - 0.3;
            double across = dimension == 1 ? 1 : Math.pow(x[1] - 0.3, 5);
            assertThat(splines.at(x).sum(local)).isCloseTo(Math.pow(s, 5) * across, within(1e-12));
            assertThat(splines.slopesAt(x, 0).sum(local)).isCloseTo(5 * Math.pow(s, 4) * across, within(1e-10));
            assertThat(splines.bendsAt(x, 0).sum(local)).isCloseTo(20 * Math.pow(s, 3) * across, within(1e-8));
        }
    }

    @Test
    void passingARowUpTheLevelsIsTheTransposeOfExpandingCoefficients() {
        SplineBasis basis = refinedBasis(2);
        double[] coefficients = new Random(3).doubles(basis.size()).toArray();
        double[] local = basis.toLocal(coefficients);
        var splines = new LocalSplines(basis);
        for (double[] x : pointsIn(basis.tree(), 1)) {
            assertThat(Vectors.dot(row(basis, x), coefficients))
                    .isCloseTo(splines.at(x).sum(local), within(1e-13));
        }
    }

    /** The product of (knot - 0.3) over the five inner knots along each axis. */
    private static double marsdenCoefficient(CellTree tree, Cell spline) {
        double product = 1;
        for (int axis = 0; axis < tree.dimension(); axis++) {
            for (int knot = -4; knot <= 0; knot++) {
                product *= tree.coordinate(spline, axis, knot) - 0.3;
            }
        }
        return product;
    }

    /** Truncation preserves coefficients: a function has that of its own B-spline, the coarsest that it involves. */
    private static double[] coefficientsOfFunctions(SplineBasis basis, double[] local) {
        return IntStream.range(0, basis.size())
                .mapToDouble(function -> {
                    double[] unit = new double[basis.size()];
                    unit[function] = 1;
                    double[] expanded = basis.toLocal(unit);
                    return local[
                            IntStream.range(0, expanded.length)
                                    .filter(k -> expanded[k] != 0)
                                    .findFirst()
                                    .orElseThrow()];
                })
                .toArray();
    }

    private static double[] row(SplineBasis basis, double[] x) {
        double[] local = new double[basis.localCount()];
        new LocalSplines(basis).at(x).add(1, local);
        return basis.passOn(local);
    }

    private static SplineBasis refinedBasis(int dimension) {
        CellTree tree = new CellTree(RoundDomain.unitBall(dimension));
        for (int round = 0; round < (dimension < 3 ? 3 : 1); round++) {
            int leaf = tree.locate(Vectors.filled(dimension, -0.55), new double[3]);
            tree = tree.refined(List.of(tree.leaves().get(leaf)));
        }
        BitSet all = new BitSet();
        all.set(0, tree.leaves().size());
        return new SplineBasis(tree, all);
    }

    /** One random point in each leaf. */
    private static List<double[]> pointsIn(CellTree tree, long seed) {
        Random random = new Random(seed);
        return tree.leaves().stream()
                .map(leaf -> tree.place(leaf, random.doubles(3).toArray()))
                .toList();
    }
}
