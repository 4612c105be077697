package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.ManufacturedSolution;
import org.fpinn.spi.SolutionType;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;
import org.junit.jupiter.api.Test;

/**
 * The laws of a {@link ManufacturedSolution}: it satisfies its equation, its initial data and its exterior data. Jump
 * operators are discretized by the kit's own quadrature, which is sharpest up to three dimensions.
 */
public abstract class SolutionContract extends ExtensionContract {
    private static final int POINTS = 3;

    private final Equation equation;
    private final Supplier<ManufacturedSolution> factory;
    private final ManufacturedSolution solution;
    private final RandomGenerator random = new SplittableRandom(1);

    /**
     * Creates the tests.
     *
     * @param <O> the options
     * @param type the extension
     * @param options its options
     * @param equation an equation that the solution serves
     */
    protected <O extends Record> SolutionContract(SolutionType<O> type, O options, Equation equation) {
        super(type);
        this.equation = equation;
        this.factory = () -> type.create(options, equation, new SplittableRandom(2));
        this.solution = factory.get();
    }

    /** The left-hand side, applied to the exact solution, is the source to 1e-3 of the size of its terms. */
    @Test
    public void satisfiesItsEquation() {
        TimeDerivative time = equation.time();
        for (int n = 0; n < POINTS; n++) {
            double[] x = sample();
            double t = someTime();
            List<Term> terms = new ArrayList<>(equation.terms());
            if (time != null) {
                terms.add(new Term("time", Field.constant(1), (StencilOperator) time::emit));
            }
            double sum = 0;
            double size = 0;
            double noise = 0;
            for (Term term : terms) {
                double coefficient = term.coefficient().value(x, t);
                Estimate value = ReferenceScheme.apply(term.operator(), equation.domain(), solution.exact(), x, t);
                sum += coefficient * value.mean();
                size += Math.abs(coefficient * value.mean());
                noise = Math.hypot(noise, coefficient * value.standardError());
            }
            assertThat(solution.source().value(x, t))
                    .as("the source at %s, t = %s", Arrays.toString(x), t)
                    .isCloseTo(sum, within(5 * noise + 1e-3 * size));
        }
    }

    /** The exact solution starts from the initial data, which are zero in a steady problem. */
    @Test
    public void startsFromItsInitialData() {
        for (int n = 0; n < POINTS; n++) {
            double[] x = sample();
            assertEqual(
                    "the initial data",
                    solution.initial().value(x, 0),
                    equation.time() == null ? 0 : solution.exact().value(x, 0));
        }
    }

    /** The exact solution is the exterior data outside the domain. */
    @Test
    public void equalsItsExteriorDataOutside() {
        Domain domain = equation.domain();
        for (int n = 0; n < POINTS; n++) {
            double[] x = PlainVectors.along(
                    domain.center(),
                    random.nextDouble(1.01, 2) * domain.radius(),
                    PlainVectors.direction(domain.dimension(), random));
            double t = someTime();
            assertEqual(
                    "the exterior data",
                    solution.exterior().value(x, t),
                    solution.exact().value(x, t));
        }
    }

    /** One seed gives one solution. */
    @Test
    public void usesOnlyTheGivenRandomness() {
        double[] x = sample();
        double t = someTime();
        assertEqual(
                "the solution from the same seed",
                factory.get().exact().value(x, t),
                solution.exact().value(x, t));
    }

    private static void assertEqual(String what, double actual, double expected) {
        assertThat(actual).as(what).isNotNaN().isCloseTo(expected, within(1e-12 * Math.abs(expected)));
    }

    private double someTime() {
        TimeDerivative time = equation.time();
        return time == null ? 0 : random.nextDouble(0.1, 1) * time.until();
    }

    private double[] sample() {
        double[] x = new double[equation.domain().dimension()];
        equation.domain().sample(random, x);
        return x;
    }
}
