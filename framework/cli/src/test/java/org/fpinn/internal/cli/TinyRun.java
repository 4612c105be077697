package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.wiring.Services;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Iteration;

/** Trains a small network for a few steps, with no run folder. */
final class TinyRun {
    static final Registry REGISTRY = Registry.load(List.of());
    static final RunLoader LOADER = Services.of(REGISTRY).loader();

    private TinyRun() {}

    /** Asserts that every loss is finite, and that the last step moves the solution to another finite one. */
    static void assertTrains(Run run) {
        Equation equation = run.task().problem().equation();
        double[][] place = {new double[equation.domain().dimension()]};
        equation.domain().sample(new SplittableRandom(1), place[0]);
        double[] time = {equation.time() == null ? 0 : equation.time().until() / 2};
        try (Iteration training = run.plan().start(Map.of())) {
            double before = Double.NaN;
            while (training.outcome(0).isEmpty()) {
                before = training.model().evaluate(place, time)[0];
                assertThat(training.step(0)).as("the loss").isFinite().isPositive();
            }
            assertThat(before).isFinite();
            assertThat(training.model().evaluate(place, time)[0]).isFinite().isNotEqualTo(before);
        }
    }
}
