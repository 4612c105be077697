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
 * The settings that adapt mixed sampling to a problem's data.
 *
 * @param focus a fraction of the points is concentrated where this function is large; the zero function turns that off
 * @param earlyShare the fraction of the times that are uniform in the {@link TimeFactor}, and so cluster near t = 0
 * @param reach how far points spread along the axes of a symmetry, in multiples of the data's length scale
 */
public record SamplingFocus(Field focus, double earlyShare, double reach) {
    /**
     * A source with a wavenumber above this is so narrow that few random points would hit it. Above
     * {@link #MOST_DIMENSIONS} dimensions, searching for the source costs too much.
     */
    private static final double NARROW_WAVENUMBER = 6;

    private static final int MOST_DIMENSIONS = 100;

    /** Bounds on the early fraction, so that both early and later times always get some points. */
    private static final double MOST_EARLY = 0.4;

    private static final double LEAST_EARLY = 0.05;

    /**
     * Times count as early until the time factor reaches this fraction of its final value. A source that has a quarter
     * of its overall size at early times counts in full.
     */
    private static final double EARLY = 0.75;

    private static final double EARLY_GAIN = 4;

    private static final int PROBES = 256;

    /** The default, for data of which nothing is known. */
    public static final SamplingFocus USUAL = new SamplingFocus(Field.ZERO, MOST_EARLY, 1);

    public static SamplingFocus of(Problem problem, double wavenumber, @Nullable TimeFactor clock, Streams streams) {
        boolean narrow = wavenumber > NARROW_WAVENUMBER && problem.domain().dimension() <= MOST_DIMENSIONS;
        return new SamplingFocus(narrow ? problem.source() : Field.ZERO, earlyShare(problem, clock, streams), 1);
    }

    public SamplingFocus reaching(double lengths) {
        return new SamplingFocus(focus, earlyShare, lengths);
    }

    /**
     * {@return the fraction of the times to cluster near t = 0} Early points are wasted if only a source drives u and
     * the source is still small at early times.
     */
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
