package org.fpinn.internal.runtime.solve;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fpinn.internal.core.check.ErrorMeter;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.spi.Field;
import org.fpinn.spi.Model;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Task;
import org.jspecify.annotations.Nullable;

/** Measures a run's error, the largest among its fields, which is NaN without an exact solution. A fault in that solution never stops training. */
final class ErrorTracker {
    /** The final error has the paper's count of points. A sample during the run costs less than a step. */
    private static final int FINAL_POINTS = 20_000;

    private static final int SAMPLE_COORDINATES = 500_000;

    private final Map<Integer, Field> exact = new TreeMap<>();
    private final Task task;
    private @Nullable String fault;

    ErrorTracker(Run run) {
        IntStream.range(0, run.task().equations().count())
                .forEach(field -> run.exact(field).ifPresent(own -> exact.put(field, own)));
        task = run.task();
    }

    /** Returns the error on a small sample, eight times in each doubling of the steps, and NaN at other steps. */
    double sample(int step, Supplier<Model> present) {
        if (exact.isEmpty() || fault != null || step % Math.max(1, Integer.highestOneBit(step) / 8) != 0) {
            return Double.NaN;
        }
        Model model = present.get();
        int points = Math.clamp(SAMPLE_COORDINATES / model.problem().domain().dimension(), 50, 1000);
        return measure(model, Sampling.UNIFORM_RADIUS, points);
    }

    double error(Model model, Sampling sampling) {
        return measure(model, sampling, FINAL_POINTS);
    }

    List<String> warnings() {
        return fault == null ? List.of() : List.of("the error cannot be measured: " + fault);
    }

    private double measure(Model model, Sampling sampling, int points) {
        if (exact.isEmpty()) {
            return Double.NaN;
        }
        try {
            double error = exact.entrySet().stream()
                    .mapToDouble(own -> ErrorMeter.relativeError(
                            model.field(own.getKey()),
                            own.getValue(),
                            sampling,
                            points,
                            task.seed(),
                            task.budget().threads()))
                    .max()
                    .orElseThrow();
            if (!Double.isFinite(error) && points == FINAL_POINTS) {
                fault = "the exact solution is zero everywhere, or is not finite somewhere in the domain";
            }
            return error;
        } catch (NotFiniteException e) {
            fault = e.getMessage();
            return Double.NaN;
        }
    }
}
