package org.fpinn.internal.runtime.solve;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fpinn.internal.core.check.ErrorMeter;
import org.fpinn.internal.core.method.TaskSolver;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.wiring.Services;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.spi.Iteration;

/** Trains run files in memory. */
final class Solving {
    static final Path REFERENCE = Path.of("../../examples/reference");

    private static final RunLoader LOADER =
            Services.of(Registry.load(List.of())).loader();

    private Solving() {}

    static Run load(String text, String... overrides) {
        return LOADER.loadText("run.yaml", text, REFERENCE, List.of(overrides), Map.of());
    }

    static <T> T solve(Run run, Function<? super TaskSolver, T> result) {
        try (var training = run.plan().start(Map.of())) {
            while (training.outcome(0).isEmpty()) {
                training.step(0);
            }
            return result.apply(training);
        }
    }

    static double error(Run run) {
        return ErrorMeter.relativeError(
                solve(run, Iteration::model), run.exact(0).orElseThrow(), Sampling.UNIFORM_RADIUS, 500, 1, 1);
    }
}
