package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.fpinn.spi.Optimizer;
import org.fpinn.spi.OptimizerType;
import org.junit.jupiter.api.Test;

/** The laws of an {@link Optimizer}: it solves a least-squares problem from fresh batches, and resumes bit for bit. */
public abstract class OptimizerContract extends ExtensionContract {
    private static final int PARAMETERS = 20;
    private static final int ROWS = 8;
    private static final int STEPS = 1000;

    private final Supplier<Optimizer> factory;
    private final double[] solution =
            PlainVectors.times(0.03, PlainVectors.gaussian(PARAMETERS, new SplittableRandom(0)));

    /**
     * Creates the tests.
     *
     * @param <O> the options
     * @param type the extension
     * @param options its options
     */
    protected <O extends Record> OptimizerContract(OptimizerType<O> type, O options) {
        super(type);
        factory = () -> type.create(options, PARAMETERS);
    }

    /** A thousand steps, each on fewer rows than there are parameters, cut the error a hundredfold. */
    @Test
    public void solvesALinearProblem() {
        double[] parameters = new double[PARAMETERS];
        train(factory.get(), parameters, 0, STEPS);
        assertThat(PlainVectors.norm(PlainVectors.along(parameters, -1, solution)) / PlainVectors.norm(solution))
                .as("the relative error")
                .isLessThan(0.01);
    }

    /** Residuals of zero neither move the parameters nor make them NaN. */
    @Test
    public void staysAtTheSolution() {
        double[] parameters = solution.clone();
        train(factory.get(), parameters, 0, 5);
        assertThat(parameters).containsExactly(solution, within(1e-6));
    }

    /** A new optimizer that restores a state takes the same later steps, and that state is a copy. */
    @Test
    public void resumesBitForBit() {
        for (int stop : new int[] {0, 1, 13}) {
            Optimizer first = factory.get();
            double[] parameters = new double[PARAMETERS];
            train(first, parameters, 0, stop);
            double[] state = first.state();
            double[] resumed = parameters.clone();
            train(first, parameters, stop, 40);

            Optimizer second = factory.get();
            second.restore(state);
            train(second, resumed, stop, 40);
            assertThat(resumed)
                    .as("the parameters after resuming at step %d", stop)
                    .isEqualTo(parameters);
        }
    }

    private void train(Optimizer optimizer, double[] parameters, int from, int to) {
        for (int step = from; step < to; step++) {
            LinearBatch batch = LinearBatch.of(ROWS, solution, parameters, new SplittableRandom(step + 1L));
            double[] residuals = batch.residuals().clone();
            optimizer.step(batch, (double) step / STEPS, parameters);
            assertThat(batch.residuals())
                    .as("the batch's residuals after a step")
                    .isEqualTo(residuals);
        }
    }
}
