package org.fpinn.internal.core;

import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.jspecify.annotations.Nullable;

/**
 * What the data ask of mixed sampling.
 *
 * @param focus a function that draws a share of the points to where it is large, unless it is zero
 * @param earlyShare the share of the times that are uniform in the clock's factor, and so crowd at the start
 */
record Emphasis(Field focus, double earlyShare) {
    private static final double MOST_EARLY = 0.4;
    private static final double LEAST_EARLY = 0.05;
    private static final int PROBES = 256;

    /** For data of which nothing is known. */
    static final Emphasis USUAL = new Emphasis(Field.ZERO, MOST_EARLY);

    static Emphasis of(Trial trial, Streams streams, Workers workers) {
        Problem problem = trial.problem();
        // Few points would meet a narrow source by chance.
        boolean narrow = trial.scales().wavenumber() > 6 && problem.domain().dimension() <= 100;
        return new Emphasis(
                narrow ? problem.source() : Field.ZERO, earlyShare(problem, trial.clock(), streams, workers));
    }

    /** {@return the early share} Points at the start are wasted if only a source drives u, and it is still small there. */
    static double earlyShare(Problem problem, @Nullable Clock clock, Streams streams, Workers workers) {
        if (clock == null
                || !problem.initial().isZero()
                || !problem.exterior().isZero()
                || problem.equation().terms().stream().anyMatch(term -> term.operator() instanceof Reaction)) {
            return MOST_EARLY;
        }
        Sampler sampler = new Sampler(Embedding.plain(problem.domain()), Sampling.UNIFORM_RADIUS, clock);
        double early = 0;
        double overall = 0;
        for (int i = 0; i < PROBES; i++) {
            Point point = sampler.draw(1, streams.branch(i), workers).getFirst();
            double start = clock.timeAt(0.75 * point.time() / clock.until());
            early = Math.hypot(early, problem.source().value(point.coordinates(), start));
            overall = Math.hypot(overall, problem.source().value(point.coordinates(), point.time()));
        }
        double share = 4 * early / overall;
        return share < MOST_EARLY ? Math.max(share, LEAST_EARLY) : MOST_EARLY;
    }
}
