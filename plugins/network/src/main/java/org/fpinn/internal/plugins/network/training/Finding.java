package org.fpinn.internal.plugins.network.training;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.survey.Runaway;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Quality;

/**
 * The result of the {@link Audit} of one network, or of one part of a solution.
 *
 * @param modes as in {@link ErrorModes}
 */
public record Finding(
        double residual, double accuracy, Quality.Limit limit, List<String> doubts, List<? extends Model> modes) {
    /** An estimated error below this shows that a solution exists, so no blow-up is looked for. */
    private static final double SOLVED = 1e-2;

    /** {@return the finding from which a part's quality was built} */
    public static Finding of(Quality part) {
        return new Finding(
                part.relativeResidual(),
                part.accuracy(),
                part.limit(),
                part.doubts(),
                ((ErrorModes) Objects.requireNonNull(part.errors())).modes());
    }

    /**
     * {@return the quality of a solution, from the findings of its parts or windows and the error modes of the whole}
     *
     * @param embedding holds any symmetry axes of the whole solution, along which the solution may peak
     */
    public static Quality quality(
            Model solution,
            Embedding embedding,
            Settings settings,
            List<Finding> findings,
            List<? extends Model> modes) {
        Finding worst = Collections.max(findings, Comparator.comparingDouble(Finding::residual));
        var errors = new ErrorModes(List.copyOf(modes));
        double error = IntStream.range(0, solution.equations().count())
                .mapToDouble(field -> errors.field(field).relativeTo(solution.field(field), embedding, settings.seed()))
                .max()
                .orElseThrow();
        Problem problem = solution.problem();
        double runaway = error < SOLVED
                        || settings.findsEigenvalues()
                        || !solution.equations().isPlain()
                ? Double.POSITIVE_INFINITY
                : Runaway.time(problem, settings.auditScheme());
        return new Quality(
                worst.residual,
                error,
                worst.accuracy,
                Double.isInfinite(runaway)
                        ? worst.limit
                        : new Quality.Limit(Runaway.cause(problem, runaway), Runaway.advice(problem), true),
                findings.stream().flatMap(one -> one.doubts.stream()).distinct().toList(),
                List.of(),
                errors);
    }
}
