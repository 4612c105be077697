package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.wiring.Services;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;

/** Trains a small network for a few steps, with no run folder. */
final class TinyRun {
    static final Registry REGISTRY = Registry.load(List.of());
    static final RunLoader LOADER = Services.of(REGISTRY).loader();

    private static final int MEAN_POINTS = 64;

    private TinyRun() {}

    /** Takes all of a solve's steps, asserts that every loss is finite and positive, and returns the solution. */
    static Model train(Iteration training) {
        while (training.outcome(0).isEmpty()) {
            assertThat(training.step(0)).as("the loss").isFinite().isPositive();
        }
        return training.model();
    }

    static Model train(Run run) {
        try (Iteration training = run.plan().start(Map.of())) {
            return train(training);
        }
    }

    /**
     * Asserts that training raises the mean of u, which starts near 0. By the maximum principle a positive source has a
     * positive solution, while a wrong sign of the source, the leading term or the step lowers the mean.
     */
    static void assertRises(Run run) {
        try (Iteration training = run.plan().start(Map.of())) {
            double before = mean(training.model());
            assertThat(mean(train(training))).as("the mean of u").isFinite().isGreaterThan(before);
        }
    }

    static double value(Model model, double[] x, double t) {
        return model.evaluate(new double[][] {x}, new double[] {t})[0];
    }

    private static double mean(Model model) {
        Equation equation = model.problem().equation();
        var random = new SplittableRandom(1);
        double[][] places = new double[MEAN_POINTS][equation.domain().dimension()];
        double[] times = new double[MEAN_POINTS];
        for (int i = 0; i < MEAN_POINTS; i++) {
            equation.domain().sample(random, places[i]);
            times[i] = equation.time() == null
                    ? 0
                    : random.nextDouble(equation.time().until());
        }
        return Arrays.stream(model.evaluate(places, times)).average().orElseThrow();
    }
}
