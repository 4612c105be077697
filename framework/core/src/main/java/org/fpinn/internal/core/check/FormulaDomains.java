package org.fpinn.internal.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fpinn.internal.core.problem.Continuation;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.Term;

/**
 * Checks whether the final solution leaves the range of u on which a formula is defined. Outside that range, the
 * solution satisfies only the equation with the formula's {@link Continuation}.
 */
public final class FormulaDomains {
    private static final int POINTS = 1024;

    /**
     * A solution may leave the range by this multiple of its estimated error, since the estimate is only accurate to
     * about this factor.
     */
    private static final double SLACK = 3;

    private FormulaDomains() {}

    public static List<String> doubts(Equations equations, Model model, Quality quality) {
        if (equations.fields().stream()
                .allMatch(field -> field.coupled().isEmpty()
                        && !LeftSide.withoutJumps(field.problem().equation()).hasReaction())) {
            return List.of();
        }
        Problem first = equations.first();
        List<SamplePoint> points;
        try (var alone = new Workers(1)) {
            points = new Sampler(
                            Embedding.plain(first.domain()),
                            Sampling.UNIFORM_RADIUS,
                            TimeFactor.of(first.equation(), 0))
                    .draw(
                            SamplePoint.batchSize(first.domain(), Math.clamp(POINTS / model.costOfValue(), 8, POINTS)),
                            new Streams(0),
                            alone);
        }
        double[][] values = IntStream.range(0, equations.count())
                .mapToObj(field -> model.field(field)
                        .evaluate(
                                points.stream().map(SamplePoint::coordinates).toArray(double[][]::new),
                                points.stream().mapToDouble(SamplePoint::time).toArray()))
                .toArray(double[][]::new);
        double allowed = SLACK * Math.max(quality.estimatedError(), quality.accuracy());
        List<String> doubts = new ArrayList<>();
        for (int field = 0; field < values.length; field++) {
            for (Term term : equations.field(field).problem().equation().terms()) {
                if (term.operator() instanceof Reaction(StateFunction function)
                        && !term.coefficient().isZero()) {
                    double[][] own = {values[field]};
                    Continuation.in(function)
                            .flatMap(continued -> doubt(term.name(), continued, points, own, allowed))
                            .ifPresent(doubts::add);
                }
            }
            for (CoupledTerm term : equations.field(field).coupled()) {
                if (term.factor() instanceof Continuation continued) {
                    doubt(term.name(), continued, points, values, allowed).ifPresent(doubts::add);
                }
            }
        }
        return doubts;
    }

    private static Optional<String> doubt(
            String name, Continuation function, List<SamplePoint> points, double[][] values, double allowed) {
        double[][] beyond = new double[values.length][points.size()];
        for (int p = 0; p < points.size(); p++) {
            int point = p;
            double[] state =
                    Arrays.stream(values).mapToDouble(field -> field[point]).toArray();
            double[] nearest = function.nearest(
                    state, points.get(p).coordinates(), points.get(p).time());
            for (int field = 0; field < state.length; field++) {
                beyond[field][p] = state[field] - nearest[field];
            }
        }
        return IntStream.range(0, values.length)
                .filter(field -> Vectors.safeNorm(beyond[field])
                        > allowed
                                * Vectors.safeNorm(Vectors.plus(
                                        values[field],
                                        -Arrays.stream(values[field]).average().orElseThrow())))
                .mapToObj(field -> String.format(
                        Locale.ROOT,
                        "the solution lies up to %.2g beyond where %s is defined, so the equation seems to have none; if the term should vanish or level off there, say so with max or min",
                        Arrays.stream(beyond[field]).map(Math::abs).max().orElseThrow(),
                        Checked.describe(name, function)))
                .findFirst();
    }
}
