package org.fpinn.internal.plugins.network.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Term;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymmetryTest {
    /** The data are a random smooth function of the radius and of k random directions. */
    @ParameterizedTest
    @CsvSource({"2, 0", "3, 1", "8, 2", "20, 5", "300, 3", "1000, 1"})
    void findsTheSpanOfTheDirectionsThatTheDataUse(int d, int rank) {
        var random = new SplittableRandom(d);
        List<double[]> directions = IntStream.range(0, rank)
                .mapToObj(k -> random.doubles(d, -1, 1).toArray())
                .toList();
        Field source = (x, t) -> {
            double value = Math.cos(Vectors.dot(x, x));
            for (double[] direction : directions) {
                value = Math.sin(value + Vectors.dot(direction, x)) + 0.5 * value;
            }
            return value;
        };
        List<double[]> axes = axes(d, source, ONE);
        assertThat(axes).hasSize(rank);
        directions.forEach(
                direction -> assertThat(Vectors.reject(direction.clone(), axes)).isLessThan(1e-7));
    }

    @Test
    void seesAFeatureThatUniformDirectionsWouldMiss() {
        List<double[]> axes = axes(100, (x, t) -> 1 + Math.pow(Math.max(x[41] - 0.5, 0), 3), ONE);
        assertThat(axes == null || Math.abs(axes.getFirst()[41]) > 0.999)
                .as("no symmetry, or the right one")
                .isTrue();
    }

    @Test
    void coefficientsCountAsData() {
        assertThat(axes(6, (x, t) -> x[0], (x, t) -> 2 + x[1])).hasSize(2);
    }

    @Test
    void aReactionCountsAsDataEvenBeyondAThreshold() {
        assertThat(axes(new Reaction((u, x, t) -> Math.max(u - 1, 0) * x[2]))).hasSize(1);
        assertThat(axes(new Reaction((u, x, t) -> Math.min(u, 0) * x[0] + Math.max(u - 300, 0) * x[1])))
                .hasSize(2);
    }

    @Test
    void aReactionThatIsUndefinedForSomeValuesKeepsItsSymmetry() {
        assertThat(axes(new Reaction((u, x, t) -> Math.sqrt(u) + Math.exp(u)))).isEmpty();
    }

    @Test
    void dataWithoutSymmetryGetNone() {
        assertThat(axes(30, (x, t) -> Arrays.stream(x).map(Math::cos).sum(), ONE))
                .isNull();
        assertThat(axes(5, (x, t) -> x[0] > 0.2 ? 1 : 0, ONE))
                .as("a step has no gradient to follow")
                .isNull();
        assertThat(axes(3, (x, t) -> x[0] + 1e-5 * x[1] * x[1], ONE)).isNull();
    }

    @Test
    void anOperatorThatClaimsNoIsotropyGetsNone() {
        JumpOperator unknown = (x, t) -> new Riesz(1);
        assertThat(axes(5, ONE, new Term("jumps", ONE, unknown))).isNull();
    }

    private static final Field ONE = Field.constant(1);

    private static List<double[]> axes(Reaction reaction) {
        return axes(6, ONE, new Term("reaction", ONE, reaction));
    }

    private static List<double[]> axes(int d, Field source, Field coefficient) {
        return axes(d, source, new Term("jumps", coefficient, JumpOperator.of(new Riesz(1))));
    }

    private static List<double[]> axes(int d, Field source, Term term) {
        var equation = new Equation(RoundDomain.unitBall(d), null, List.of(term));
        return Symmetry.axes(List.of(new Problem(equation, source, Field.ZERO, Field.ZERO)), new SplittableRandom(1));
    }
}
