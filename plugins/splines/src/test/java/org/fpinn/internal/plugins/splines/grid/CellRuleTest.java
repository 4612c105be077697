package org.fpinn.internal.plugins.splines.grid;

import static org.apache.commons.math3.util.CombinatoricsUtils.factorialDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellRuleTest {
    /** A Gauss rule with n nodes is exact up to degree 2n - 1. */
    @ParameterizedTest
    @CsvSource({"1, 9, 0.125", "2, 5, 0.25", "3, 5, 0.5"})
    void anInteriorCellIntegratesPolynomialsExactly(int dimension, int degree, double side) {
        CellTree tree = new CellTree(RoundDomain.unitBall(dimension));
        Cell atOrigin = tree.leaves().get(tree.locate(Vectors.filled(dimension, 0.01), new double[3]));
        CellRule rule = CellRule.of(tree, atOrigin);
        for (int n = 0; n <= degree; n++) {
            int power = n;
            assertThat(integral(rule, x -> Math.pow(Arrays.stream(x).reduce(1, (a, b) -> a * b), power)))
                    .isCloseTo(Math.pow(Math.pow(side, power + 1) / (power + 1), dimension), withinPercentage(1e-11));
        }
    }

    /** Over a right triangle with legs w and h, the integral of x^m y^n is w^(m+1) h^(n+1) m! n! / (m + n + 2)!. */
    @ParameterizedTest
    @CsvSource({"0, 0", "1, 0", "2, 3", "0, 5"})
    void cellsCutByAStraightBoundaryIntegratePolynomialsExactly(int m, int n) {
        double square = 1.0 / ((m + 1) * (n + 1));
        double triangle = Math.pow(Pentagon.WIDTH, m + 1)
                * Math.pow(Pentagon.HEIGHT, n + 1)
                * factorialDouble(m)
                * factorialDouble(n)
                / factorialDouble(m + n + 2);
        assertThat(integral(new CellTree(new Pentagon()), x -> Math.pow(x[0], m) * Math.pow(x[1], n)))
                .isCloseTo(square - triangle, within(1e-10));
    }

    /** Over the unit ball, the integral of x^2 is pi / 4 in the plane and 4 pi / 15 in space. */
    @ParameterizedTest
    @CsvSource({"2, 0.25, 1e-5", "3, 0.26666666666666667, 1e-3"})
    void cellsCutByASphereGiveTheSecondMomentOfTheBall(int dimension, double overPi, double tolerance) {
        assertThat(integral(new CellTree(RoundDomain.unitBall(dimension)), x -> x[0] * x[0]))
                .isCloseTo(overPi * Math.PI, within(tolerance));
    }

    private static double integral(CellTree tree, ToDoubleFunction<double[]> function) {
        return tree.leaves().stream()
                .mapToDouble(leaf -> integral(CellRule.of(tree, leaf), function))
                .sum();
    }

    private static double integral(CellRule rule, ToDoubleFunction<double[]> function) {
        return Vectors.dot(
                rule.weights(),
                Arrays.stream(rule.points()).mapToDouble(function).toArray());
    }

    /**
     * The unit square without a right triangle at the origin. No corner is acute or lies inside a cell, since the rule
     * is not exact at such corners.
     */
    private static final class Pentagon implements Domain {
        static final double WIDTH = 0.5;
        static final double HEIGHT = 0.75;

        private static final double SLANT = Math.hypot(WIDTH, HEIGHT);
        private static final double[][] NORMALS = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {HEIGHT / SLANT, WIDTH / SLANT}};
        private static final double[] OFFSETS = {0, 0, 1, 1, -WIDTH * HEIGHT / SLANT};

        @Override
        public double[] center() {
            return new double[] {0.5, 0.5};
        }

        @Override
        public double radius() {
            return 1;
        }

        @Override
        public void sample(RandomGenerator random, double[] x) {
            throw new UnsupportedOperationException("cell rules need no samples");
        }

        @Override
        public double distance(Position x) {
            return IntStream.range(0, NORMALS.length)
                    .mapToDouble(side -> distanceFrom(side, x))
                    .min()
                    .orElseThrow();
        }

        @Override
        public void intersect(Ray ray, Intervals intervals) {
            double from = Double.NEGATIVE_INFINITY;
            double to = Double.POSITIVE_INFINITY;
            for (int side = 0; side < NORMALS.length; side++) {
                double slope = Vectors.dot(NORMALS[side], ray.direction());
                if (slope > 0) {
                    from = Math.max(from, -distanceFrom(side, ray.origin()) / slope);
                } else if (slope < 0) {
                    to = Math.min(to, -distanceFrom(side, ray.origin()) / slope);
                }
            }
            intervals.clear();
            intervals.add(from, to);
        }

        @Override
        public double boundary(Position x) {
            return distance(x);
        }

        @Override
        public void boundaryGradient(Position x, double[] gradient) {
            throw new UnsupportedOperationException("cell rules need no gradient");
        }

        private static double distanceFrom(int side, Position x) {
            return Vectors.dot(NORMALS[side], x.coordinates()) + OFFSETS[side];
        }
    }
}
