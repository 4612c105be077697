package org.fpinn.internal.plugins.splines.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.fpinn.internal.plugins.splines.exterior.Surroundings;
import org.fpinn.internal.plugins.splines.galerkin.Fineness;
import org.fpinn.internal.plugins.splines.galerkin.GalerkinSystem;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.TermGroup;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.fpinn.internal.plugins.time.FirstOrderType;
import org.fpinn.internal.plugins.time.SecondOrderType;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RungeKuttaStepsTest {
    private static final Workers ALONE = new Workers(1);
    private static final int STAGES = RungeKuttaSteps.TABLEAU.length;
    private static final double UNTIL = 2;

    /** The first step is a backward Euler step. It is kept so short that its error does not show. */
    private static final double FIRST_STEP = 1e-6;

    @Test
    void theStagesLieAtKennedyAndCarpentersTimes() {
        assertThat(timesTableau(Vectors.filled(STAGES, 1)))
                .containsExactly(new double[] {0, 1 / 2.0, 83 / 250.0, 31 / 50.0, 17 / 20.0, 1}, within(1e-15));
    }

    /** The method is stiffly accurate, so its weights b are the last row of the tableau A. */
    @Test
    void theTableauMeetsTheEightOrderConditionsUpToOrderFour() {
        double[] b = RungeKuttaSteps.TABLEAU[STAGES - 1];
        double[] ones = Vectors.filled(STAGES, 1);
        double[] c = timesTableau(ones);
        double[] squares = Vectors.times(c, c);
        double[] weights = Stream.of(
                        ones,
                        c,
                        squares,
                        timesTableau(c),
                        Vectors.times(c, squares),
                        Vectors.times(c, timesTableau(c)),
                        timesTableau(squares),
                        timesTableau(timesTableau(c)))
                .mapToDouble(tree -> Vectors.dot(b, tree))
                .toArray();
        assertThat(weights)
                .containsExactly(
                        new double[] {1, 1 / 2.0, 1 / 3.0, 1 / 6.0, 1 / 4.0, 1 / 8.0, 1 / 12.0, 1 / 24.0},
                        within(1e-15));
    }

    /** With no pole in the left half plane, |R| is at most 1 there if it is on the imaginary axis. */
    @Test
    void theTableauIsLStable() {
        for (int stage = 1; stage < STAGES; stage++) {
            assertThat(RungeKuttaSteps.TABLEAU[stage][stage]).isEqualTo(0.25);
        }
        for (int k = -300; k <= 600; k++) {
            assertThat(stabilityFunction(new Complex(0, Math.pow(10, k / 100.0)))
                            .abs())
                    .isLessThanOrEqualTo(1 + 1e-14);
        }
        assertThat(stabilityFunction(new Complex(-1e12)).abs()).isLessThan(1e-10);
    }

    /** The solution of {@code u' + 4 u = cos t + 4 sin t}, and of {@code u'' + 4 u = 3 sin t}, is sin t. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theErrorFallsWithTheFourthPowerOfTheTimeStep(int derivative) {
        TimeDerivative time = derivative == 1
                ? new FirstOrderType().create(new FirstOrderType.Options(UNTIL))
                : new SecondOrderType().create(new SecondOrderType.Options(UNTIL));
        Field source = (_, t) -> derivative == 1 ? Math.cos(t) + 4 * Math.sin(t) : 3 * Math.sin(t);
        var reaction = new Term("reaction", Field.constant(4), new Reaction((u, _, _) -> u));
        var problem = new Problem(
                new Equation(RoundDomain.unitBall(1), time, List.of(reaction)), source, Field.ZERO, Field.ZERO);
        double[] errors = IntStream.of(20, 40, 80)
                .mapToDouble(steps -> error(problem, steps))
                .toArray();
        for (int k = 1; k < errors.length; k++) {
            assertThat(Math.log(errors[k - 1] / errors[k]) / Math.log(2)).isCloseTo(4, within(0.15));
        }
    }

    /** The greatest error over some equal steps, starting from u = 0 and u' = 1. */
    private static double error(Problem problem, int steps) {
        Equations equations = Equations.of(problem);
        Meshes meshes = new RoundSolver(equations, Goal.FORWARD, Effort.ROUGH, ALONE).firstMeshes();
        var quadrature = new GalerkinSystem.Quadrature(
                new Surroundings(problem, meshes.first().basis().shapes(), 1, 1, ALONE),
                new Fineness(1e-12, List.of(), 0));
        var system = new GalerkinSystem(
                equations, TermGroup.of(equations, List.of()), meshes, List.of(quadrature), Long.MAX_VALUE, ALONE);
        Evolution evolution = Evolution.of(equations);
        var implicit = new ImplicitStep(
                meshes, system, new Pointwise(equations, meshes, new double[1], ALONE), evolution.hasWaves());
        var past = new Trajectory(new double[meshes.length()]);
        var stepper =
                new RungeKuttaSteps(meshes, evolution, implicit, past, FIRST_STEP, Vectors.filled(meshes.length(), 1));
        double error = 0;
        for (int step = 0; step <= steps; step++) {
            double t = FIRST_STEP + (UNTIL - FIRST_STEP) * step / steps;
            Stepper.Taken taken =
                    Objects.requireNonNull(stepper.take(t, _ -> past.last(), 1e-7 * (t - past.time(step))));
            past.add(t, taken.solved().coefficients());
            taken.keep().run();
            error = Math.max(error, meshes.norm(Vectors.plus(taken.solved().values(), -Math.sin(t))));
        }
        return error;
    }

    private static double[] timesTableau(double[] vector) {
        return Arrays.stream(RungeKuttaSteps.TABLEAU)
                .mapToDouble(row -> Vectors.dot(Arrays.copyOf(row, STAGES), vector))
                .toArray();
    }

    /** R(z), the result of one step of length 1 on {@code y' = z y} from y = 1. */
    private static Complex stabilityFunction(Complex z) {
        Complex[] stages = new Complex[STAGES];
        for (int stage = 0; stage < STAGES; stage++) {
            double[] row = RungeKuttaSteps.TABLEAU[stage];
            Complex sum = Complex.ONE;
            for (int earlier = 0; earlier < stage; earlier++) {
                sum = sum.add(z.multiply(row[earlier]).multiply(stages[earlier]));
            }
            stages[stage] = sum.divide(Complex.ONE.subtract(z.multiply(row[stage])));
        }
        return stages[STAGES - 1];
    }
}
