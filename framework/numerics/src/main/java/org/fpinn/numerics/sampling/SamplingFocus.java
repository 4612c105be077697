package org.fpinn.numerics.sampling;

import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.jspecify.annotations.Nullable;

/**
 * What the data ask of mixed sampling.
 *
 * @param focus a function that draws a share of the points to where it is large, unless it is zero
 * @param earlyShare the share of the times that are uniform in the clock's factor, and so crowd at the start
 * @param reach over how many of the data's own lengths points spread along the axes of a symmetry
 */
public record SamplingFocus(Field focus, double earlyShare, double reach) {
    /** Few points would meet a source this narrow by chance. In more dimensions, looking for it costs too much. */
    private static final double NARROW_WAVENUMBER = 6;

    private static final int MOST_DIMENSIONS = 100;

    /** Both the start and the rest of the time always keep a share of the points. */
    private static final double MOST_EARLY = 0.4;

    private static final double LEAST_EARLY = 0.05;

    /** The start lasts until the factor has this share of its last value. A source that has a quarter of its size there counts in full. */
    private static final double EARLY = 0.75;

    private static final double EARLY_GAIN = 4;

    private static final int PROBES = 256;

    /** For data of which nothing is known. */
    public static final SamplingFocus USUAL = new SamplingFocus(Field.ZERO, MOST_EARLY, 1);

    public static SamplingFocus of(Problem problem, double wavenumber, @Nullable TimeFactor clock, Streams streams) {
        boolean narrow = wavenumber > NARROW_WAVENUMBER && problem.domain().dimension() <= MOST_DIMENSIONS;
        return new SamplingFocus(narrow ? problem.source() : Field.ZERO, earlyShare(problem, clock, streams), 1);
    }

    public SamplingFocus reaching(double lengths) {
        return new SamplingFocus(focus, earlyShare, lengths);
    }

    /** {@return the early share} Points at the start are wasted if only a source drives u, and it is still small there. */
    static double earlyShare(Problem problem, @Nullable TimeFactor clock, Streams streams) {
        if (clock == null
                || clock.start() > 0
                || !problem.initial().isZero()
                || !problem.exterior().isZero()
                || problem.equation().terms().stream().anyMatch(term -> term.operator() instanceof Reaction)) {
            return MOST_EARLY;
        }
        Sampler sampler = new Sampler(Embedding.plain(problem.domain()), Sampling.UNIFORM_RADIUS, clock);
        var point = new SamplePoint(Embedding.plain(problem.domain()));
        double early = 0;
        double overall = 0;
        for (int i = 0; i < PROBES; i++) {
            sampler.batch(streams.random())
                    .place(0, point, streams.branch(i).branch(0).random());
            double start = clock.timeAt(EARLY * point.time() / clock.until());
            early = Math.hypot(early, problem.source().value(point.coordinates(), start));
            overall = Math.hypot(overall, problem.source().value(point.coordinates(), point.time()));
        }
        double share = EARLY_GAIN * early / overall;
        return share < MOST_EARLY ? Math.max(share, LEAST_EARLY) : MOST_EARLY;
    }
}
