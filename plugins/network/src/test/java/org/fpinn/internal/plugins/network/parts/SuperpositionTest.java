package org.fpinn.internal.plugins.network.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.Fixtures;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Summable;
import org.fpinn.spi.Tensor;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;

class SuperpositionTest {
    private static final int D = 8;
    private static final Domain BALL = RoundDomain.unitBall(D);
    private static final Domain MOVED_BALL = new RoundDomain(Vectors.filled(D, 0.25), 2, 0);

    @Test
    void termsThatDifferByAFactorAndARotationNeedOnePart() {
        Problem problem = problem(
                BALL,
                IntStream.range(0, D - 1)
                        .mapToObj(i -> new Summable.Summand(
                                List.of(coordinate(i), coordinate(i + 1)),
                                true,
                                (v, _) -> (i - 2.5) * v[0] * Math.exp(v[1] - v[2])))
                        .toList());
        assertThat(partsOf(problem)).isEqualTo(1);
        assertPartsSumToTheSource(problem);
    }

    /** The functions sin(x + i) span only the sine and the cosine. */
    @Test
    void sinesOfAnyPhaseNeedTwoParts() {
        Problem problem = problem(
                MOVED_BALL,
                IntStream.range(0, D)
                        .mapToObj(i -> new Summable.Summand(
                                List.of(coordinate(i)), false, (v, _) -> (i + 1) * Math.sin(v[0] + i)))
                        .toList());
        assertThat(partsOf(problem)).isEqualTo(2);
        assertPartsSumToTheSource(problem);
    }

    @Test
    void partsInObliqueFormsSumToTheSource() {
        var random = new SplittableRandom(2);
        var one = new Summable.Form(-1, random.doubles(D, -1, 1).toArray());
        var other = new Summable.Form(-1, random.doubles(D, -1, 1).toArray());
        assertPartsSumToTheSource(problem(
                MOVED_BALL,
                List.of(
                        new Summable.Summand(List.of(one, other), false, (v, _) -> v[0] * Math.cos(v[1])),
                        new Summable.Summand(List.of(coordinate(3), one), false, (v, _) -> v[0] * v[0] * v[1]),
                        new Summable.Summand(List.of(), false, (_, _) -> 2))));
    }

    @Test
    void aNonlinearEquationIsNotSplit() {
        var source = new Sum(List.of(new Summable.Summand(List.of(coordinate(0)), false, (v, _) -> v[0])));
        assertThat(Superposition.of(Fixtures.steady(BALL, source, Fixtures.jumps(1, 1), Fixtures.reaction(u -> u * u))))
                .isEmpty();
    }

    @Test
    void theNormIsNotRadialOnABallOffTheOrigin() {
        var term = new Summable.Summand(List.of(coordinate(0)), true, (v, _) -> v[0] * v[1]);
        assertThat(Superposition.of(problem(MOVED_BALL, List.of(term)))).isEmpty();
    }

    private static void assertPartsSumToTheSource(Problem problem) {
        List<TermFamily> families = Superposition.of(problem).orElseThrow();
        List<Model> parts = families.stream()
                .flatMap(family -> IntStream.range(0, family.representatives().length)
                        .<Model>mapToObj(r -> new SourceModel(family.part(problem, r, problem.domain()))))
                .toList();
        var sum = new SumModel(
                problem,
                SumModel.families(problem, SumModel.tensors(families)),
                parts,
                (part, _) -> new SourceModel(part));
        var random = new SplittableRandom(1);
        double[] x = new double[D];
        for (int i = 0; i < 20; i++) {
            problem.domain().sample(random, x);
            assertThat(Fixtures.value(sum, 0, x)).isCloseTo(problem.source().value(x, 0), within(1e-10));
        }
    }

    private static int partsOf(Problem problem) {
        return Superposition.of(problem).orElseThrow().stream()
                .mapToInt(family -> family.representatives().length)
                .sum();
    }

    private static Summable.Form coordinate(int index) {
        return new Summable.Form(index, null);
    }

    private static Problem problem(Domain ball, List<Summable.Summand> terms) {
        return Fixtures.steady(ball, new Sum(terms), Fixtures.jumps(1, 1));
    }

    private record Sum(List<Summable.Summand> terms) implements Summable {
        @Override
        public Optional<List<Summand>> summands(int mostForms) {
            return Optional.of(terms);
        }

        @Override
        public double value(double[] x, double t) {
            double sum = 0;
            for (Summand term : terms) {
                double[] variables = Vectors.filled(term.forms().size() + 1, Vectors.dot(x, x));
                for (int k = 0; k < term.forms().size(); k++) {
                    Form form = term.forms().get(k);
                    variables[k] = form.list() == null ? x[form.coordinate()] : Vectors.dot(form.list(), x);
                }
                sum += term.function().value(variables, t);
            }
            return sum;
        }
    }

    /** Solves the equation u = f exactly, so that a sum of such parts must be the whole source. */
    private record SourceModel(Problem problem) implements Model {
        @Override
        public Equations equations() {
            return Equations.of(problem);
        }

        @Override
        public double[] evaluate(double[][] places, double[] times) {
            return Arrays.stream(places)
                    .mapToDouble(x -> problem.source().value(x, 0))
                    .toArray();
        }

        @Override
        public Map<String, Tensor> tensors() {
            return Map.of();
        }
    }
}
